// The normalizing constant and the marginal likelihood of a whole symmetric CER graph. This is the
// reference that a chain's local updates are checked against.
#pragma once

#include <vector>

#include "cerise/graph.hpp"
#include "core/algebra/class_shape.hpp"
#include "core/algebra/model.hpp"

namespace cerise {

// The shape of each vertex class, in the given elimination order of the classes.
std::vector<ClassShape> class_shapes(const ColoredGraph& graph, const std::vector<int>& order);

// log I(delta, D), given an order in which the graph is symmetric CER.
// Throws NumericalError when a factorization loses its precision or the integral diverges.
double log_constant(const ColoredGraph& graph, const std::vector<int>& order, const Wishart& law);

// The log density of the data, given an order in which the graph is symmetric CER.
double log_marginal_likelihood(const ColoredGraph& graph, const std::vector<int>& order,
                               const Model& model);

}  // namespace cerise
