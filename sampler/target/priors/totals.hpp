// The sums over a graph that the built-in priors need, kept up to date by difference.
#pragma once

namespace cerise {

struct EdgeBlock;

// A block is a pair of vertex classes, or one class with itself. All its edges belong to the shape
// of the earlier class, so these sums can be cached with that class's term.
struct BlockSums {
  int blocks = 0;     // with edges
  int cells = 0;      // pairs of a block and a color
  int irregular = 0;  // blocks
  double blocks_price = 0.0;
  double clique_refund = 0.0;
  double patterns_price = 0.0;

  // Of edges between variables that are alone in their classes: each is a block that costs nothing.
  static BlockSums of_plain_edges(int edges) { return {edges, edges}; }
  static BlockSums of_regular(const EdgeBlock& block);
  static BlockSums of_irregular(const EdgeBlock& block, int variables);

  void add(const BlockSums& other, int sign) {
    blocks += sign * other.blocks;
    cells += sign * other.cells;
    irregular += sign * other.irregular;
    blocks_price += sign * other.blocks_price;
    clique_refund += sign * other.clique_refund;
    patterns_price += sign * other.patterns_price;
  }
};

struct GraphTotals {
  int tied_classes = 0;           // vertex classes of two or more
  double class_log_sizes = 0.0;   // log n over the vertex classes
  double class_log_gammas = 0.0;  // log (n - 1)! over the vertex classes
  double color_log_gammas = 0.0;  // the same over the edge classes
  double group_bases = 0.0;       // log_partition_base() over the groups of variables
  double edge_log_odds = 0.0;     // from the user's matrix of edge probabilities
  BlockSums block_sums;

  // Adds a vertex class and the blocks of its shape, or with sign -1 takes them away.
  void count_class(int size, const BlockSums& blocks, int sign);
  // A group of `members` variables that had `classes` classes gains one, or with sign -1 loses one.
  void count_class_in_group(int members, int classes, int sign);
};

}  // namespace cerise
