#include "sampler/discovery/matching/match_table.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "sampler/discovery/evidence/orbit_evidence.hpp"

namespace cerise {
namespace {

constexpr int kLeastKinds = 1200;
constexpr int kMostKinds = 3000;
constexpr std::size_t kMostMatchedNeighbors = 12;
constexpr double kLeastNeighborProbability = 0.3;
constexpr float kForbiddenMatch = -1e4F;

}  // namespace

MatchTable::MatchTable(const Entries& entries, const Poll& poll)
    : entries_(entries),
      kinds_(static_cast<std::size_t>(size()) * size()),
      variables_(Entries::index(size(), 0)),
      joinings_(variables_.size()),
      neighbors_(size()) {
  for (int v = 0; v < size(); ++v) {
    poll();
    for (int u = 0; u < v; ++u) {
      const std::array variables{&entries(u, u), &entries(v, v)};
      const std::array pair{&entries(u, v)};
      variables_[Entries::index(u, v)] =
          entries.may_match(u, v) ? static_cast<float>(VariableOrbitEvidence(variables).log_ratio(
                                        kTiedVariableShares[1]))
                                  : kForbiddenMatch;
      joinings_[Entries::index(u, v)] =
          static_cast<float>(PairOrbitEvidence(pair).log_ratio(kJoinedShare, kFaithfulness[1]));
    }
  }
  tabulate_pairs(poll);
}

void MatchTable::tabulate_pairs(const Poll& poll) {
  std::vector<std::tuple<double, int, int>> ranked;  // the least like zero first
  for (int v = 0; v < size(); ++v) {
    for (int u = 0; u < v; ++u) ranked.emplace_back(entries_(u, v).if_zero, u, v);
  }
  const auto listed =
      std::min<std::ptrdiff_t>(std::ssize(ranked), std::clamp(4 * size(), kLeastKinds, kMostKinds));
  std::partial_sort(ranked.begin(), ranked.begin() + listed, ranked.end());

  // The pairs of kind 0 are represented by their mean evidence, and a value that ties with none.
  double prior = 0.5, zero = 1.0, edge = 1.0;
  for (auto rest = ranked.begin() + listed; rest != ranked.end(); ++rest) {
    const EntryEvidence& entry = entries_(std::get<1>(*rest), std::get<2>(*rest));
    prior += entry.edge_prior;
    zero += std::exp(entry.if_zero);
    edge += std::exp(entry.if_edge);
  }
  const auto others = static_cast<double>(std::ssize(ranked) - listed + 1);
  const EntryEvidence other{.edge_prior = prior / others,
                            .if_zero = std::log(zero / others),
                            .if_edge = std::log(edge / others),
                            .log_density = 1e3};
  std::vector<const EntryEvidence*> of_kind{&other};
  for (int i = 0; i < listed; ++i) {
    const auto [if_zero, u, v] = ranked[i];
    of_kind.push_back(&entries_(u, v));
    for (const auto& [end, far] : {std::pair(u, v), std::pair(v, u)}) {
      kinds_[static_cast<std::size_t>(end) * size() + far] = static_cast<std::uint16_t>(i + 1);
      if (of_kind.back()->edge_probability < kLeastNeighborProbability) continue;
      if (neighbors_[end].size() < kMostMatchedNeighbors) neighbors_[end].push_back(far);
    }
  }
  kind_count_ = static_cast<int>(of_kind.size());
  matches_.resize(of_kind.size() * of_kind.size());
  for (int first = 0; first < kind_count_; ++first) {
    poll();
    for (int second = 0; second <= first; ++second) {
      const std::array orbit{of_kind[first], of_kind[second]};
      const PairOrbitEvidence evidence(orbit);
      matches_[first * kind_count_ + second] = matches_[second * kind_count_ + first] =
          static_cast<float>(evidence.log_ratio(evidence.edge_prior(), kFaithfulness[1]));
    }
  }
}

}  // namespace cerise
