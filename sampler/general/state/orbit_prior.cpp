// How the prior sees an OrbitGraph, and the odds of one edge.
#include <utility>

#include "cerise/error.hpp"
#include "sampler/general/state/orbit_graph.hpp"
#include "sampler/target/priors/orbits.hpp"

namespace cerise {

// It notes whether the prior asks for more than the counts. If it does not, its answer holds for
// all graphs with these counts, so it may be asked about one that the chain is not at.
class OrbitGraph::View : public OrbitView {
 public:
  View(const OrbitGraph& structure, int extra_edges)
      : of_(structure), extra_(extra_edges), counts_(structure.counts()) {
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
  explicit UnionView(const View& whole) : View(whole) {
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

// Enters an orbit into the counts, or takes it out.
void OrbitGraph::count_orbit(int orbit, int sign, OrbitCounts& counts) const {
  const SymmetryOrbits& orbits = space_.orbits();
  if (!orbits.hold_in_part()) return count_whole_orbit(orbit, sign, counts);
  const int first = orbits.first_number(orbit);
  count_partial_orbit(std::span(colors_).subspan(first, orbits[orbit].size()), first,
                      orbits[orbit].is_diagonal(), space_.layout().groups(), sign, counts);
}

void OrbitGraph::count_whole_orbit(int orbit, int sign, OrbitCounts& counts) const {
  const int members = space_.orbits()[orbit].size();
  const int present = present_[orbit];
  if (space_.orbits()[orbit].is_diagonal()) {
    counts.tied_variable_orbits += is_tied(orbit) ? sign : 0;
  } else if (members == 1) {
    counts.fixed_edges += sign * present;
  } else if (present > 0) {
    counts.occupied_orbits += sign;
    counts.tied_orbits += is_tied(orbit) ? sign : 0;
    if (is_tied(orbit)) return;
    // A required edge leaves groups no choice of who has it.
    const auto [u, v] = space_.orbits()[orbit].entries[0];
    if (space_.layout().has_groups() && space_.constraints().requires_edge(u, v)) return;
    counts.further_edges += sign * (present - 1);
    counts.missing_edges += sign * (members - present);
    if (present < members)
      counts.log_filled += sign * (space_.log_count(present) - space_.log_count(members));
  }
}

void OrbitGraph::begin_changing(int orbit) {
  if (orbit == changing_) return;
  if (changing_ >= 0) count_orbit(changing_, 1, counts_);
  changing_ = orbit;
  if (changing_ >= 0) count_orbit(changing_, -1, counts_);
}

OrbitCounts OrbitGraph::counts() const {
  OrbitCounts all = counts_;
  if (changing_ >= 0) count_orbit(changing_, 1, all);
  return all;
}

double OrbitGraph::log_prior() const {
  const Prior& prior = space_.target().prior();
  const View view(*this, 0);
  const OrbitCounts& counts = view.orbit_counts();
  const double rest = user_log_odds_ + counts.log_partitions;
  if (!space_.layout().has_groups()) return prior.log_weight(view) + rest;
  if (space_.orbits().hold_in_part()) {
    return prior.log_weight(view) + rest +
           log_prior_of_differing(counts.differing_orbits, counts.compared_orbits);
  }
  return prior.log_weight(UnionView(view)) + rest +
         log_prior_of_differences(counts, space_.forced_ties());
}

double OrbitGraph::weight_by_count(int extra_edges) {
  const int edges = edges_ + extra_edges;
  KnownWeight& known = known_[static_cast<std::size_t>(edges) % known_.size()];
  if (known.epoch != epoch_ || known.edges != edges) {
    const View view(*this, extra_edges);
    known = {epoch_, edges, space_.target().prior().log_weight(view)};
    prior_reads_graph_ = prior_reads_graph_ || view.was_read();
  }
  return known.weight;
}

std::optional<double> OrbitGraph::log_prior_of_another_edge() {
  begin_changing(-1);
  if (counts_.fixed_edges == counts_.fixed_pairs) return 0.0;  // there is none to add
  const double now = prior_reads_graph_ ? 0.0 : weight_by_count(0);
  const double then = prior_reads_graph_ ? 0.0 : weight_by_count(1);
  return prior_reads_graph_ ? std::nullopt : std::optional(then - now);
}

double OrbitGraph::edge_log_odds(int u, int v) {
  const int sign = has_edge(u, v) ? -1 : 1;
  if (!prior_reads_graph_ && space_.orbits().of(u, v) < 0) {
    const double now = weight_by_count(0);
    const double gain = sign * (weight_by_count(sign) - now);
    if (!prior_reads_graph_)
      return gain + space_.constraints().edge_log_odds(u, v) - edge_stand_in(u, v);
  }
  const double before = log_weight();
  flip(u, v);
  const double after = log_weight();
  flip(u, v);
  return sign * (after - before);
}

}  // namespace cerise
