// The default prior: a graph costs what it takes to describe its classes, then block by block.
#include "core/algebra/logarithms.hpp"
#include "sampler/priors/built_in.hpp"
#include "sampler/state/totals.hpp"

namespace cerise {
namespace {

class BlocksPrior : public Prior {
 public:
  double log_weight(const GraphView& graph) const override {
    const GraphTotals& totals = graph.totals();
    const std::int64_t classes = graph.vertex_class_count();
    const std::int64_t blocks = classes * (classes - 1) / 2 + totals.tied_classes;
    const double partition = totals.group_bases + totals.class_log_gammas + totals.class_log_sizes;
    // 1 / ((M + 1) C(M, L)) for L of the M blocks.
    const double filled = log_factorial(totals.blocks) + log_factorial(blocks - totals.blocks) -
                          log_factorial(blocks + 1);
    const int shared = totals.cells - graph.edge_class_count();
    return partition + filled - totals.block_cost -
           (shared > 0 ? shared * std::log(totals.cells) : 0.0);
  }
};

}  // namespace

PriorDefinition blocks_prior() {
  return {"blocks",
          "charges a graph what it takes to describe it, class by class and block by block",
          nullptr, [](int, const PriorParameters&) { return std::make_unique<BlocksPrior>(); }};
}

}  // namespace cerise
