#include "sampler/discovery/candidate.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <numeric>
#include <set>

#include "core/numeric/logarithms.hpp"

namespace cerise {
namespace {

// The prior probabilities of the kinds of symmetry. The other half is left to the names.
constexpr double kMirrorShare = 0.25;
constexpr double kRingShare = 0.125;
constexpr double kExchangeableShare = 0.125;

// Half of the probability goes to the largest of the counts 1, ..., most, and half to any.
double price_of_count(int count, int most) {
  return -std::log(0.5 / most + (count == most ? 0.5 : 0.0));
}

// Of a block's size, from `least` on: the probabilities 1/2, 1/6, 1/12, ... sum to 1.
double price_of_length(int length, int least) {
  return std::log((length - least + 1.0) * (length - least + 2.0));
}

// The logarithm of the number of ways to take so many sets of one size from the variables.
double log_ways_to_take(int size, int length, int sets) {
  return log_factorial(size) - log_factorial(size - length * sets) - log_factorial(sets) -
         sets * log_factorial(length);
}

// Of which variables form so many blocks of one length. One block of them all has half of the
// probability of the lengths.
double price_of_blocks(int size, int length, int blocks, int least) {
  const double of_length =
      0.5 * std::exp(-price_of_length(length, least)) + (length == size ? 0.5 : 0.0);
  return -std::log(of_length) + price_of_count(blocks, size / length) +
         log_ways_to_take(size, length, blocks);
}

}  // namespace

Permutation permutation_of_cycles(const VariableSets& cycles, int size) {
  std::vector<int> image(size);
  std::iota(image.begin(), image.end(), 0);
  for (const std::vector<int>& cycle : cycles) {
    for (std::size_t i = 0; i < cycle.size(); ++i) image[cycle[i]] = cycle[(i + 1) % cycle.size()];
  }
  return Permutation(std::move(image));
}

VariableSets cycles_of_permutation(const Permutation& permutation) {
  VariableSets cycles;
  std::vector<bool> seen(permutation.size());
  for (const int first : permutation.moved()) {
    if (seen[first]) continue;
    cycles.emplace_back();
    for (int v = first; !seen[v]; v = permutation(v)) {
      seen[v] = true;
      cycles.back().push_back(v);
    }
  }
  return cycles;
}

double price_of_cycles(int size, int length, int cycles) {
  if (length == 2) {
    return -std::log(kMirrorShare) + price_of_count(cycles, size / 2) +
           log_ways_to_take(size, 2, cycles);
  }
  // So many of its powers generate the same group.
  int generators = 0;
  for (int power = 1; power < length; ++power) generators += std::gcd(power, length) == 1 ? 1 : 0;
  return -std::log(kRingShare) + price_of_blocks(size, length, cycles, 3) +
         cycles * log_factorial(length - 1) - std::log(generators);
}

Candidate cyclic_candidate(const VariableSets& cycles, int size) {
  return {
      {{permutation_of_cycles(cycles, size)}},
      price_of_cycles(size, static_cast<int>(cycles[0].size()), static_cast<int>(cycles.size()))};
}

Candidate exchangeable_candidate(const VariableSets& sets, int size, bool alike) {
  Candidate candidate{{}, -std::log(kExchangeableShare * 0.5)};
  std::vector<Permutation>& generators = candidate.symmetry.generators;
  const auto add = [&](const VariableSets& lists) {
    for (Permutation& generator : exchanges_of_lists(lists, size)) {
      generators.push_back(std::move(generator));
    }
  };
  std::map<int, VariableSets> by_length;
  for (const std::vector<int>& set : sets) {
    by_length[static_cast<int>(set.size())].push_back(set);
    VariableSets members;
    for (const int v : set) members.push_back({v});
    add(members);
  }
  int left = size;
  for (const auto& [length, equal] : by_length) {
    const auto count = static_cast<int>(equal.size());
    // Each further size is a choice to go on.
    candidate.price += price_of_blocks(left, length, count, 2) + std::numbers::ln2;
    left -= length * count;
    if (alike) add(equal);
  }
  return candidate;
}

Candidate joined_candidate(const Candidate& first, const Candidate& second) {
  Candidate joined{first.symmetry, first.price + second.price + std::numbers::ln2};
  const std::vector<Permutation>& more = second.symmetry.generators;
  joined.symmetry.generators.insert(joined.symmetry.generators.end(), more.begin(), more.end());
  joined.symmetry.source = std::max(first.symmetry.source, second.symmetry.source);
  return joined;
}

Permutation turn_of_lists(const VariableSets& lists, int size) {
  VariableSets cycles(lists[0].size());
  for (const std::vector<int>& list : lists) {
    for (std::size_t i = 0; i < list.size(); ++i) cycles[i].push_back(list[i]);
  }
  return permutation_of_cycles(cycles, size);
}

std::vector<Permutation> exchanges_of_lists(const VariableSets& lists, int size) {
  std::vector<Permutation> generators;
  if (lists.size() > 1) generators.push_back(turn_of_lists({lists[0], lists[1]}, size));
  if (lists.size() > 2) generators.push_back(turn_of_lists(lists, size));
  return generators;
}

bool is_mirror(const std::vector<Permutation>& generators) {
  if (generators.size() != 1) return false;
  const Permutation& only = generators[0];
  return std::ranges::all_of(only.moved(), [&](int v) { return only(only(v)) == v; });
}

std::vector<int> moved_variables(const std::vector<Permutation>& generators) {
  std::set<int> moved;
  for (const Permutation& generator : generators) {
    moved.insert(generator.moved().begin(), generator.moved().end());
  }
  return {moved.begin(), moved.end()};
}

std::vector<int> orbit_leaders(const std::vector<Permutation>& generators, int size) {
  std::vector<int> leaders(size, -1), waiting;
  for (int first = 0; first < size; ++first) {
    if (leaders[first] >= 0) continue;
    leaders[first] = first;
    waiting.assign(1, first);
    while (!waiting.empty()) {
      const int v = waiting.back();
      waiting.pop_back();
      for (const Permutation& generator : generators) {
        if (leaders[generator(v)] >= 0) continue;
        leaders[generator(v)] = first;
        waiting.push_back(generator(v));
      }
    }
  }
  return leaders;
}

bool orbits_refine(const std::vector<int>& finer, const std::vector<int>& coarser) {
  for (std::size_t v = 0; v < finer.size(); ++v) {
    if (coarser[v] != coarser[finer[v]]) return false;
  }
  return true;
}

}  // namespace cerise
