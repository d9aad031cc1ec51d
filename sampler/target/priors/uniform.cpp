// The same weight for every graph.
#include "sampler/target/priors/built_in.hpp"

namespace cerise {
namespace {

class UniformPrior : public Prior {
 public:
  double log_weight(const GraphView& /*graph*/) const override { return 0.0; }
};

}  // namespace

ListedPrior uniform_prior() {
  return {{"uniform", "the same weight for every graph; for a handful of variables only", nullptr,
           [](int, const PriorParameters&) { return std::make_unique<UniformPrior>(); }},
          {.invents_edges = PriorTraits::InventsEdges::always}};
}

}  // namespace cerise
