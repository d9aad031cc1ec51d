#include "sampler/discovery/evidence/odds.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "sampler/discovery/evidence/orbit_evidence.hpp"

namespace cerise {
namespace {

// Logarithms, for a symmetry that ties edges against one that keeps only the graph: what every
// mirror needs, what any other symmetry needs, and what one needs whose graph has a pattern.
constexpr double kLeastRatioOfMirrorTies = 1.0;
constexpr double kLeastRatioOfOtherTies = 3.0;
constexpr double kPriceOfTiesAlone = 10.0;
// A search picks each partner for its ties too.
constexpr double kPriceOfTiesByVariable = 0.5;
// A table that has the patterns of the baseline is likely to have others too.
constexpr double kPriceOfOtherPatterns = 3.0;

// The terms are sums over orbits, one for each value of a share that the odds are averaged over.
double log_of_mean(std::span<const double> terms) {
  double sum = terms[0];
  for (const double term : terms.subspan(1)) sum = log_of_sum(sum, term);
  return sum - std::log(static_cast<double>(terms.size()));
}

// Which ties count, and against which law of the values.
struct TieTest {
  ValueLaw law;
  // Variables that measure much the same thing agree in their entries with any third one.
  bool with_unmoved_ends;
};

class OrbitTotals {
 public:
  explicit OrbitTotals(TieTest test) : test_(test) {}

  void add_variables(OrbitEntries orbit) {
    const VariableOrbitEvidence evidence(orbit);
    for (std::size_t i = 0; i < kTiedVariableShares.size(); ++i) {
      variables_[i] += evidence.log_ratio(kTiedVariableShares[i]);
    }
  }

  // An inner orbit joins variables that the symmetry exchanges.
  void add_pairs(OrbitEntries orbit, bool inner, bool has_unmoved_end) {
    const PairOrbitEvidence evidence(orbit);
    const bool tested = test_.with_unmoved_ends || !has_unmoved_end;
    for (std::size_t i = 0; i < kFaithfulness.size(); ++i) {
      double all = 0.0, ties = 0.0;
      for (const std::size_t joined : {0, 1}) {
        if (joined == 0 || inner) {
          const double occupied = std::max(evidence.edge_prior(), joined == 1 ? kJoinedShare : 0.0);
          all = evidence.log_ratio(occupied, kFaithfulness[i]);
          ties = tested ? evidence.log_ratio_of_ties(occupied, kFaithfulness[i], test_.law) : 0.0;
        }
        pairs_[2 * i + joined] += all;
        pairs_without_ties_[2 * i + joined] += all - ties;
      }
    }
  }

  double log_ratio() const { return log_of_mean(variables_) + log_of_mean(pairs_); }
  double log_ratio_of_ties() const {
    return log_of_mean(pairs_) - log_of_mean(pairs_without_ties_);
  }

  std::uint64_t fingerprint = 0;

 private:
  TieTest test_;
  // The last stays 0, for a diagonal that tells nothing.
  std::array<double, kTiedVariableShares.size() + 1> variables_ = {};
  std::array<double, 2 * kFaithfulness.size()> pairs_ = {}, pairs_without_ties_ = {};
};

std::uint64_t scrambled(std::uint64_t bits) {
  bits = (bits ^ (bits >> 31)) * 0x9e3779b97f4a7c15;
  return (bits ^ (bits >> 29)) * 0xd1342543de82ef95;
}

OrbitTotals totals_over_orbits(const std::vector<Permutation>& generators, const Entries& entries,
                               TieTest test, const Poll& poll) {
  const int size = entries.size();
  const std::vector<int> leaders = orbit_leaders(generators, size);
  std::vector<std::vector<const Permutation*>> moving(size);
  for (const Permutation& generator : generators) {
    for (const int v : generator.moved()) moving[v].push_back(&generator);
  }

  OrbitTotals totals(test);
  std::vector<bool> seen(Entries::index(size, 0));
  std::vector<std::pair<int, int>> reached;
  std::vector<const EntryEvidence*> orbit;
  const auto reach = [&](int x, int y) {
    if (seen[Entries::index(x, y)]) return;
    seen[Entries::index(x, y)] = true;
    reached.emplace_back(x, y);
    orbit.push_back(&entries(x, y));
  };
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
        totals.fingerprint += scrambled(scrambled(first + Entries::index(x, y) + 1));
        for (const int end : {x, y}) {
          for (const Permutation* generator : moving[end]) reach((*generator)(x), (*generator)(y));
        }
      }
      if (u == v) {
        totals.add_variables(orbit);
      } else {
        totals.add_pairs(orbit, leaders[u] == leaders[v], moving[u].empty() || moving[v].empty());
      }
    }
  }
  return totals;
}

}  // namespace

Candidate weighed_candidate(Candidate candidate, const Entries& entries, const Poll& poll) {
  const OrbitTotals totals =
      totals_over_orbits(candidate.symmetry.generators, entries, {ValueLaw::wide, true}, poll);
  const double against_none = totals.log_ratio() - candidate.price;
  const double against_graph =
      totals.log_ratio_of_ties() -
      (is_mirror(candidate.symmetry.generators) ? kLeastRatioOfMirrorTies : kLeastRatioOfOtherTies);
  candidate.fingerprint = totals.fingerprint;
  candidate.ties_edges = against_graph > 0.0;
  candidate.symmetry.log_odds =
      candidate.ties_edges ? against_none : std::min(against_none, against_graph);
  return candidate;
}

double confirmed_log_odds(const Candidate& weighed, const Entries& patterned, const Poll& poll) {
  const auto& [generators, source, log_odds] = weighed.symmetry;
  const auto moved = static_cast<double>(moved_variables(generators).size());
  // Names of several pairs are no accident, and nobody chose them for what a baseline overlooks.
  if (source == SymmetrySource::names && is_mirror(generators) && moved > 2) return log_odds;
  // The edges of a ring or a block may be all that there are, and then the law learns their value.
  const ValueLaw law = is_mirror(generators) ? ValueLaw::learned : ValueLaw::wide;
  const OrbitTotals totals = totals_over_orbits(generators, patterned, {law, false}, poll);
  const double of_ties =
      totals.log_ratio_of_ties() - kPriceOfTiesAlone - kPriceOfTiesByVariable * moved;
  return std::min(log_odds, std::max(totals.log_ratio() - weighed.price, of_ties)) -
         (patterned.has_patterns() ? kPriceOfOtherPatterns : 0.0);
}

}  // namespace cerise
