// Credible intervals for the partial correlations on one graph, from exact draws of K.
#pragma once

#include <cstdint>
#include <vector>

#include "cerise/graph.hpp"
#include "core/algebra/estimates.hpp"

namespace cerise {

// Draws of partial correlations that are held at once: 200 MB.
inline constexpr int most_interval_values = 25'000'000;

struct CredibleInterval {
  double mean = 0.0;
  double lower = 0.0;
  double upper = 0.0;
};

// Equal tails, with quantiles as R computes them by default. There must be a value.
CredibleInterval credible_interval(std::vector<double> values, double level);

// One for each edge of the graph, from the first draws of the stream DrawEngine(seed).
std::vector<CredibleInterval> partial_correlation_intervals(const ColoredGraph& graph,
                                                            const PrecisionLaw& law, int draws,
                                                            double level, std::uint64_t seed);

}  // namespace cerise
