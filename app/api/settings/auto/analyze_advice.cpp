#include "app/api/settings/auto/analyze_advice.hpp"

#include "io/text/numbers.hpp"

namespace cerise {
namespace {

// From about here on, real tables seldom have a decomposable graph.
constexpr int kVariablesOfLargeTable = 15;

constexpr const char* kWhatAnalyzeDoes =
    " chooses the space and the options from the table, and searches for a symmetry on any graph";

}  // namespace

std::string advice_on_large_table(const RunPlan& plan) {
  if (plan.sample.size() < kVariablesOfLargeTable) return "";
  return "On " + counted(plan.sample.size(), "variable") +
         ", the colored space may be slow or fit poorly; `cerise analyze FILE`" + kWhatAnalyzeDoes;
}

std::string advice_after_bad_verdict(const StoredRun& run) {
  if (!run.plan().target.traits().has_free_ties() || !run.plan().choices.empty()) return "";
  return std::string("`cerise analyze FILE`") + kWhatAnalyzeDoes + ".";
}

}  // namespace cerise
