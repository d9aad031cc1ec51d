// The default prior: a graph costs what it takes to describe its classes, then block by block.
#include "core/algebra/logarithms.hpp"
#include "sampler/target/priors/block_cost.hpp"
#include "sampler/target/priors/built_in.hpp"
#include "sampler/target/priors/totals.hpp"

namespace cerise {
namespace {

class BlocksPrior : public Prior {
 public:
  explicit BlocksPrior(bool counts_cliques) : counts_cliques_(counts_cliques) {}

  double log_weight(const GraphView& graph) const override {
    const GraphTotals& totals = graph.totals();
    const double partition = totals.group_bases + totals.class_log_gammas + totals.class_log_sizes;
    const int shared = totals.cells - graph.edge_class_count();
    return partition +
           log_filled_blocks_prior(graph.vertex_class_count(), totals.tied_classes, totals.blocks) -
           totals.block_cost + (counts_cliques_ ? totals.clique_refund : 0.0) -
           (shared > 0 ? shared * std::log(totals.cells) : 0.0);
  }

 private:
  bool counts_cliques_;
};

}  // namespace

PriorDefinition blocks_prior() {
  return {
      "blocks", "charges a graph what it takes to describe it, class by class and block by block",
      nullptr, [](int, const PriorParameters&) { return std::make_unique<BlocksPrior>(false); }};
}

PriorDefinition cliques_prior() {
  return {"cliques",
          "like blocks, but exchangeable cliques in one class cost only the ways to form them",
          nullptr, [](int, const PriorParameters&) { return std::make_unique<BlocksPrior>(true); }};
}

}  // namespace cerise
