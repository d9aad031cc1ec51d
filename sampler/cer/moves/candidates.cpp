#include "sampler/cer/moves/candidates.hpp"

#include <algorithm>
#include <cmath>

#include "sampler/cer/moves/neighborhoods.hpp"
#include "sampler/cer/state/partition.hpp"

namespace cerise {
namespace {

constexpr int most_candidates = 16;
constexpr double candidate_share = 0.8;
constexpr double window_share = 0.5;

}  // namespace

Candidates::Candidates(const Target& target)
    : model_(target.model()),
      scatter_(target.model().posterior().scale),
      constraints_(target.constraints()),
      rows_(target.model().degrees_of_freedom()),
      pools_cheaply_(target.settings().prior == "cliques"),
      scales_(target.size()),
      log_variances_(target.size()),
      partners_(target.size()),
      rank_totals_(1, 0.0),
      by_variance_(constraints_.groups()),
      variance_rank_(target.size()) {
  for (int v = 0; v < size(); ++v) {
    scales_[v] = 1.0 / std::sqrt(scatter_(v, v));
    log_variances_[v] = std::log(scatter_(v, v));
  }
  for (int rank = 0; rank < most_candidates; ++rank) {
    rank_weights_.push_back(1.0 / (rank + 3));
    rank_totals_.push_back(rank_totals_.back() + rank_weights_.back());
  }
  for (int u = 0; u < size(); ++u) find_partners(u);
  suspects_ = suspect_edges(*this);
  std::erase_if(suspects_, [&](const Suspect& suspect) {
    return constraints_.forbids_edge(suspect.pair.first, suspect.pair.second);
  });
  for (std::vector<int>& group : by_variance_) {
    std::stable_sort(group.begin(), group.end(),
                     [&](int u, int v) { return log_variances_[u] < log_variances_[v]; });
    for (std::size_t i = 0; i < group.size(); ++i) variance_rank_[group[i]] = static_cast<int>(i);
  }
}

void Candidates::find_partners(int u) {
  std::vector<std::pair<double, int>> ranked;
  ranked.reserve(size());
  for (int v = 0; v < size(); ++v) {
    if (v == u || constraints_.forbids_edge(u, v)) continue;
    const double r = correlation(u, v);
    ranked.emplace_back(-0.5 * rows_ * r * r - constraints_.edge_log_odds(u, v), v);
  }
  const auto last =
      ranked.begin() + std::min<int>(most_candidates, static_cast<int>(ranked.size()));
  std::partial_sort(ranked.begin(), last, ranked.end());
  for (auto entry = ranked.begin(); entry != last; ++entry) partners_[u].push_back(entry->second);
}

int Candidates::partner(int u, Chooser& choose) const {
  const std::size_t count = partners_[u].size();
  if (count > 0 && choose.chance(candidate_share)) {
    return partners_[u][choose.weighted({rank_weights_.data(), count}, rank_totals_[count])];
  }
  const int v = choose.index(size() - 1);
  return v < u ? v : v + 1;
}

double Candidates::partner_probability(int u, int v) const {
  const std::vector<int>& list = partners_[u];
  if (list.empty()) return 1.0 / (size() - 1);
  const auto found = std::find(list.begin(), list.end(), v);
  const double listed = found == list.end() ? 0.0 : rank_weights_[found - list.begin()];
  return candidate_share * listed / rank_totals_[list.size()] +
         (1.0 - candidate_share) / (size() - 1);
}

int Candidates::window(int u) const {
  return 1 + static_cast<int>(by_variance_[constraints_.group(u)].size()) / 12;
}

int Candidates::alike(int u, Chooser& choose) const {
  const std::vector<int>& group = by_variance_[constraints_.group(u)];
  if (group.size() == 1) return none;
  if (!choose.chance(window_share)) return choose.other_than(u, group);
  const int step = choose.index(2 * window(u)) - window(u);
  const int rank = variance_rank_[u] + (step < 0 ? step : step + 1);
  return rank < 0 || rank >= static_cast<int>(group.size()) ? none : group[rank];
}

double Candidates::alike_probability(int u, int v) const {
  if (u == v || !may_tie(u, v)) return 0.0;
  const auto others = static_cast<double>(by_variance_[constraints_.group(u)].size() - 1);
  const bool near = std::abs(variance_rank_[u] - variance_rank_[v]) <= window(u);
  return (1.0 - window_share) / others + (near ? window_share / (2 * window(u)) : 0.0);
}

}  // namespace cerise
