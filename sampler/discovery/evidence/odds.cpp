#include "sampler/discovery/evidence/odds.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "sampler/discovery/evidence/orbit_evidence.hpp"

namespace cerise {
namespace {

// Logarithms, for a symmetry that ties edges against one that keeps only the graph.
constexpr double kLeastRatioOfTies = 2.0;
constexpr double kLeastRatioOfFaithfulTies = -1.0;

// The terms are sums over orbits, one for each value of a share that the odds are averaged over.
double log_of_mean(std::span<const double> terms) {
  double sum = terms[0];
  for (const double term : terms.subspan(1)) sum = log_of_sum(sum, term);
  return sum - std::log(static_cast<double>(terms.size()));
}

class OrbitTotals {
 public:
  void add_variables(OrbitEntries orbit) {
    const VariableOrbitEvidence evidence(orbit);
    for (std::size_t i = 0; i < variables_.size(); ++i) {
      variables_[i] += evidence.log_ratio(kTiedVariableShares[i]);
    }
  }

  // An inner orbit joins variables that the symmetry exchanges.
  void add_pairs(OrbitEntries orbit, bool inner) {
    const PairOrbitEvidence evidence(orbit);
    for (std::size_t i = 0; i < kFaithfulness.size(); ++i) {
      double all = 0.0, ties = 0.0;
      for (const std::size_t joined : {0, 1}) {
        if (joined == 0 || inner) {
          const double occupied = std::max(evidence.edge_prior(), joined == 1 ? kJoinedShare : 0.0);
          all = evidence.log_ratio(occupied, kFaithfulness[i]);
          ties = evidence.log_ratio_of_ties(occupied, kFaithfulness[i]);
        }
        pairs_[2 * i + joined] += all;
        pairs_without_ties_[2 * i + joined] += all - ties;
      }
    }
  }

  double log_odds(double price) const {
    const double against_none = log_of_mean(variables_) + log_of_mean(pairs_) - price;
    // Half of the edges of any symmetric graph agree by their signs alone, which the last
    // faithfulness can take for ties. So the others must not speak against them either.
    const auto ratio_of_ties = [&](std::size_t levels) {
      return log_of_mean(std::span(pairs_).first(2 * levels)) -
             log_of_mean(std::span(pairs_without_ties_).first(2 * levels));
    };
    const double against_graph =
        std::min(ratio_of_ties(kFaithfulness.size()) - kLeastRatioOfTies,
                 ratio_of_ties(kFaithfulness.size() - 1) - kLeastRatioOfFaithfulTies);
    return against_graph > 0.0 ? against_none : std::min(against_none, against_graph);
  }

 private:
  std::array<double, kTiedVariableShares.size()> variables_ = {};
  std::array<double, 2 * kFaithfulness.size()> pairs_ = {}, pairs_without_ties_ = {};
};

std::uint64_t scrambled(std::uint64_t bits) {
  bits = (bits ^ (bits >> 31)) * 0x9e3779b97f4a7c15;
  return (bits ^ (bits >> 29)) * 0xd1342543de82ef95;
}

}  // namespace

Candidate weighed_candidate(Candidate candidate, const Entries& entries, const Poll& poll) {
  const int size = entries.size();
  const std::vector<Permutation>& generators = candidate.symmetry.generators;
  const std::vector<int> leaders = orbit_leaders(generators, size);
  std::vector<std::vector<const Permutation*>> moving(size);
  for (const Permutation& generator : generators) {
    for (const int v : generator.moved()) moving[v].push_back(&generator);
  }

  OrbitTotals totals;
  std::vector<bool> seen(Entries::index(size, 0));
  std::vector<std::pair<int, int>> reached;
  std::vector<const EntryEvidence*> orbit;
  const auto reach = [&](int x, int y) {
    if (seen[Entries::index(x, y)]) return;
    seen[Entries::index(x, y)] = true;
    reached.emplace_back(x, y);
    orbit.push_back(&entries(x, y));
  };
  candidate.fingerprint = 0;
  for (int v = 0; v < size; ++v) {
    if (v % 64 == 0) poll();
    for (int u = 0; u <= v; ++u) {
      if ((moving[u].empty() && moving[v].empty()) || seen[Entries::index(u, v)]) continue;
      reached.clear();
      orbit.clear();
      reach(u, v);
      const auto first = static_cast<std::uint64_t>(Entries::index(u, v)) << 32;
      while (!reached.empty()) {
        const auto [x, y] = reached.back();
        reached.pop_back();
        candidate.fingerprint += scrambled(scrambled(first + Entries::index(x, y) + 1));
        for (const int end : {x, y}) {
          for (const Permutation* generator : moving[end]) reach((*generator)(x), (*generator)(y));
        }
      }
      u == v ? totals.add_variables(orbit) : totals.add_pairs(orbit, leaders[u] == leaders[v]);
    }
  }
  candidate.symmetry.log_odds = totals.log_odds(candidate.price);
  return candidate;
}

}  // namespace cerise
