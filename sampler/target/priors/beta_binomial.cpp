#include "sampler/target/priors/beta_binomial.hpp"

#include "core/numeric/logarithms.hpp"
#include "sampler/target/priors/built_in.hpp"

namespace cerise {

BetaBinomialPrior::BetaBinomialPrior(int size, const PriorParameters& parameters)
    : pairs_(0.5 * size * (size - 1)),
      alpha_(positive_parameter(parameters, "edge-alpha")),
      beta_(positive_parameter(parameters, "edge-beta")),
      log_of_empty_(log_gamma(alpha_) + log_gamma(beta_ + pairs_)) {}

PriorParameters BetaBinomialPrior::defaults(int /*size*/) {
  return {{"edge-alpha", 1.0}, {"edge-beta", 1.0}};
}

double BetaBinomialPrior::log_weight(const GraphView& graph) const {
  const int edges = graph.edge_count();
  return log_gamma(alpha_ + edges) + log_gamma(beta_ + pairs_ - edges) - log_of_empty_;
}

ListedPrior beta_binomial_prior() {
  return {{"beta-binomial", "beta-binomial edges, and equal weights for the colorings",
           BetaBinomialPrior::defaults,
           [](int size, const PriorParameters& parameters) {
             return std::make_unique<BetaBinomialPrior>(size, parameters);
           }},
          {.invents_edges = PriorTraits::InventsEdges::with_ties}};
}

}  // namespace cerise
