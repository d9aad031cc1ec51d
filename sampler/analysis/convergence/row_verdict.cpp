#include "sampler/analysis/convergence/row_verdict.hpp"

#include <algorithm>

#include "sampler/analysis/convergence/diagnostics.hpp"
#include "sampler/analysis/convergence/verdict.hpp"
#include "sampler/analysis/counting/frequency_table.hpp"

namespace cerise {
namespace {

constexpr std::uint64_t kMostFreedomsOfAChain = 4096;

void add_entries_there(FrequencyTable& table, const std::vector<double>& values) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i] != 0.0) table.add(i, 1.0);
  }
}

// Of the places u < v, counted row by row.
Pair pair_at_place(int place, int size) {
  int u = 0;
  for (; place >= size - 1 - u; ++u) place -= size - 1 - u;
  return {u, u + 1 + place};
}

}  // namespace

void judge_row_values(Verdict& verdict, const ChainSet& chains, const RowDesign& design,
                      const std::vector<std::string>& names, int groups) {
  const std::uint64_t draws = chains.draw_count();
  if (!design.is_modelled() || draws < thresholds::kDrawsPerChain) return;
  const bool single = chains.chain_count() == 1;
  const std::uint64_t stride = 1 + draws / kMostFreedomsOfAChain;
  FrequencyTable arrows;
  FrequencyTable between;
  std::vector<double> freedoms;
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    std::uint64_t index = 0;
    std::uint64_t closed = 0;
    chains.replay(chain, [&](const Draw& draw) {
      add_entries_there(arrows, draw.rows.arrows);
      add_entries_there(between, draw.rows.between);
      if (index++ % stride == 0) freedoms.push_back(draw.rows.freedom);
      if (index < draws && !(single && index == draws / 2)) return;
      for (FrequencyTable* table : {&arrows, &between}) table->close_segment(index - closed);
      closed = index;
    });
  }

  const int size = chains.size() / groups;
  const int of_a_group = std::max(1, size * size * design.lags);
  const int pairs = std::max(1, size * (size - 1) / 2);
  const FrequencyTable::Spread of_arrows = arrows.spread();
  const FrequencyTable::Spread of_edges = between.spread();
  const auto arrow = static_cast<int>(of_arrows.worst);
  const auto edge = static_cast<int>(of_edges.worst);
  const Pair ends = size > 1 ? pair_at_place(edge % pairs, size) : Pair(0, 0);
  const auto name = [&](int group, int v) {
    return names[GroupLayout(size, groups).place(group, v)];
  };
  FurtherChecks checks;
  checks.frequencies = {
      {"arrow", of_arrows.mean_deviation, of_arrows.largest_difference,
       "of the arrow " + name(arrow / of_a_group, arrow / size % size) + " -> " +
           name(arrow / of_a_group, arrow % size)},
      {"between-subject edge", of_edges.mean_deviation, of_edges.largest_difference,
       "of the edge " + name(edge / pairs, ends.first) + " -- " + name(edge / pairs, ends.second) +
           " between subjects"}};
  if (design.student) {
    checks.quantities.push_back(diagnose("the degrees of freedom", freedoms, chains.chain_count()));
  }
  judge_further(verdict, checks, single);
}

}  // namespace cerise
