// All that decides the draws of a run.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/algebra/model.hpp"
#include "core/data/sample.hpp"
#include "sampler/chain/chain.hpp"
#include "sampler/chain/execution.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

inline constexpr int kMostChains = 4096;
inline constexpr std::uint64_t kMostIterations = 1'000'000'000'000'000;

// Names and values, as a config file has them.
using OptionTexts = std::vector<std::pair<std::string, std::string>>;

// Fixed when the run starts. Each member, down to those of its structs, has a line in fields.cpp.
struct RunPlan {
  Sample sample;
  Wishart wishart;
  TargetSettings target;
  ChainSettings chain;
  int chains = 4;
  // The options from which the sample, the scale, the knowledge and the start were made, as the
  // user gave them. They are kept for the record: a run never reads those files again.
  OptionTexts sources;
  // What the user was told about the data, one sentence each.
  std::vector<std::string> input_warnings = {};
};

// Whether its draws hold values of K.
inline bool draws_precision(const RunPlan& plan) {
  return draws_precision(plan.target.space) || plan.sample.is_augmented();
}

// How the posteriors of two plans differ, one phrase each, such as "delta is 4, not 3", with the
// value of `other` first. Empty when their draws may be pooled.
std::vector<std::string> posterior_differences(const RunPlan& plan, const RunPlan& other);
// The same for the settings that decide only the draws.
std::vector<std::string> chain_differences(const RunPlan& plan, const RunPlan& other);

}  // namespace cerise
