#include "core/algebra/constant.hpp"

#include <cmath>
#include <utility>

#include "cerise/error.hpp"
#include "core/algebra/class_term.hpp"

namespace cerise {

std::vector<ClassShape> class_shapes(const ColoredGraph& graph, const std::vector<int>& order) {
  std::vector<int> turn(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) turn[order[i]] = static_cast<int>(i);
  const auto turn_of = [&](int vertex) { return turn[graph.vertex_class(vertex)]; };

  std::vector<ClassShape> shapes(order.size());
  std::vector<int> position(graph.size());
  for (int v = 0; v < graph.size(); ++v) {
    position[v] = shapes[turn_of(v)].size();
    shapes[turn_of(v)].members.push_back(v);
  }
  for (auto [u, v, color] : graph.edges()) {
    if (turn_of(u) > turn_of(v)) std::swap(u, v);
    ClassShape& shape = shapes[turn_of(u)];
    if (turn_of(u) == turn_of(v)) {
      shape.inner.push_back({position[u], position[v], color});
    } else {
      shape.outgoing.push_back({position[u], v, color});
    }
  }
  std::vector<int> numbers(graph.edge_class_count(), -1);
  for (ClassShape& shape : shapes) put_in_order(shape, numbers);
  return shapes;
}

double log_constant(const ColoredGraph& graph, const std::vector<int>& order, const Wishart& law) {
  double sum = 0.0;
  for (const ClassShape& shape : class_shapes(graph, order)) sum += class_log_constant(shape, law);
  if (!std::isfinite(sum)) {
    throw NumericalError(
        "the normalizing constant of this graph cannot be computed reliably: the matrix is nearly "
        "singular on one of its cliques, or delta is too small; standardize the data, remove "
        "collinear columns or use a larger scale");
  }
  return sum;
}

double log_marginal_likelihood(const ColoredGraph& graph, const std::vector<int>& order,
                               const Model& model) {
  return model.log_density_offset() + log_constant(graph, order, model.posterior()) -
         log_constant(graph, order, model.prior());
}

}  // namespace cerise
