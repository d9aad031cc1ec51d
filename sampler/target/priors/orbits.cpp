// The default prior of the general space: each share that describes a graph has a flat prior.
#include "cerise/error.hpp"
#include "core/algebra/logarithms.hpp"
#include "sampler/target/priors/built_in.hpp"
#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {
namespace {

// The probability of one way to choose, when each choice is made with the same unknown probability.
double log_flat_share(int chosen, int total) {
  return log_factorial(chosen) + log_factorial(total - chosen) - log_factorial(total + 1);
}

class OrbitsPrior : public Prior {
 public:
  double log_weight(const GraphView& graph) const override {
    const auto* view = dynamic_cast<const OrbitView*>(&graph);
    if (view == nullptr) {
      throw InputError("the prior 'orbits' belongs to runs in the general space; choose another");
    }
    const OrbitCounts& counts = view->orbit_counts();
    return log_flat_share(counts.fixed_edges, counts.fixed_pairs) +
           log_flat_share(counts.tied_variable_orbits, counts.variable_orbits) +
           log_flat_share(counts.occupied_orbits, counts.pair_orbits) +
           log_flat_share(counts.tied_orbits, counts.occupied_orbits) +
           log_flat_share(counts.further_edges, counts.further_edges + counts.missing_edges) +
           counts.log_filled;
  }
};

}  // namespace

ListedPrior orbits_prior() {
  return {{"orbits", "for the general space: learns the shares of edges and of ties from the data",
           nullptr, [](int, const PriorParameters&) { return std::make_unique<OrbitsPrior>(); }}};
}

}  // namespace cerise
