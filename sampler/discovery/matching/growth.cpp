#include "sampler/discovery/matching/growth.hpp"

#include <algorithm>
#include <tuple>

namespace cerise {
namespace {

constexpr std::ptrdiff_t kSeedsTried = 2500;
constexpr int kMatchesOfTrial = 8;
// Growth ends where the best further match speaks this much against itself.
constexpr float kLeastGrownValue = -2.0F;

using RankedMatches = std::vector<std::tuple<double, int, int>>;  // by minus their value

std::vector<std::pair<int, int>> leading_matches(RankedMatches ranked, std::ptrdiff_t most) {
  const auto end = ranked.begin() + std::min(most, std::ssize(ranked));
  std::partial_sort(ranked.begin(), end, ranked.end());
  std::vector<std::pair<int, int>> matches;
  for (auto match = ranked.begin(); match != end; ++match) {
    matches.emplace_back(std::get<1>(*match), std::get<2>(*match));
  }
  return matches;
}

}  // namespace

MatchGrowth::MatchGrowth(const MatchTable& table, MatchShape shape, const Poll& poll)
    : table_(table),
      shape_(shape),
      as_match_(static_cast<std::size_t>(table.size()) * table.size()),
      in_frontier_(as_match_.size()) {
  RankedMatches ranked;
  for (const Match& seed : promising_seeds(poll)) {
    poll();
    clear();
    ranked.emplace_back(-grow(seed, kMatchesOfTrial), seed.first, seed.second);
  }
  seeds_ = leading_matches(std::move(ranked), kSeedsTried);
}

// Each edge of one variable is compared with the most similar edge of the other.
std::vector<MatchGrowth::Match> MatchGrowth::promising_seeds(const Poll& poll) const {
  const auto likeness = [&](int u, int v) {
    double sum = 0.0;
    for (const int x : table_.neighbors(u)) {
      const int kind = table_.kinds_at(u)[x];
      float best = table_.of_kinds(kind, 0);
      for (const int y : table_.neighbors(v)) {
        best = std::max(best, table_.of_kinds(kind, table_.kinds_at(v)[y]));
      }
      sum += best;
    }
    return sum / static_cast<double>(table_.neighbors(u).size() + 1);
  };
  RankedMatches ranked;
  for (int v = 0; v < table_.size(); ++v) {
    poll();
    for (int u = 0; u < v; ++u) {
      if (!table_.entries().may_match(u, v)) continue;
      ranked.emplace_back(-own_value(u, v) - likeness(u, v) - likeness(v, u), u, v);
    }
  }
  return leading_matches(std::move(ranked), kSeedsTried);
}

float MatchGrowth::agreement(int first_kind, int second_kind) const {
  return table_.of_kinds(first_kind, second_kind) - table_.of_kinds(first_kind, 0) -
         table_.of_kinds(0, second_kind) + table_.of_kinds(0, 0);
}

float MatchGrowth::own_value(int u, int v) const {
  return table_.of_variables(u, v) + (shape_.joined ? table_.of_joining(u, v) : 0.0F);
}

bool MatchGrowth::is_free(int u, int v) const {
  return u != v && image_[u] < 0 && source_[v] < 0 && (shape_.mirror || image_[v] != u);
}

void MatchGrowth::clear() {
  for (const auto& [u, v] : frontier_) {
    as_match_[u * table_.size() + v] = 0.0F;
    in_frontier_[u * table_.size() + v] = false;
  }
  frontier_.clear();
  image_.assign(table_.size(), -1);
  source_.assign(table_.size(), -1);
  as_source_.assign(table_.size(), 0.0F);
  as_image_.assign(table_.size(), 0.0F);
}

void MatchGrowth::add_arc(int u, int v) {
  image_[u] = v;
  source_[v] = u;
  const auto alone = [&](int kind) { return table_.of_kinds(kind, 0) - table_.of_kinds(0, 0); };
  for (const int y : table_.neighbors(v)) as_image_[y] += alone(table_.kinds_at(v)[y]);
  for (const int x : table_.neighbors(u)) {
    as_source_[x] += alone(table_.kinds_at(u)[x]);
    for (const int y : table_.neighbors(v)) {
      if (!is_free(x, y) || (shape_.mirror && y < x)) continue;
      const int place = x * table_.size() + y;
      as_match_[place] += agreement(table_.kinds_at(u)[x], table_.kinds_at(v)[y]);
      if (!in_frontier_[place]) frontier_.emplace_back(x, y);
      in_frontier_[place] = true;
    }
  }
}

double MatchGrowth::grow(Match seed, int most) {
  double total = 0.0;
  float value = own_value(seed.first, seed.second);
  for (int made = 0; made < most; ++made) {
    total += value;
    add_arc(seed.first, seed.second);
    if (shape_.mirror) add_arc(seed.second, seed.first);
    value = kLeastGrownValue;
    for (const auto& [u, v] : frontier_) {
      if (!is_free(u, v)) continue;
      const float next =
          own_value(u, v) + as_source_[u] + as_image_[v] + as_match_[u * table_.size() + v];
      if (next <= value) continue;
      value = next;
      seed = {u, v};
    }
    if (!is_free(seed.first, seed.second)) break;
  }
  return total;
}

std::vector<int> MatchGrowth::grown_from(std::size_t rank) {
  clear();
  if (!seeds_.empty()) grow(seeds_[rank % seeds_.size()], table_.size());
  for (const Match& seed : seeds_) {
    if (shape_.mirror && is_free(seed.first, seed.second)) grow(seed, table_.size());
  }
  // Each open path is closed to a cycle.
  std::vector<int> image = image_;
  for (int first = 0; first < table_.size(); ++first) {
    if (source_[first] >= 0) continue;
    int last = first;
    while (image_[last] >= 0) last = image_[last];
    image[last] = first;
  }
  return image;
}

}  // namespace cerise
