// The posterior over colored graphs that chains sample and enumeration sums.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/prior.hpp"
#include "core/algebra/model.hpp"
#include "core/graph/permutation.hpp"
#include "sampler/target/constraints.hpp"
#include "sampler/target/priors/built_in.hpp"

namespace cerise {

// As settings and stored runs name the spaces, in the order of Space.
inline constexpr std::array<std::string_view, 3> kSpaceNames = {"colored", "uncolored", "general"};

inline std::string space_name(Space space) {
  return std::string(kSpaceNames[static_cast<std::size_t>(space)]);
}

inline std::optional<Space> space_named(std::string_view name) {
  for (std::size_t i = 0; i < kSpaceNames.size(); ++i) {
    if (kSpaceNames[i] == name) return static_cast<Space>(i);
  }
  return std::nullopt;
}

// Whether a draw carries K, which the other spaces integrate out.
inline bool draws_precision(Space space) { return space == Space::general; }

// The prior of an analysis that names none.
inline std::string default_prior(Space space) {
  return space == Space::general ? "orbits" : kDefaultPrior;
}

struct TargetSettings {
  Space space = Space::colored;
  std::string prior = default_prior(Space::colored);
  // Those left out take their defaults. Built in: edge-probability (edges), edge-alpha and
  // edge-beta (beta-binomial, ewens), vertex-concentration and edge-concentration (ewens).
  PriorParameters prior_parameters;
  Knowledge knowledge;
  // Generators of a suspected symmetry. Where ties are free, it only helps to find them.
  std::vector<Permutation> symmetry = {};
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
