#include "sampler/target/priors/totals.hpp"

#include "core/numeric/logarithms.hpp"
#include "sampler/target/priors/block_prices.hpp"

namespace cerise {

BlockSums BlockSums::of_regular(const EdgeBlock& block) {
  return {1,
          block.colors,
          0,
          price_under_blocks(block),
          cerise::clique_refund(block),
          price_under_patterns(block)};
}

BlockSums BlockSums::of_irregular(const EdgeBlock& block, int variables) {
  const double price = irregular_block_price(block, variables);
  return {1, block.colors, 1, price, 0.0, price};
}

void GraphTotals::count_class(int size, const BlockSums& blocks, int sign) {
  block_sums.add(blocks, sign);
  if (size < 2) return;
  tied_classes += sign;
  class_log_sizes += sign * (log_factorial(size) - log_factorial(size - 1));
  class_log_gammas += sign * log_factorial(size - 1);
}

void GraphTotals::count_class_in_group(int members, int classes, int sign) {
  // Midway through an update a group can seem to have no class, or more classes than members.
  const auto base = [members](int count) {
    return count < 1 || count > members ? 0.0 : log_partition_base(members, count);
  };
  group_bases += base(classes + sign) - base(classes);
}

}  // namespace cerise
