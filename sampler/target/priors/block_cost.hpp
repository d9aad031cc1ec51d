// What the `blocks` prior charges for the edges that leave one vertex class.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/algebra/class_shape.hpp"

namespace cerise {

// A block is a pair of vertex classes, or one class with itself. All its edges belong to the shape
// of the earlier class, so these sums can be cached with that class's term.
struct BlockSums {
  int blocks = 0;       // with edges
  int cells = 0;        // pairs of a block and a color
  double cost = 0.0;    // log N + cost, summed over the blocks
  double refund = 0.0;  // what the `cliques` prior charges less
};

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

// The most that the `cliques` prior charges for equal cliques of one color in one class.
double pooled_cliques_cost(int cliques, int size);

// The class at the far end of an edge. Its name is any number but 0 that no other class has.
struct FarClass {
  std::uint64_t name = 0;
  int size = 0;
};

class BlockCost {
 public:
  // `far` follows the shape's outgoing edges. Blocks are added in the order of their names.
  BlockSums sums(const ClassShape& shape, std::span<const FarClass> far, int variables);

 private:
  struct Entry {
    FarClass far_class;  // named 0 inside the class
    int color, near, far;
  };

  void add_block(const Entry* first, const Entry* last, int near_size, int variables,
                 BlockSums& sums);
  bool covers_evenly(int class_size);
  bool is_regular(const Entry* first, const Entry* last, int near_size, int far_size);

  std::vector<Entry> entries_;
  std::vector<int> ends_;
};

}  // namespace cerise
