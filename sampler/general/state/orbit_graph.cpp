#include "sampler/general/state/orbit_graph.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/graph/class_entries.hpp"
#include "sampler/general/state/stand_in.hpp"

namespace cerise {
namespace {

// More than the number of edges strays in a sweep.
constexpr int remembered_edge_counts = 512;

}  // namespace

OrbitGraph::OrbitGraph(const GeneralSpace& space)
    : space_(space),
      size_(space.size()),
      words_((size_ + 63) / 64),
      common_(size_ * size_),
      known_(remembered_edge_counts) {}

void OrbitGraph::load(const ColoredGraph& graph) {
  const SymmetryOrbits& orbits = space_.orbits();
  bits_.assign(size_ * words_, 0);
  colors_.assign(orbits.entry_count(), {});
  half_log_scales_.resize(size_);
  for (int v = 0; v < space_.size(); ++v) {
    half_log_scales_[v] = space_.half_log_scale(v);
    if (orbits.moves(v)) colors_[orbits.number(v, v)] = {orbits.number(v, v), 1};
  }
  present_.assign(orbits.count(), 0);
  lone_ends_.assign(space_.pools_ends() ? size_ : 0, 0);
  pooled_ends_ = lone_ends_;
  changing_ = -1;
  edges_ = tied_away_vertices_ = tied_away_edges_ = 0;
  stand_in_ = user_log_odds_ = 0.0;
  prior_reads_graph_ = false;
  ++epoch_;
  // Orbits that hold in part are counted as those of one group.
  const int groups = orbits.hold_in_part() ? space_.layout().groups() : 1;
  const int size = space_.size() / groups;
  counts_ = {.fixed_pairs = size * (size - 1) / 2};
  for (int orbit = 0; orbit < orbits.count(); ++orbit) {
    if (const int members = orbits[orbit].size() / groups; members > 1) {
      ++(orbits[orbit].is_diagonal() ? counts_.variable_orbits : counts_.pair_orbits);
      if (!orbits[orbit].is_diagonal()) counts_.fixed_pairs -= members;
    }
    count_orbit(orbit, 1, counts_);
  }
  for (const Edge& edge : graph.edges()) flip(edge.u, edge.v);
  if (!graph.has_ties()) return;
  for (const std::vector<Pair>& entries : entries_by_class(graph)) {
    if (entries.size() > 1) tie(entries);
  }
}

// A tied entry takes the label of the first of its color that is met.
ColoredGraph OrbitGraph::graph() const {
  std::vector<int> tie_labels(colors_.size(), -1);
  const auto label = [&](int u, int v, int own) {
    const int tie = tie_of(u, v);
    if (tie >= 0 && tie_labels[tie] < 0) tie_labels[tie] = own;
    return tie < 0 ? own : tie_labels[tie];
  };
  std::vector<int> vertices(size_);
  std::vector<Edge> edges;
  edges.reserve(edges_);
  for (int u = 0; u < space_.size(); ++u) {
    vertices[u] = label(u, u, u);
    for_neighbors(u, [&](int v) {
      if (v > u) edges.push_back({u, v, label(u, v, static_cast<int>(edges.size()))});
    });
  }
  return {std::move(vertices), std::move(edges)};
}

// An edge brings its own term, and one more common neighbor to the other two of each triangle.
double OrbitGraph::edge_stand_in(int u, int v) const {
  const int own = has_edge(u, v) ? 1 : 0;
  const double* lone_terms = space_.lone_edge_terms();
  const bool has_ties = tied_away_edges_ > 0;
  const auto rise = [&](int end, int w) {
    const double* terms = has_ties ? space_.tied_edge_terms(tied_count(end, w)) : lone_terms;
    const int others = common_[end * size_ + w] - own;
    return terms[others + 1] - terms[others];
  };
  int triangles = 0;
  double sum = 0.0;
  for_common_neighbors(u, v, [&](int w) {
    ++triangles;
    sum += rise(u, w) + rise(v, w);
  });
  return sum + lone_terms[triangles] - half_log_scales_[u] - half_log_scales_[v];
}

// The part of the stand-in for variables that share K_vv, but not all their edges.
double OrbitGraph::shared_unit_term(int v) const {
  if (lone_ends_.empty() || tied_count(v, v) == 1) return 0.0;
  double own = 0.0;
  for_color({v, v}, [&](Pair entry) { own += space_.own_ends_term(lone_ends_[entry.first]); });
  return space_.pooled_ends_term(tied_count(v, v), pooled_ends_[tie_of(v, v)]) - own;
}

bool OrbitGraph::is_in_another_group(int u, int v) const {
  const GroupLayout& layout = space_.layout();
  for (int group = 0; group < layout.groups(); ++group) {
    const auto there = [&](int place) { return layout.place(group, layout.variable_at(place)); };
    if (group != layout.group_at(u) && has_edge(there(u), there(v))) return true;
  }
  return false;
}

void OrbitGraph::count_lone_ends(Pair edge, int sign) {
  if (lone_ends_.empty()) return;
  for (const int end : {edge.first, edge.second}) {
    const int own = lone_ends_[end] += sign;
    const int tie = tie_of(end, end);
    if (tie < 0) continue;
    const int members = tied_count(end, end);
    const int pooled = pooled_ends_[tie] += sign;
    stand_in_ += space_.pooled_ends_term(members, pooled) -
                 space_.pooled_ends_term(members, pooled - sign) - space_.own_ends_term(own) +
                 space_.own_ends_term(own - sign);
  }
}

void OrbitGraph::flip(int u, int v) {
  const int sign = has_edge(u, v) ? -1 : 1;
  stand_in_ += sign * edge_stand_in(u, v);
  count_lone_ends({u, v}, sign);
  const int orbit = space_.orbits().of(u, v);
  // With groups, the user's odds are those of an edge in any of them.
  if (space_.constraints().has_edge_odds() && !is_in_another_group(u, v)) {
    user_log_odds_ += sign * space_.constraints().edge_log_odds(u, v);
  }
  int triangles = 0;
  for_common_neighbors(u, v, [&](int w) {
    ++triangles;
    common(u, w) = common(w, u) += sign;
    common(v, w) = common(w, v) += sign;
  });
  common(u, v) = common(v, u) = triangles;
  bits_[u * words_ + v / 64] ^= std::uint64_t{1} << (v % 64);
  bits_[v * words_ + u / 64] ^= std::uint64_t{1} << (u % 64);
  edges_ += sign;
  if (orbit < 0) {
    counts_.fixed_edges += sign;
    return;
  }
  begin_changing(orbit);
  present_[orbit] += sign;
  const int number = space_.orbits().number(u, v);
  colors_[number] = sign > 0 ? EntryColor{number, 1} : EntryColor();
  ++epoch_;
}

// All terms of the stand-in that depend on whether these entries are one color, or each their own.
double OrbitGraph::terms_of_color(std::span<const Pair> entries) const {
  const auto [first, second] = entries[0];
  const int members = tied_count(first, second);
  double sum = 0.0;
  if (first != second) {
    const double* terms = space_.tied_edge_terms(members);
    for (const auto& [u, v] : entries) {
      sum +=
          terms[common_[u * size_ + v]] - share(u, v) * (half_log_scales_[u] + half_log_scales_[v]);
    }
    return sum;
  }
  double scale = 0.0;
  for (const Pair& entry : entries) {
    const int u = entry.first;
    for_neighbors(u, [&](int v) { sum -= share(u, v) * half_log_scales_[u]; });
    scale += space_.scale(u) / members;
    if (members == 1) sum += space_.lone_vertex_term(u);
  }
  if (members == 1) return sum;
  return sum + vertex_color_term(space_.delta(), members, scale) + shared_unit_term(first);
}

void OrbitGraph::set_color(std::span<const Pair> entries, bool tied) {
  const SymmetryOrbits& orbits = space_.orbits();
  const int orbit = orbits.of(entries[0].first, entries[0].second);
  const bool diagonal = orbits[orbit].is_diagonal();
  const int members = static_cast<int>(entries.size());
  const double before = terms_of_color(entries);
  begin_changing(orbit);
  int first = orbits.entry_count();
  double scale = 0.0;
  for (const auto& [u, v] : entries) {
    first = std::min(first, orbits.number(u, v));
    scale += space_.scale(u) / members;
  }
  if (diagonal && !lone_ends_.empty()) {
    pooled_ends_[first] = 0;
    for (const Pair& entry : entries) pooled_ends_[first] += lone_ends_[entry.first];
  }
  const double pooled = diagonal && tied ? 0.5 * std::log(scale) : 0.0;
  for (const auto& [u, v] : entries) {
    const int number = orbits.number(u, v);
    colors_[number] = tied ? EntryColor{first, members} : EntryColor{number, 1};
    if (diagonal) half_log_scales_[u] = tied ? pooled : space_.half_log_scale(u);
  }
  (diagonal ? tied_away_vertices_ : tied_away_edges_) += tied ? members - 1 : 1 - members;
  stand_in_ += terms_of_color(entries) - before;
  for (const Pair& entry : entries) {
    if (!diagonal) count_lone_ends(entry, tied ? -1 : 1);
  }
  ++epoch_;
}

void OrbitGraph::tie(std::span<const Pair> entries) { set_color(entries, true); }

void OrbitGraph::untie(Pair entry) {
  if (tie_of(entry.first, entry.second) < 0) return;
  untied_.clear();
  for_color(entry, [&](Pair member) { untied_.push_back(member); });
  set_color(untied_, false);
}

void OrbitGraph::set_tied(int orbit, bool tied) {
  if (tied != is_tied(orbit)) set_color(space_.orbits()[orbit].entries, tied);
}

double OrbitGraph::log_units() const {
  double sum = 0.0;
  for (int u = 0; u < space_.size(); ++u) {
    double colors = 2.0 * share(u, u);
    for_neighbors(u, [&](int v) { colors += share(u, v); });
    sum += colors * half_log_scales_[u];
  }
  return sum;
}

}  // namespace cerise
