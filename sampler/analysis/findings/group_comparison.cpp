#include "sampler/analysis/findings/group_comparison.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "sampler/analysis/estimates/averaging.hpp"
#include "sampler/target/stacked_draws.hpp"

namespace cerise {
namespace {

constexpr std::uint64_t kBatchesOfDifferences = 20;

// From the counts of an event in batches of so many draws.
Chance chance_in_batches(const std::uint64_t* counts, const std::vector<std::uint64_t>& lengths) {
  const std::size_t batches = lengths.size();
  const auto total = static_cast<double>(std::reduce(lengths.begin(), lengths.end()));
  const double mean = static_cast<double>(std::reduce(counts, counts + batches)) / total;
  double squares = 0.0;
  for (std::size_t i = 0; i < batches; ++i) {
    squares += std::pow(static_cast<double>(counts[i]) - mean * static_cast<double>(lengths[i]), 2);
  }
  const double bias = batches > 1 ? 1.0 + 1.0 / static_cast<double>(batches - 1) : 0.0;
  return {mean, std::sqrt(bias * squares) / total};
}

// Takes each group to the next.
Permutation turn_of_groups(const GroupLayout& layout) {
  std::vector<int> images(layout.places());
  for (int v = 0; v < layout.places(); ++v) {
    images[v] = layout.place((layout.group_at(v) + 1) % layout.groups(), layout.variable_at(v));
  }
  return Permutation(images);
}

}  // namespace

GroupComparison compare_groups(const ChainSet& stacked, int groups, double level) {
  const auto layout = GroupLayout::of_places(stacked.size(), groups);
  const int size = layout.variables();
  const std::uint64_t draws = stacked.draw_count() * stacked.chain_count();
  std::vector<std::uint64_t> lengths(std::min(draws, kBatchesOfDifferences));
  std::vector<std::uint64_t> alike(lengths.size());
  const auto place = [&](std::size_t u, std::size_t v) {
    return (v * (v + 1) / 2 + u) * lengths.size();
  };
  std::vector<std::uint64_t> differing(place(0, size));
  TargetSettings ties;
  ties.symmetry = {turn_of_groups(layout)};
  SymmetryTally tally(stacked.size(), ties, draws);
  std::uint64_t index = 0;
  for (int chain = 0; chain < stacked.chain_count(); ++chain) {
    stacked.replay(chain, [&](const Draw& draw) {
      const std::uint64_t batch = index++ * lengths.size() / draws;
      const std::vector<Pair> entries = differing_entries(draw.model.graph, groups);
      ++lengths[batch];
      alike[batch] += entries.empty() ? 1 : 0;
      for (const auto& [u, v] : entries) ++differing[place(u, v) + batch];
      tally.record(draw);
    });
  }
  GroupComparison found{chance_in_batches(alike.data(), lengths), Matrix(size, size),
                        Matrix(size, size), level, tally.finish(level).orbits};
  for (int v = 0; v < size; ++v) {
    for (int u = 0; u <= v; ++u) {
      const auto [value, error] = chance_in_batches(&differing[place(u, v)], lengths);
      found.probability(u, v) = found.probability(v, u) = value;
      found.error(u, v) = found.error(v, u) = error;
    }
  }
  // Groups that share an entry with only some of the others still differ in it.
  for (OrbitFinding& entry : found.entries) entry.parts.clear();
  std::ranges::stable_sort(found.entries, std::greater(), &OrbitFinding::differs);
  return found;
}

std::vector<CentralityDifference> compare_centralities(const ChainSet& stacked, int groups,
                                                       const Communities& communities,
                                                       double level) {
  const auto layout = GroupLayout::of_places(stacked.size(), groups);
  const std::uint64_t total = stacked.draw_count() * stacked.chain_count();
  CentralityDraws draws(layout, communities);
  std::uint64_t index = 0;
  for (int chain = 0; chain < stacked.chain_count(); ++chain) {
    stacked.replay(chain, [&](const Draw& draw) {
      if (!is_measured_draw(index++, total, layout.variables())) return;
      draws.add(draw.model.graph, split_values(draw.model.graph, draw.values));
    });
  }
  std::vector<CentralityDifference> found;
  for (int first = 0; first < groups; ++first) {
    for (int second = first + 1; second < groups; ++second) {
      found.push_back({first, second, draws.differences(first, second, level)});
    }
  }
  return found;
}

}  // namespace cerise
