// What the priors `patterns`, `cliques` and `blocks` charge for the parts of a graph.
#pragma once

#include <cstdint>
#include <functional>

namespace cerise {

// log(k! (k - 1)! (m - k)! / (m! m!)): the part of the log weight of a partition of m things into k
// parts that does not depend on their sizes. Adding log n! for each part gives all of it.
double log_partition_base(int things, int parts);

// 1 / ((M + 1) C(M, L)): that these L of the M blocks have edges.
double log_filled_blocks_prior(std::int64_t classes, int tied_classes, int filled);

// Both of the above, where the only edges are inside the tied classes.
inline double log_class_count_prior(int variables, int classes, int tied_classes) {
  return log_partition_base(variables, classes) +
         log_filled_blocks_prior(classes, tied_classes, tied_classes);
}

// The edges between two vertex classes, or inside one. It is regular when each of its colors has
// one degree on each class.
struct EdgeBlock {
  int near_size = 0;
  int far_size = 0;  // 0 inside a class
  int edges = 0;
  int colors = 0;
  double log_color_orders = 0.0;   // log m! over the numbers of edges of each color
  double log_automorphisms = 0.0;  // that keep every color; only of a regular block

  bool is_inner() const { return far_size == 0; }
  std::int64_t pairs() const;
};

// A class that consists of equal cliques, all of one color. One clique is an exchangeable set.
EdgeBlock equal_cliques(int cliques, int size);
// All edges between two classes, in one color.
EdgeBlock complete_between(int size, int other_size);
// A class with every edge, where color(u, v) is a small number from 0, for u < v. This counts the
// automorphisms, which takes some microseconds: keep the result.
EdgeBlock colored_clique(int size, const std::function<int(int, int)>& color);

// Each is minus a log weight. The three priors differ only in the price of a regular block.
double irregular_block_price(const EdgeBlock& block, int variables);
double price_under_blocks(const EdgeBlock& block);
double price_under_cliques(const EdgeBlock& block);
double price_under_patterns(const EdgeBlock& block);

// What `cliques` charges less than `blocks`.
double clique_refund(const EdgeBlock& block);

}  // namespace cerise
