// Importance weights for the constant of a graph without ties under a diagonal scale, by the method
// of Atay-Kayis and Massam. They vary little when few chords would make the graph decomposable.
#pragma once

#include <vector>

#include "cerise/graph.hpp"
#include "core/algebra/estimates.hpp"

namespace cerise {

// In the Cholesky factor of K, the diagonal and the entries on edges are drawn as on a decomposable
// graph. The zeros of K then fix the other entries, and the weight falls with their squares.
class CholeskyWeights {
 public:
  CholeskyWeights(const ColoredGraph& graph, const Wishart& law);

  double operations() const { return operations_; }  // of one draw
  // The log of a weight whose mean is I(delta, D).
  double draw(DrawEngine& engine);

 private:
  struct Row {
    int vertex = 0;
    std::vector<int> neighbors, chords;  // among the later vertices
  };

  double delta_;
  double log_bound_ = 0.0;
  double operations_ = 0.0;
  std::vector<Row> rows_;  // in the order of elimination
  Matrix products_;        // of the factor's columns, over the rows so far
};

}  // namespace cerise
