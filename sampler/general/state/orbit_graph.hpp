// A graph with ties on orbits, as a chain changes it, with its weight kept by difference.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "sampler/general/state/space.hpp"
#include "sampler/target/priors/partitions.hpp"

namespace cerise {

class OrbitGraph {
 public:
  explicit OrbitGraph(const GeneralSpace& space);

  // The graph is a member of the space.
  void load(const ColoredGraph& graph);
  ColoredGraph graph() const;

  const GeneralSpace& space() const { return space_; }
  bool is_occupied(int orbit) const { return present_[orbit] > 0; }
  int edge_count() const { return edges_; }
  int color_count() const {
    return space_.size() + edges_ - tied_away_vertices_ - tied_away_edges_;
  }
  bool has_edge(int u, int v) const { return (row(u)[v / 64] >> (v % 64) & 1U) != 0; }
  // Whether all its entries, of two or more, share one value.
  bool is_tied(int orbit) const {
    const int size = colors_[space_.orbits().first_number(orbit)].size;
    return size > 1 && size == space_.orbits()[orbit].size();
  }
  // An entry that is not listed has no number.
  EntryColor color_of(int u, int v) const {
    const int number = space_.orbits().number(u, v);
    return number >= 0 ? colors_[number] : EntryColor{-1, u == v || has_edge(u, v) ? 1 : 0};
  }
  // The number of entries that share the value of a present one.
  int tied_count(int u, int v) const {
    const int number = space_.orbits().number(u, v);
    return number < 0 ? 1 : colors_[number].size;
  }
  // The number of the first of them, or -1 for an entry that is not tied.
  int tie_of(int u, int v) const { return tied_count(u, v) > 1 ? color_of(u, v).first : -1; }
  // Whether a column update must leave the value of an entry as it is.
  bool is_held(int u, int v) const {
    const int number = space_.orbits().number(u, v);
    return number >= 0 && (colors_[number].size > 1 || !space_.frees_untied_entries());
  }
  // Whether another pair in the orbit of this listed one has an edge.
  bool has_other_edge(int u, int v) const {
    return present_[space_.orbits().of(u, v)] > (has_edge(u, v) ? 1 : 0);
  }
  // Visits the entries of its color, for an entry that is listed, in the order of their orbit.
  template <class Visit>
  void for_color(Pair entry, Visit visit) const {
    const int orbit = space_.orbits().of(entry.first, entry.second);
    const int offset = space_.orbits().first_number(orbit);
    const EntryColor color = color_of(entry.first, entry.second);
    for (int number = color.first, left = color.size; left > 0; ++number) {
      if (colors_[number].first != color.first) continue;
      visit(space_.orbits()[orbit].entries[number - offset]);
      --left;
    }
  }
  // The power of the unit of either end that a present entry brings to the constant.
  double share(int u, int v) const {
    return space_.ties_partial_correlations() ? 1.0 : 1.0 / tied_count(u, v);
  }

  // In increasing order.
  template <class Visit>
  void for_neighbors(int u, Visit visit) const {
    for_common_neighbors(u, u, visit);
  }

  // Adds or deletes an edge that is not tied.
  void flip(int u, int v);
  // Two or more entries of one orbit, which are present and not tied.
  void tie(std::span<const Pair> entries);
  // Gives each entry of its color a value of its own.
  void untie(Pair entry);
  // A whole orbit, which is present and has no other ties.
  void set_tied(int orbit, bool tied);

  // log w(G), the user's odds included.
  double log_prior() const;
  // Its part for the ties of orbits that hold in part.
  double log_prior_of_partitions() const { return counts().log_partitions; }
  // The logarithm of the stand-in, less that of the graph without edges and ties.
  double stand_in() const { return stand_in_; }
  double log_weight() const { return log_prior() - stand_in_; }

  // log_weight() with an edge that is not tied, less without it.
  double edge_log_odds(int u, int v);
  // The prior's part in the odds of one more edge between unmoved variables, if it depends on the
  // counts alone.
  std::optional<double> log_prior_of_another_edge();

  // What turns the logarithm of the stand-in into that for K in the units of D.
  double log_units() const;

 private:
  class View;
  class UnionView;

  const std::uint64_t* row(int u) const { return &bits_[u * words_]; }
  std::uint16_t& common(int u, int v) { return common_[u * size_ + v]; }
  double edge_stand_in(int u, int v) const;
  double weight_by_count(int extra_edges);
  void count_orbit(int orbit, int sign, OrbitCounts& counts) const;
  void count_whole_orbit(int orbit, int sign, OrbitCounts& counts) const;
  void begin_changing(int orbit);
  OrbitCounts counts() const;
  double terms_of_color(std::span<const Pair> entries) const;
  void set_color(std::span<const Pair> entries, bool tied);
  bool is_in_another_group(int u, int v) const;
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
  std::vector<EntryColor> colors_;     // by the number of a listed entry
  std::vector<int> present_;           // by orbit
  std::vector<int> lone_ends_;  // by variable, its edges that are not tied, if the space pools them
  std::vector<int> pooled_ends_;  // their sums over colors, by the number of the first variable
  std::vector<double> half_log_scales_;  // of the mean of D over each variable's class
  std::vector<Pair> untied_;
  int edges_ = 0;
  int tied_away_vertices_ = 0;
  int tied_away_edges_ = 0;
  OrbitCounts counts_;  // without the orbit that changed last, which is likely to change again
  int changing_ = -1;
  double stand_in_ = 0.0;
  double user_log_odds_ = 0.0;
  bool prior_reads_graph_ = false;  // found out when it first does
  std::uint64_t epoch_ = 1;
  std::vector<KnownWeight> known_;
};

}  // namespace cerise
