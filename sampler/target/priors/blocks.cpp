// Priors under which a graph costs what it takes to describe its classes, then block by block.
#include <algorithm>
#include <cmath>

#include "sampler/target/priors/block_prices.hpp"
#include "sampler/target/priors/built_in.hpp"
#include "sampler/target/priors/totals.hpp"

namespace cerise {
namespace {

class DescriptionPrior : public Prior {
 public:
  // Each takes a price, or a refund, from the sums over the blocks.
  using Sum = double BlockSums::*;
  DescriptionPrior(Sum price, Sum refund, double exception_price)
      : price_(price), refund_(refund), exception_price_(exception_price) {}

  double log_weight(const GraphView& graph) const override {
    const GraphTotals& totals = graph.totals();
    const BlockSums& sums = totals.block_sums;
    const double partition = totals.group_bases + totals.class_log_gammas + totals.class_log_sizes;
    const int shared = sums.cells - graph.edge_class_count();
    return partition +
           log_filled_blocks_prior(graph.vertex_class_count(), totals.tied_classes, sums.blocks) -
           sums.*price_ + (refund_ != nullptr ? sums.*refund_ : 0.0) -
           (shared > 0 ? shared * std::log(sums.cells) : 0.0) -
           (shared + sums.irregular) * exception_price_;
  }

 private:
  Sum price_, refund_;
  double exception_price_;
};

auto description_prior(DescriptionPrior::Sum price, DescriptionPrior::Sum refund = nullptr) {
  return [=](int, const PriorParameters&) {
    return std::make_unique<DescriptionPrior>(price, refund, 0.0);
  };
}

// No symmetry makes an irregular block, or a color in several blocks. A graph has so many places
// for these that chance alone would fill some, so each costs what it takes to name a pair of
// variables.
std::unique_ptr<Prior> make_patterns_prior(int size, const PriorParameters& /*parameters*/) {
  return std::make_unique<DescriptionPrior>(&BlockSums::patterns_price, nullptr,
                                            std::log(std::max(1.0, 0.5 * size * (size - 1))));
}

}  // namespace

ListedPrior patterns_prior() {
  return {
      {"patterns",
       "charges a graph what it takes to describe it; a regular block costs the ways to form it",
       nullptr, make_patterns_prior},
      {.regular_block_price = price_under_patterns}};
}

ListedPrior blocks_prior() {
  return {{"blocks", "like patterns, but a regular block costs an order of its variables", nullptr,
           description_prior(&BlockSums::blocks_price)},
          {.regular_block_price = price_under_blocks}};
}

ListedPrior cliques_prior() {
  return {{"cliques",
           "like blocks, but exchangeable cliques in one class cost only the ways to form them",
           nullptr, description_prior(&BlockSums::blocks_price, &BlockSums::clique_refund)},
          {.regular_block_price = price_under_cliques}};
}

}  // namespace cerise
