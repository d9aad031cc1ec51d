#include "sampler/general/ties/blocks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace cerise {
namespace {

// A block of so many pairs has at most 52 patterns, which are all weighed.
constexpr int most_listed_entries = 4;

// An edge's rivals are those in which one end is replaced by one of its closest correlates.
constexpr int correlates_of_a_variable = 2;
constexpr double least_rival_correlation = 0.6;

// Each entry is absent, begins a color or joins an earlier one.
std::vector<Pattern> all_partitions(int size, bool diagonal) {
  std::vector<Pattern> patterns(1);
  for (int e = 0; e < size; ++e) {
    std::vector<Pattern> longer;
    for (const Pattern& pattern : patterns) {
      for (int first = diagonal ? 0 : -1; first <= e; ++first) {
        if (first >= 0 && first < e && pattern[first] != first) continue;
        longer.push_back(pattern);
        longer.back().push_back(first);
      }
    }
    patterns = std::move(longer);
  }
  return patterns;
}

std::vector<Pattern> patterns_of_part(int signed_size, bool in_part) {
  const int size = std::abs(signed_size);
  if (size == 1 || (in_part && size <= most_listed_entries))
    return all_partitions(size, signed_size < 0);
  Pattern whole(size);
  std::iota(whole.begin(), whole.end(), 0);
  if (signed_size < 0) return {whole, Pattern(size, 0)};
  if (size > most_listed_entries) return {Pattern(size, -1), whole, Pattern(size, 0)};
  std::vector<Pattern> patterns(std::size_t{1} << size, whole);
  for (std::size_t absent = 0; absent < patterns.size(); ++absent) {
    for (int e = 0; e < size; ++e) patterns[absent][e] = (absent >> e & 1U) != 0 ? -1 : e;
  }
  patterns.emplace_back(size, 0);
  return patterns;
}

std::vector<Pattern> patterns_of_parts(const std::vector<int>& sizes, bool in_part) {
  std::vector<Pattern> patterns(1);
  for (const int size : sizes) {
    std::vector<Pattern> longer;
    for (const Pattern& head : patterns) {
      for (const Pattern& tail : patterns_of_part(size, in_part)) {
        Pattern pattern = head;
        const int offset = static_cast<int>(pattern.size());
        for (const int first : tail) pattern.push_back(first < 0 ? -1 : first + offset);
        longer.push_back(std::move(pattern));
      }
    }
    patterns = std::move(longer);
  }
  return patterns;
}

JumpBlock block_of_orbits(const SymmetryOrbits& orbits, const std::vector<int>& chosen) {
  JumpBlock block;
  for (const int orbit : chosen) {
    const std::vector<Pair>& entries = orbits[orbit].entries;
    block.parts.push_back({orbit, block.size(), orbits[orbit].size()});
    block.entries.insert(block.entries.end(), entries.begin(), entries.end());
  }
  return block;
}

}  // namespace

JumpBlocks::JumpBlocks(const GeneralSpace& space, const Statistics& statistics) {
  const SymmetryOrbits& orbits = space.orbits();
  for (int orbit = 0; orbit < orbits.count(); ++orbit) {
    add(space, block_of_orbits(orbits, {orbit}));
    if (orbits[orbit].size() <= most_listed_entries) continue;
    for (const Pair& entry : orbits[orbit].entries) {
      add(space, {.entries = {entry}, .parts = {{orbit, 0, 1}}, .joins = orbits.hold_in_part()});
    }
  }
  if (!orbits.empty()) add_rivals(space, statistics);
}

// A block that the constraints leave no choice is dropped.
void JumpBlocks::add(const GeneralSpace& space, JumpBlock block) {
  std::vector<int> sizes;
  sizes.reserve(block.parts.size());
  for (const JumpBlock::Part& part : block.parts) {
    sizes.push_back(space.orbits()[part.orbit].is_diagonal() ? -part.count : part.count);
  }
  block.shape = std::ranges::find(shapes_, sizes, &Shape::sizes) - shapes_.begin();
  if (block.shape == std::ssize(shapes_)) {
    shapes_.push_back({sizes, patterns_of_parts(sizes, space.orbits().hold_in_part()),
                       sizes[0] <= most_listed_entries});
    for (const int size : sizes) {
      shapes_.back().choices.push_back(
          static_cast<int>(patterns_of_part(size, space.orbits().hold_in_part()).size()));
    }
  }
  const auto choices = std::ranges::count_if(patterns(block), [&](const Pattern& pattern) {
    return obeys_constraints(space, block, pattern);
  });
  if (choices > 1 || !lists_all(block) || (block.joins && choices > 0))
    blocks_.push_back(std::move(block));
}

void JumpBlocks::add_rivals(const GeneralSpace& space, const Statistics& statistics) {
  const SymmetryOrbits& orbits = space.orbits();
  const PaddedMatrix& scatter = statistics.scatter;
  std::set<std::vector<int>> rivals;
  for (int v = 0; v < space.size(); ++v) {
    std::vector<std::pair<double, int>> closest;
    for (int w = 0; w < space.size(); ++w) {
      const double size =
          std::abs(scatter[v][w]) / std::sqrt(scatter[v][v]) / std::sqrt(scatter[w][w]);
      if (w != v && size >= least_rival_correlation) closest.emplace_back(-size, w);
    }
    std::ranges::sort(closest);
    closest.resize(std::min<std::size_t>(closest.size(), correlates_of_a_variable));
    for (const auto& [size, w] : closest) {
      for (int u = 0; u < space.size(); ++u) {
        const int a = orbits.of(u, v);
        const int b = orbits.of(u, w);
        if (a < 0 || b < 0 || a == b) continue;
        // The coordinate of a variable is then no entry of K, so it can only follow.
        if (space.ties_partial_correlations() && (u == v || u == w)) continue;
        if (orbits[a].size() + orbits[b].size() > most_listed_entries) continue;
        rivals.insert({std::min(a, b), std::max(a, b)});
      }
      // Between two close correlates, both diagonal entries and the edge are nearly one number.
      std::vector<int> three{orbits.of(v, v), orbits.of(w, w), orbits.of(v, w)};
      std::ranges::sort(three);
      const auto is_twins = [&](int orbit) { return orbit >= 0 && orbits[orbit].size() == 2; };
      if (three[0] != three[1] && std::ranges::all_of(three, is_twins)) rivals.insert(three);
    }
  }
  for (const std::vector<int>& chosen : rivals) add(space, block_of_orbits(orbits, chosen));
}

}  // namespace cerise
