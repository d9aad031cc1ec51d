// All that decides the draws of a run.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/algebra/model.hpp"
#include "core/data/choice.hpp"
#include "core/data/sample.hpp"
#include "sampler/chain/chain.hpp"
#include "sampler/chain/execution.hpp"
#include "sampler/target/symmetry_search.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

inline constexpr int kMostChains = 4096;
inline constexpr std::uint64_t kMostIterations = 1'000'000'000'000'000;

// Names and values, as a config file has them.
using OptionTexts = std::vector<std::pair<std::string, std::string>>;

// A search for symmetry that has yet to end. The plan has the lengths of a run without one.
struct PendingSearch {
  std::string progress;  // as the search saved it
  // Those of a run with a symmetry.
  std::uint64_t warmup = 0;
  std::uint64_t thin = 1;
  RunLength length;
};

// Fixed before the chains start. Each member, down to those of its structs, has a line in
// fields.cpp.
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
  // Where the target's symmetry is searched for. Both are set until the search has ended.
  std::optional<SymmetrySearch> symmetry_search = {};
  std::optional<PendingSearch> pending_search = {};
  std::vector<Choice> choices = {};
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
