// A graph with ties on orbits, as a chain changes it, with its weight kept by difference.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "sampler/general/state/space.hpp"

namespace cerise {

class OrbitGraph {
 public:
  explicit OrbitGraph(const GeneralSpace& space);

  // The graph is a member of the space.
  void load(const ColoredGraph& graph);
  ColoredGraph graph() const;

  const GeneralSpace& space() const { return space_; }
  int edge_count() const { return edges_; }
  bool has_edge(int u, int v) const { return (row(u)[v / 64] >> (v % 64) & 1U) != 0; }
  bool is_tied(int orbit) const { return tied_[orbit] != 0; }
  // The tied orbit that an entry belongs to, or -1.
  int tie_of(int u, int v) const {
    const int orbit = space_.orbits().of(u, v);
    return orbit >= 0 && is_tied(orbit) ? orbit : -1;
  }

  // In increasing order.
  template <class Visit>
  void for_neighbors(int u, Visit visit) const {
    for_common_neighbors(u, u, visit);
  }

  // Adds or deletes an edge outside the tied orbits.
  void flip(int u, int v);
  // An orbit of pairs must be wholly present.
  void set_tied(int orbit, bool tied);

  // log w(G), the user's odds included.
  double log_prior() const;
  // The logarithm of the stand-in, less that of the graph without edges and ties.
  double stand_in() const { return stand_in_; }
  double log_weight() const { return log_prior() - stand_in_; }

  // log_weight() with an edge between two unmoved variables, less without it.
  double edge_log_odds(int u, int v);
  // The prior's part in the odds of one more such edge, if it depends on the counts alone.
  std::optional<double> log_prior_of_another_edge();

  // What turns the logarithm of the stand-in into that for K in the units of D.
  double log_units() const;

 private:
  class View;
  class UnionView;

  const std::uint64_t* row(int u) const { return &bits_[u * words_]; }
  std::uint16_t& common(int u, int v) { return common_[u * size_ + v]; }
  double half_log_scale(int v) const { return space_.half_log_scale(v, tie_of(v, v) >= 0); }
  double edge_stand_in(int u, int v) const;
  double weight_by_count(int extra_edges);
  void count_orbit(int orbit, int sign);
  double terms_of_orbit(int orbit) const;
  double shared_unit_term(int v) const;
  void count_lone_ends(Pair edge, int sign);

  template <class Visit>
  void for_common_neighbors(int u, int v, Visit visit) const {
    for (std::size_t word = 0; word < words_; ++word) {
      for (std::uint64_t bits = row(u)[word] & row(v)[word]; bits != 0; bits &= bits - 1) {
        visit(static_cast<int>(64 * word) + std::countr_zero(bits));
      }
    }
  }

  // The prior's weight at a number of edges, valid while nothing changes in a listed orbit.
  struct KnownWeight {
    std::uint64_t epoch = 0;
    int edges = 0;
    double weight = 0.0;
  };

  const GeneralSpace& space_;
  std::size_t size_;
  std::size_t words_;
  std::vector<std::uint64_t> bits_;
  std::vector<std::uint16_t> common_;  // the number of common neighbors, kept for edges only
  std::vector<char> tied_;             // by orbit
  std::vector<int> present_;           // by orbit
  std::vector<int> lone_ends_;         // with groups: by variable, its edges that are not tied
  int edges_ = 0;
  int tied_away_vertices_ = 0;
  int tied_away_edges_ = 0;
  OrbitCounts counts_;
  double stand_in_ = 0.0;
  double user_log_odds_ = 0.0;
  bool prior_reads_graph_ = false;  // found out when it first does
  std::uint64_t epoch_ = 1;
  std::vector<KnownWeight> known_;
};

}  // namespace cerise
