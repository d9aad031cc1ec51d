// Beta-binomial edges, with Ewens's distribution on the partitions of the vertices and the edges.
#include "core/numeric/logarithms.hpp"
#include "sampler/target/priors/beta_binomial.hpp"
#include "sampler/target/priors/built_in.hpp"
#include "sampler/target/priors/totals.hpp"

namespace cerise {
namespace {

class EwensPrior : public Prior {
 public:
  EwensPrior(int size, const PriorParameters& parameters)
      : edges_(size, parameters),
        log_vertex_theta_(std::log(positive_parameter(parameters, "vertex-concentration"))),
        edge_theta_(positive_parameter(parameters, "edge-concentration")) {}

  // The vertex partitions' normalizer is a constant, also within groups; the edges' is not.
  double log_weight(const GraphView& graph) const override {
    const GraphTotals& totals = graph.totals();
    return edges_.log_weight(graph) + graph.vertex_class_count() * log_vertex_theta_ +
           totals.class_log_gammas + graph.edge_class_count() * std::log(edge_theta_) +
           totals.color_log_gammas + log_gamma(edge_theta_) -
           log_gamma(edge_theta_ + graph.edge_count());
  }

 private:
  BetaBinomialPrior edges_;
  double log_vertex_theta_;
  double edge_theta_;
};

}  // namespace

ListedPrior ewens_prior() {
  return {{"ewens", "beta-binomial edges, and Ewens partitions of the vertices and of the edges",
           [](int size) {
             PriorParameters defaults = BetaBinomialPrior::defaults(size);
             defaults["vertex-concentration"] = defaults["edge-concentration"] = size;
             return defaults;
           },
           [](int size, const PriorParameters& parameters) {
             return std::make_unique<EwensPrior>(size, parameters);
           }}};
}

}  // namespace cerise
