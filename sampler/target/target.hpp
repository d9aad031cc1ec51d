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
#include "sampler/target/constraints.hpp"

namespace cerise {

struct TargetSettings {
  Space space = Space::colored;
  std::string prior = "blocks";
  // Those left out take their defaults. Built in: edge-probability (edges), edge-alpha and
  // edge-beta (beta-binomial, ewens), vertex-concentration and edge-concentration (ewens).
  PriorParameters prior_parameters;
  Knowledge knowledge;
};

class Target {
 public:
  // Throws InputError on an unknown prior or parameter, and on contradictory knowledge.
  Target(Model model, TargetSettings settings);

  int size() const { return model_.size(); }
  const Model& model() const { return model_; }
  // With every parameter of the prior filled in.
  const TargetSettings& settings() const { return settings_; }
  const Constraints& constraints() const { return constraints_; }

  double log_prior(const GraphView& graph) const;

  // What a user should hear before relying on this target, one sentence each.
  std::vector<std::string> warnings() const;

 private:
  Model model_;
  TargetSettings settings_;
  Constraints constraints_;
  std::shared_ptr<const Prior> prior_;
};

}  // namespace cerise
