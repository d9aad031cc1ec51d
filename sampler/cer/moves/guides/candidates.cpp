#include "sampler/cer/moves/guides/candidates.hpp"

#include <algorithm>
#include <cmath>

#include "core/stop/stop_point.hpp"
#include "sampler/cer/moves/guides/neighborhoods.hpp"
#include "sampler/cer/state/partition.hpp"

namespace cerise {
namespace {

constexpr int most_candidates = 16;
constexpr double candidate_share = 0.8;
constexpr double window_share = 0.5;

// Look-alikes are sought among so many variables on each side in the order of variances, by so many
// of their strongest correlations. Both keep the start-up linear in the number of variables.
constexpr int compared_variances = 24;
constexpr std::size_t compared_partners = 5;
constexpr int most_look_alikes = 5;

// A step on a tie costs as much as dozens on edges, so it comes less often.
constexpr int edge_passes_a_tie = 4;

// Beyond this, a sweep of all pairs would spend its time on hopeless ones.
constexpr int most_variables_with_all_pairs = 64;

}  // namespace

Candidates::Candidates(const Target& target)
    : target_(target),
      model_(target.model()),
      scatter_(target.model().posterior().scale),
      constraints_(target.constraints()),
      rows_(target.model().degrees_of_freedom()),
      scales_(target.size()),
      log_variances_(target.size()),
      partners_(target.size()),
      look_alikes_(target.size()),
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
  for (int u = 0; u < size() && constraints_.allows_ties(); ++u) find_look_alikes(u);
  list_places();
}

// About a chi-square statistic. Twins have the same correlation with each other variable, and
// mirror images the same correlations in another order.
double Candidates::misfit_of_tie(int u, int v) const {
  const auto squared_gap = [](double r, double s) {
    return (r - s) * (r - s) / (2.0 * std::max(1.0 - r * s, 0.05));
  };
  double as_twins = 0.0;
  double as_images = 0.0;
  const std::size_t count = std::min({compared_partners, partners_[u].size(), partners_[v].size()});
  for (std::size_t rank = 0; rank < count; ++rank) {
    const int x = partners_[u][rank];
    const int y = partners_[v][rank];
    as_images += squared_gap(correlation(u, x), correlation(v, y));
    for (const int w : {x, y}) {
      if (w != u && w != v) as_twins += 0.5 * squared_gap(correlation(u, w), correlation(v, w));
    }
  }
  // Correlations that are merely sorted agree more easily, and mirrors are the rarer kind.
  constexpr double handicap_of_images = 4.0;
  const double gap = log_variances_[u] - log_variances_[v];
  return rows_ * gap * gap / 4.0 +
         std::min(rows_ * as_twins, rows_ * as_images + handicap_of_images);
}

void Candidates::find_look_alikes(int u) {
  const std::vector<int>& group = by_variance_[constraints_.group(u)];
  const int last = std::min<int>(variance_rank_[u] + compared_variances, std::ssize(group) - 1);
  // A tie saves about log n in these units for each parameter, and the prior adds to that.
  const double hopeless = (compared_partners + 1.0) * (std::log(rows_ + 1.0) + 4.0);
  std::vector<std::pair<double, int>> ranked;
  for (int rank = std::max(variance_rank_[u] - compared_variances, 0); rank <= last; ++rank) {
    const double misfit = misfit_of_tie(u, group[rank]);
    if (group[rank] != u && misfit < hopeless) ranked.emplace_back(misfit, group[rank]);
  }
  const auto kept = ranked.begin() + std::min<std::ptrdiff_t>(most_look_alikes, std::ssize(ranked));
  std::partial_sort(ranked.begin(), kept, ranked.end());
  for (auto entry = ranked.begin(); entry != kept; ++entry)
    look_alikes_[u].push_back(entry->second);
  for (const Permutation& suspected : target_.settings().symmetry) {
    const int v = suspected(u);
    if (v != u && may_tie(u, v) && std::ranges::count(look_alikes_[u], v) == 0)
      look_alikes_[u].push_back(v);
  }
}

int Candidates::places_a_sweep() const {
  return static_cast<int>(places_.size()) / edge_passes_a_tie;
}

void Candidates::list_places() {
  std::vector<std::vector<int>> later(size());
  const auto offer = [&](int u, int v) {
    if (constraints_.requires_edge(u, v) || constraints_.forbids_edge(u, v)) return;
    later[std::min(u, v)].push_back(std::max(u, v));
  };
  for (int u = 0; u < size(); ++u) {
    for (int v = 0; v < u && size() <= most_variables_with_all_pairs; ++v) offer(u, v);
    for (const int v : partners_[u]) offer(u, v);
  }
  for (const Suspect& suspect : suspects_) offer(suspect.pair.first, suspect.pair.second);
  for (std::vector<int>& row : later) {
    std::sort(row.begin(), row.end());
    row.erase(std::unique(row.begin(), row.end()), row.end());
  }
  for (int pass = 0; pass < edge_passes_a_tie; ++pass) {
    for (int u = 0; u < size(); ++u) {
      for (const int v : later[u]) places_.push_back({false, u, v});
      const std::vector<int>& others = look_alikes_[u];
      for (int i = 0; i <= std::ssize(others) && !others.empty(); ++i) {
        if ((u + i) % edge_passes_a_tie == pass)
          places_.push_back({true, u, i == 0 ? u : others[i - 1]});
      }
    }
  }
}

void Candidates::find_partners(int u) {
  stop_point();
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
