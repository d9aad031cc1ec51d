#include "sampler/general/state/orbit_graph.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cerise/error.hpp"
#include "sampler/target/priors/orbits.hpp"

namespace cerise {
namespace {

// More than the number of edges strays in a sweep.
constexpr int remembered_edge_counts = 512;

}  // namespace

// It notes whether the prior asks for more than the counts. If it does not, its answer holds for
// all graphs with these counts, so it may be asked about one that the chain is not at.
class OrbitGraph::View : public OrbitView {
 public:
  View(const OrbitGraph& structure, int extra_edges)
      : of_(structure), extra_(extra_edges), counts_(structure.counts_) {
    counts_.fixed_edges += extra_edges;
  }

  int size() const override { return of_.space_.size(); }
  int edge_count() const override { return of_.edges_ + extra_; }
  int vertex_class_count() const override { return size() - of_.tied_away_vertices_; }
  int edge_class_count() const override { return edge_count() - of_.tied_away_edges_; }
  const OrbitCounts& orbit_counts() const override { return counts_; }

  bool has_edge(int u, int v) const override { return read().has_edge(u, v); }
  bool same_class(int u, int v) const override {
    return u == v || (read().tie_of(u, u) >= 0 && of_.tie_of(u, u) == of_.tie_of(v, v));
  }
  ColoredGraph graph() const override { return read().graph(); }
  const GraphTotals& totals() const override {
    throw InputError("the prior '" + of_.space_.target().settings().prior +
                     "' weighs free colorings, which the general space does not have; choose "
                     "orbits, edges, beta-binomial or uniform");
  }

  bool was_read() const { return was_read_; }

 protected:
  const OrbitGraph& read() const {
    was_read_ = true;
    return of_;
  }

  const OrbitGraph& of_;
  int extra_;
  OrbitCounts counts_;
  mutable bool was_read_ = false;
};

// With groups, the prior weighs the graph of the pairs that have an edge in any of them.
class OrbitGraph::UnionView final : public View {
 public:
  explicit UnionView(const OrbitGraph& structure) : View(structure, 0) {
    counts_ = {.fixed_pairs = counts_.pair_orbits, .fixed_edges = counts_.occupied_orbits};
  }

