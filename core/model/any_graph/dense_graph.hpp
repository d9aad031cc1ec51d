// One colored graph, which need not be CER, as the colors of a dense K.
#pragma once

#include <optional>

#include "cerise/graph.hpp"
#include "core/algebra/estimates.hpp"
#include "core/model/any_graph/curvature.hpp"

namespace cerise {

// Throws InputError when the graph is too large for dense matrices, as the next two functions do.
void require_dense_size(const ColoredGraph& graph);

// Lists the vertex classes, then the edge classes. It is not yet factored.
Curvature curvature_on(const ColoredGraph& graph);

// The K that maximizes log det(K) - tr(D K). Nothing when there is none, or it is singular up to
// rounding.
std::optional<Precision> unit_mode(const ColoredGraph& graph, const Scale& scale);

// Of a matrix on the graph, times a factor.
ClassValues values_by_class(const ColoredGraph& graph, const PaddedMatrix& entries,
                            double factor = 1.0);

// The log of the volume, in the trace inner product, of a unit cube of values.
double log_unit_volume(const ColoredGraph& graph);

}  // namespace cerise
