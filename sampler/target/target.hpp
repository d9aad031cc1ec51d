// The posterior over colored graphs that chains sample and enumeration sums.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/prior.hpp"
#include "core/algebra/model.hpp"
#include "core/graph/permutation.hpp"
#include "sampler/target/constraints.hpp"
#include "sampler/target/priors/built_in.hpp"

namespace cerise {

struct TargetSettings {
  Space space = kDefaultSpace;
  std::string prior = default_prior(kDefaultSpace);
  // Those left out take their defaults. Built in: edge-probability (edges), edge-alpha and
  // edge-beta (beta-binomial, ewens), vertex-concentration and edge-concentration (ewens).
  PriorParameters prior_parameters;
  Knowledge knowledge;
  // Generators of a suspected symmetry. Where ties are free, it only helps to find them.
  std::vector<Permutation> symmetry = {};
  // Of the general space. Any entries of K within one of these may be tied. Each has two or more,
  // in order, all on the diagonal or all above it.
  std::vector<std::vector<Pair>> candidate_classes = {};
  // Its ties are between partial correlations, and so never between variables.
  bool ties_partial_correlations = false;

  const SpaceTraits& traits() const { return traits_of(space); }
  // The generators whose orbits are the only ties. None where ties are free.
  std::vector<Permutation> tying_symmetry() const;
  // Whether a graph can tie anything, apart from the entries of groups.
  bool has_ties() const;
};

class Target {
 public:
  // Throws InputError on an unknown prior or parameter, and on contradictory knowledge. With a
  // stacked model, the knowledge and the prior are about the variables of one group.
  Target(Model model, TargetSettings settings);

  int size() const { return model_.size(); }
  const Model& model() const { return model_; }
  // With every parameter of the prior filled in.
  const TargetSettings& settings() const { return settings_; }
  const Constraints& constraints() const { return constraints_; }

  // Without the user's odds on edges, which log_prior() includes.
  const Prior& prior() const { return *prior_; }
  double log_prior(const GraphView& graph) const;
  const PriorTraits& prior_traits() const { return traits_; }

  // For moves that imitate the prior on classes without outgoing edges. The log prior of a graph of
  // such classes is the sum of the first over its classes, plus the second if all tied classes have
  // edges. Both are 0 under priors that do not describe a graph block by block.
  double log_class_prior(const EdgeBlock& inside) const;
  double log_class_count_prior(int classes, int tied_classes) const;

  // What a user should hear before relying on this target, one sentence each.
  std::vector<std::string> warnings() const;

 private:
  Model model_;
  TargetSettings settings_;
  Constraints constraints_;
  std::shared_ptr<const Prior> prior_;
  PriorTraits traits_;
};

}  // namespace cerise
