// Monte Carlo in place of the closed forms, for a colored graph that need not be CER.
#pragma once

#include <cstdint>
#include <vector>

#include "cerise/graph.hpp"
#include "core/algebra/estimates.hpp"
#include "core/algebra/model.hpp"

namespace cerise {

// These throw InputError when the graph is too large for dense matrices, and NumericalError when
// the scale is too close to singular on it. They need delta >= 2.

struct SampledLaw {
  // Its draw() ignores the engine: it hands out the chain's draws in turn, and then starts over.
  PrecisionLaw law;
  double effective_draws = 0.0;  // of the class with the fewest
};

SampledLaw sample_precision(const ColoredGraph& graph, const Wishart& law, int draws,
                            std::uint64_t seed);

struct MonteCarloValue {
  double value = 0.0;
  double standard_error = 0.0;
};

// The time grows with `effort`, and the standard error falls with its square root.
MonteCarloValue estimate_log_constant(const ColoredGraph& graph, const Wishart& law,
                                      DrawEngine& engine, double effort = 1.0);
MonteCarloValue estimate_log_marginal_likelihood(const ColoredGraph& graph, const Model& model,
                                                 std::uint64_t seed, double effort = 1.0);

}  // namespace cerise
