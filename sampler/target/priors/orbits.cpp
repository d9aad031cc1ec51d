// The default prior of the general space: each share that describes a graph has a flat prior.
#include "sampler/target/priors/orbits.hpp"

#include <cmath>

#include "cerise/error.hpp"
#include "core/numeric/logarithms.hpp"
#include "sampler/target/priors/built_in.hpp"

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
           log_flat_share(counts.tied_orbits,
                          counts.occupied_orbits - counts.differing_pair_orbits) +
           log_flat_share(counts.further_edges, counts.further_edges + counts.missing_edges) +
           counts.log_filled;
  }
};

}  // namespace

double log_prior_of_differing(int differing, int entries) {
  if (differing == 0) return entries == 0 ? 0.0 : std::log(0.5);
  const double of_count = (entries + 2.0) / entries / ((differing + 1.0) * (differing + 2.0));
  return std::log(of_count * (entries + 1)) + log_flat_share(differing, entries);
}

double log_prior_of_differences(const OrbitCounts& counts, int forced_ties) {
  const int entries = counts.variable_orbits - forced_ties + counts.occupied_orbits;
  const int differing = counts.variable_orbits - counts.tied_variable_orbits +
                        counts.occupied_orbits - counts.tied_orbits;
  return log_prior_of_differing(differing, entries) +
         log_flat_share(counts.further_edges, counts.further_edges + counts.missing_edges) +
         counts.log_filled;
}

ListedPrior orbits_prior() {
  return {{"orbits", "for the general space: learns the shares of edges and of ties from the data",
           nullptr, [](int, const PriorParameters&) { return std::make_unique<OrbitsPrior>(); }}};
}

}  // namespace cerise
