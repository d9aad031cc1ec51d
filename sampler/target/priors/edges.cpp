// A fixed cost for each edge, and none for the coloring.
#include <algorithm>
#include <cmath>

#include "cerise/error.hpp"
#include "sampler/target/priors/built_in.hpp"

namespace cerise {
namespace {

class EdgesPrior : public Prior {
 public:
  explicit EdgesPrior(double probability) : log_odds_(std::log(probability / (1.0 - probability))) {
    if (!std::isfinite(log_odds_)) {
      throw InputError("edge-probability must lie strictly between 0 and 1");
    }
  }
  double log_weight(const GraphView& graph) const override {
    return log_odds_ * graph.edge_count();
  }

 private:
  double log_odds_;
};

}  // namespace

ListedPrior edges_prior() {
  return {{"edges", "the same prior odds for each edge, and equal weights for the colorings",
           [](int size) {
             return PriorParameters{{"edge-probability", std::min(0.5, 2.0 / (size + 2.0))}};
           },
           [](int, const PriorParameters& parameters) {
             return std::make_unique<EdgesPrior>(parameters.at("edge-probability"));
           }},
          // A matrix of probabilities takes the place of the common one.
          {.defaults_with_edge_odds = {{"edge-probability", 0.5}}}};
}

}  // namespace cerise