  int size() const override { return of_.space_.layout().variables(); }
  int edge_count() const override { return counts_.fixed_edges; }
  int vertex_class_count() const override { return size(); }
  int edge_class_count() const override { return edge_count(); }
  bool has_edge(int u, int v) const override {
    return of_.present_[of_.space_.orbits().of(u, v)] > 0;
  }
  bool same_class(int u, int v) const override { return u == v; }
  ColoredGraph graph() const override {
    std::vector<Edge> edges;
    for (int u = 0; u < size(); ++u) {
      for (int v = u + 1; v < size(); ++v) {
        if (has_edge(u, v)) edges.push_back({u, v, static_cast<int>(edges.size())});
      }
    }
    return {ColoredGraph::empty(size()).vertex_classes(), std::move(edges)};
  }
};

OrbitGraph::OrbitGraph(const GeneralSpace& space)
    : space_(space),
      size_(space.size()),
      words_((size_ + 63) / 64),
      common_(size_ * size_),
      known_(remembered_edge_counts) {}

void OrbitGraph::load(const ColoredGraph& graph) {
  const SymmetryOrbits& orbits = space_.orbits();
  bits_.assign(size_ * words_, 0);
  tied_.assign(orbits.count(), 0);
  present_.assign(orbits.count(), 0);
  lone_ends_.assign(space_.layout().has_groups() ? size_ : 0, 0);
  edges_ = tied_away_vertices_ = tied_away_edges_ = 0;
  stand_in_ = user_log_odds_ = 0.0;
  prior_reads_graph_ = false;
  ++epoch_;
  counts_ = {.fixed_pairs = static_cast<int>(size_ * (size_ - 1) / 2)};
  for (int orbit = 0; orbit < orbits.count(); ++orbit) {
    if (orbits[orbit].is_diagonal()) {
      ++counts_.variable_orbits;
    } else if (orbits[orbit].size() > 1) {
      ++counts_.pair_orbits;
      counts_.fixed_pairs -= orbits[orbit].size();
    }
    count_orbit(orbit, 1);
  }
  for (const Edge& edge : graph.edges()) flip(edge.u, edge.v);
  const auto color = [&](Pair entry) {
    const auto [u, v] = entry;
    return u == v ? graph.vertex_class(u) : graph.edge_class(u, v);
  };
  for (int orbit = 0; orbit < orbits.count(); ++orbit) {
    const std::vector<Pair>& entries = orbits[orbit].entries;
    if (entries.size() > 1 && color(entries[0]) >= 0 && color(entries[0]) == color(entries[1])) {
      set_tied(orbit, true);
    }
  }
}

// A tied entry takes the label of the first of its orbit that is met.
ColoredGraph OrbitGraph::graph() const {
  std::vector<int> orbit_labels(tied_.size(), -1);
  const auto label = [&](int u, int v, int own) {
    const int orbit = tie_of(u, v);
    if (orbit >= 0 && orbit_labels[orbit] < 0) orbit_labels[orbit] = own;
    return orbit < 0 ? own : orbit_labels[orbit];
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

// Enters an orbit into the counts, or takes it out before it changes.
void OrbitGraph::count_orbit(int orbit, int sign) {
  const int members = space_.orbits()[orbit].size();
  const int present = present_[orbit];
  const int tied_away = is_tied(orbit) ? sign * (members - 1) : 0;
  if (space_.orbits()[orbit].is_diagonal()) {
    counts_.tied_variable_orbits += is_tied(orbit) ? sign : 0;
    tied_away_vertices_ += tied_away;
  } else if (members == 1) {
    counts_.fixed_edges += sign * present;
  } else if (present > 0) {
    counts_.occupied_orbits += sign;
    counts_.tied_orbits += is_tied(orbit) ? sign : 0;
    tied_away_edges_ += tied_away;
    if (is_tied(orbit)) return;
    // A required edge leaves groups no choice of who has it.
    const auto [u, v] = space_.orbits()[orbit].entries[0];
    if (!lone_ends_.empty() && space_.constraints().requires_edge(u, v)) return;
    counts_.further_edges += sign * (present - 1);
    counts_.missing_edges += sign * (members - present);
    if (present < members) counts_.log_filled += sign * std::log(1.0 * present / members);
  }
}

// An edge brings its own term, and one more common neighbor to the other two of each triangle.
double OrbitGraph::edge_stand_in(int u, int v) const {
  const int own = has_edge(u, v) ? 1 : 0;
  const auto rise = [&](int end, int w) {
    const int orbit = tie_of(end, w);
    const double* terms = orbit < 0 ? space_.lone_edge_terms() : space_.tied_edge_terms(orbit);
    const int others = common_[end * size_ + w] - own;
    return terms[others + 1] - terms[others];
  };
  int triangles = 0;
  double sum = 0.0;
  for_common_neighbors(u, v, [&](int w) {
    ++triangles;
    sum += rise(u, w) + rise(v, w);
  });
  return sum + space_.lone_edge_terms()[triangles] - half_log_scale(u) - half_log_scale(v);
}

// The part of the stand-in for groups that share K_vv, but not all their edges at v.
double OrbitGraph::shared_unit_term(int v) const {
  const int orbit = tie_of(v, v);
  if (orbit < 0 || lone_ends_.empty()) return 0.0;
  int ends = 0;
  double own = 0.0;
  for (const auto& [place, same] : space_.orbits()[orbit].entries) {
    ends += lone_ends_[place];
    own += space_.own_ends_term(lone_ends_[place]);
  }
  return space_.pooled_ends_term(ends) - own;
}

void OrbitGraph::count_lone_ends(Pair edge, int sign) {
  if (lone_ends_.empty()) return;
  for (const int end : {edge.first, edge.second}) {
    stand_in_ -= shared_unit_term(end);
    lone_ends_[end] += sign;
    stand_in_ += shared_unit_term(end);
  }
}

void OrbitGraph::flip(int u, int v) {
  const int sign = has_edge(u, v) ? -1 : 1;
  stand_in_ += sign * edge_stand_in(u, v);
  count_lone_ends({u, v}, sign);
  const int orbit = space_.orbits().of(u, v);
  // With groups, the user's odds are those of an edge in any of them.
  if (lone_ends_.empty() || present_[orbit] == (sign > 0 ? 0 : 1)) {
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
  count_orbit(orbit, -1);
  present_[orbit] += sign;
  count_orbit(orbit, 1);
  ++epoch_;
}

// All terms of the stand-in that depend on whether the orbit is tied.
double OrbitGraph::terms_of_orbit(int orbit) const {
  const Orbit& members = space_.orbits()[orbit];
  const auto share = [&](int tie) { return tie < 0 ? 1.0 : 1.0 / space_.orbits()[tie].size(); };
  double sum = 0.0;
  if (members.is_diagonal()) {
    for (const Pair& entry : members.entries) {
      const int u = entry.first;
      for_neighbors(u, [&](int v) { sum -= share(tie_of(u, v)) * half_log_scale(u); });
    }
    return sum + (is_tied(orbit) ? space_.vertex_tie_term(orbit) : 0.0) +
           shared_unit_term(members.entries[0].first);
  }
  const double* terms = is_tied(orbit) ? space_.tied_edge_terms(orbit) : space_.lone_edge_terms();
  for (const auto& [u, v] : members.entries) {
    sum += terms[common_[u * size_ + v]] -
           share(tie_of(u, v)) * (half_log_scale(u) + half_log_scale(v));
  }
  return sum;
}

void OrbitGraph::set_tied(int orbit, bool tied) {
  if (tied == is_tied(orbit)) return;
  const double before = terms_of_orbit(orbit);
  count_orbit(orbit, -1);
  tied_[orbit] = tied ? 1 : 0;
  count_orbit(orbit, 1);
  stand_in_ += terms_of_orbit(orbit) - before;
  for (const Pair& entry : space_.orbits()[orbit].entries) {
    if (entry.first != entry.second) count_lone_ends(entry, tied ? -1 : 1);
  }
  ++epoch_;
}

double OrbitGraph::log_prior() const {
  const Prior& prior = space_.target().prior();
  if (!space_.layout().has_groups()) return prior.log_weight(View(*this, 0)) + user_log_odds_;
  return prior.log_weight(UnionView(*this)) + user_log_odds_ +
         log_prior_of_differences(counts_, space_.forced_ties());
}

double OrbitGraph::weight_by_count(int extra_edges) {
  const int edges = edges_ + extra_edges;
  KnownWeight& known = known_[edges % remembered_edge_counts];
  if (known.epoch != epoch_ || known.edges != edges) {
    const View view(*this, extra_edges);
    known = {epoch_, edges, space_.target().prior().log_weight(view)};
    prior_reads_graph_ = prior_reads_graph_ || view.was_read();
  }
  return known.weight;
}

std::optional<double> OrbitGraph::log_prior_of_another_edge() {
  if (counts_.fixed_edges == counts_.fixed_pairs) return 0.0;  // there is none to add
  const double now = prior_reads_graph_ ? 0.0 : weight_by_count(0);
  const double then = prior_reads_graph_ ? 0.0 : weight_by_count(1);
  return prior_reads_graph_ ? std::nullopt : std::optional(then - now);
}

double OrbitGraph::edge_log_odds(int u, int v) {
  const int sign = has_edge(u, v) ? -1 : 1;
  const double now = prior_reads_graph_ ? 0.0 : weight_by_count(0);
  const double then = prior_reads_graph_ ? 0.0 : weight_by_count(sign);
  if (!prior_reads_graph_) {
    return sign * (then - now) + space_.constraints().edge_log_odds(u, v) - edge_stand_in(u, v);
  }
  const double before = log_weight();
  flip(u, v);
  const double after = log_weight();
  flip(u, v);
  return sign * (after - before);
}

double OrbitGraph::log_units() const {
  const auto share = [&](int u, int v) {
    const int tie = tie_of(u, v);
    return tie < 0 ? 1.0 : 1.0 / space_.orbits()[tie].size();
  };
  double sum = 0.0;
  for (int u = 0; u < space_.size(); ++u) {
    double colors = 2.0 * share(u, u);
    for_neighbors(u, [&](int v) { colors += share(u, v); });
    sum += colors * half_log_scale(u);
  }
  return sum;
}

}  // namespace cerise
