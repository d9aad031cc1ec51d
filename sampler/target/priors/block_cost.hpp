// Finds the blocks among the edges that leave one vertex class, and adds up their prices.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/algebra/class_shape.hpp"
#include "core/graph/automorphism_count.hpp"
#include "sampler/target/priors/block_prices.hpp"
#include "sampler/target/priors/totals.hpp"

namespace cerise {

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
    FarClass far_class;  // all 0 inside the class
    int color, near, far;
  };

  void add_block(const Entry* first, const Entry* last, int near_size, int variables,
                 BlockSums& sums);
  bool covers_evenly(int class_size);
  bool is_regular(const Entry* first, const Entry* last, int near_size, int far_size);
  double log_automorphisms(const Entry* first, const EdgeBlock& block);

  AutomorphismCounter automorphisms_;
  std::vector<Entry> entries_;
  std::vector<int> ends_;
};

}  // namespace cerise
