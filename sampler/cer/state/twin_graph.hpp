// A decomposable graph whose only ties are those of exchangeable variables.
//
// The members of a class, its twins, have the same neighbors. They are all joined or not at all,
// and each pair of adjacent classes is a complete block with a color of its own. Nearly all the
// ties that real data support are of this kind, and here a change needs no elimination order.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "sampler/cer/state/bit_rows.hpp"
#include "sampler/cer/state/working_graph.hpp"

namespace cerise {

// A class goes by its leader, which is its first member.
struct TwinEdit {
  enum Kind {
    flip_block,   // adds or deletes all edges between the classes a and b
    flip_inside,  // the same inside the class a
    join,         // the lone variable a becomes a twin in the class of the variable b
    leave         // the reverse
  };
  Kind kind;
  int a, b;

  TwinEdit inverse() const { return {kind == join ? leave : kind == leave ? join : kind, a, b}; }
};

class TwinGraph {
 public:
  // Of a symmetric CER graph. False, and nothing is loaded, when it has ties of another kind.
  bool load(const WorkingGraph& graph);
  static bool can_hold(const WorkingGraph& graph);

  // Edits the graph that was loaded into this one.
  void write_changes(WorkingGraph& graph) const;

  ColoredGraph canonical() const;

  int size() const { return static_cast<int>(leaders_.size()); }
  int leader(int v) const { return leaders_[v]; }
  const std::vector<int>& members(int c) const { return members_[c]; }  // increasing
  int class_size(int c) const { return static_cast<int>(members_[c].size()); }
  // A lone variable counts as a clique.
  bool is_clique(int c) const { return !sets_.has(separate, c); }
  // Stands for the members and for is_clique().
  std::uint64_t name(int c) const { return names_[c]; }
  bool adjacent(int u, int v) const { return rows_.has(u, v); }

  // Whether the graph stays decomposable when the block of two classes is flipped. If so, `common`
  // is the sum of the names of their common neighbors.
  bool can_flip(int a, int b, std::uint64_t& common) const {
    return rows_.words() == 1 ? test_flip<1>(a, b, common) : test_flip<0>(a, b, common);
  }
  bool is_simplicial(int c) const;

  // The other classes that are next to just one of a and b, in increasing order. False when there
  // are more than `most`.
  bool differing_neighbors(int a, int b, int most, std::vector<int>& classes) const;
  void list_classes(std::vector<int>& classes) const;

  // The other classes next to both a and b, which may be the same, in increasing order.
  void common_neighbors(int a, int b, std::vector<int>& classes) const;

  void apply(const TwinEdit& edit);

 private:
  enum Set { leading, separate };  // rows of sets_
  // Rows of scratch_. The last is one connected component, or empty.
  enum Scratch { shared, open, front, next, component };

  template <int Words>
  bool test_flip(int a, int b, std::uint64_t& common) const;
  bool are_connected(int a, int b) const {
    if (!scratch_.has(component, a)) find_component(a);
    return scratch_.has(component, b);
  }
  void find_component(int v) const;
  void install_class(std::vector<int> members);
  void remove_class(int c);

  BitRows rows_, loaded_rows_;  // by variable: its neighbors
  BitRows member_rows_;         // by class
  BitRows sets_;
  mutable BitRows scratch_;
  std::vector<int> leaders_;
  std::vector<std::vector<int>> members_;
  std::vector<std::uint64_t> names_;
};

// With the number of words known to the compiler, or 0.
//
// The common neighbors must be a clique. A new block must not close a cycle without a chord either,
// and in a decomposable graph the shortest such cycle stays next to all the common neighbors.
template <int Words>
bool TwinGraph::test_flip(int a, int b, std::uint64_t& common) const {
  const int words = Words > 0 ? Words : rows_.words();
  BitWord local[4][std::max(Words, 1)];
  const auto scratch = [&](Scratch row) { return Words > 0 ? local[row] : scratch_[row]; };
  const auto row = [&](const BitRows& rows, int v) { return rows[0] + std::ptrdiff_t{v} * words; };
  const BitWord* leaders = row(sets_, leading);
  const BitWord* of_a = row(rows_, a);
  const BitWord* of_b = row(rows_, b);
  BitWord* both = scratch(shared);
  BitWord* way = scratch(open);

  BitWord faults = 0;
  for (int i = 0; i < words; ++i) {
    both[i] = of_a[i] & of_b[i] & leaders[i];
    way[i] = leaders[i];
    faults |= both[i] & row(sets_, separate)[i];
  }
  common = 0;
  for_each_bit(
      words, [&](int i) { return both[i]; },
      [&](int c) {
        common += names_[c];
        for (int i = 0; i < words; ++i) way[i] &= row(rows_, c)[i] | row(member_rows_, c)[i];
      });
  for (int i = 0; i < words; ++i) faults |= both[i] & ~way[i];
  if (faults != 0) return false;
  if ((of_a[b >> 6] >> (b & 63) & 1U) != 0) return true;

  // Twins that are not joined would close a 4-cycle with any two neighbors that are not.
  if (!is_clique(a) || !is_clique(b)) {
    const BitWord* of_separate = is_clique(a) ? of_b : of_a;
    for (int i = 0; i < words; ++i) faults |= of_separate[i] & leaders[i] & ~both[i];
    return faults == 0 && (is_clique(a) || is_clique(b));
  }

  if (common == 0) return !are_connected(a, b);

  BitWord* ahead = scratch(front);
  BitWord* beyond = scratch(next);
  BitWord moving = 0;
  BitWord arriving = 0;
  for (int i = 0; i < words; ++i) {
    way[i] &= ~both[i];
    moving |= ahead[i] = of_a[i] & way[i];
    arriving |= of_b[i] & way[i];
  }
  while (moving != 0 && arriving != 0) {
    for (int i = 0; i < words; ++i) beyond[i] = 0;
    for_each_bit(
        words, [&](int i) { return ahead[i]; },
        [&](int c) {
          for (int i = 0; i < words; ++i) beyond[i] |= row(rows_, c)[i];
        });
    moving = 0;
    for (int i = 0; i < words; ++i) {
      way[i] &= ~ahead[i];
      moving |= ahead[i] = beyond[i] & way[i];
      if ((ahead[i] & of_b[i]) != 0) return false;
    }
  }
  return true;
}

}  // namespace cerise
