// A graph that is known to be CER, with the closed forms that this gives. A symmetric one takes the
// sparse methods, and any other the dense ones.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cerise/graph.hpp"
#include "core/algebra/estimates.hpp"
#include "core/algebra/model.hpp"
#include "core/algebra/structure_constants.hpp"
#include "core/graph/recognition.hpp"
#include "core/space/cholesky_space.hpp"

namespace cerise {

class CerGraph {
 public:
  // Throws InputError, saying why in the variables' names, when the graph is not CER.
  explicit CerGraph(ColoredGraph graph, const std::vector<std::string>& variables = {});
  // Given an order in which the graph is CER, and whether it is symmetric.
  CerGraph(ColoredGraph graph, std::vector<int> order, bool symmetric);

  const ColoredGraph& graph() const { return graph_; }
  const std::vector<int>& order() const { return order_; }
  bool symmetric() const { return !space_; }
  int dimension() const { return graph_.vertex_class_count() + graph_.edge_class_count(); }

  StructureConstants structure() const;
  double log_constant(const Wishart& law) const;
  double log_marginal_likelihood(const Model& model) const;
  PrecisionLaw precision_law(const Wishart& law) const;

 private:
  ColoredGraph graph_;
  std::vector<int> order_;
  std::optional<CholeskySpace> space_;  // unless symmetric
};

// Throws InputError, with the reason and a cure, unless the graph was found to be CER.
void require_cer(const Recognition& recognition);

// Throws InputError, naming the range, unless the integral converges at this delta.
void require_convergence(const StructureConstants& structure, double delta);

}  // namespace cerise
