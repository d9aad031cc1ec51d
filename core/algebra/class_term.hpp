// One vertex class's term of log I(delta, D), and of the log marginal likelihood.
// A term that cannot be computed reliably is NaN.
#pragma once

#include <span>
#include <vector>

#include "core/algebra/class_shape.hpp"
#include "core/algebra/gram_cholesky.hpp"
#include "core/algebra/model.hpp"

namespace cerise {

// The term of an idempotent without outgoing edges is this constant, minus exponent * log(lambda).
// With `dimension` outgoing colors, lambda is the residual and half of log det psi comes off too.
struct IsolatedFactor {
  IsolatedFactor(int rank, double delta, int dimension = 0);
  double constant, exponent;
};

double class_log_constant(const ClassShape& shape, const Wishart& law);

// Terms of log I(delta + n, D + U) - log I(delta, D). Each depends on its arguments alone, bit for
// bit; the object only holds tables and storage.
class TermCalculator {
 public:
  explicit TermCalculator(const Model& model);

  double term(const ClassShape& shape);

  // The closed form for a class of one vertex with untied edges to the given later vertices.
  double vertex_term(int vertex, std::span<const int> later);

  // What an untied edge between u and v adds, given that their common neighbors complete it to a
  // clique without ties, and that the graph is symmetric CER with and without it.
  double edge_gain(int u, int v, std::span<const int> common);

 private:
  // The parts of a rank-one term that depend only on its dimension, posterior minus prior.
  double vertex_constant(int dimension);
  // Factors the matrix on vertices_. Returns the logarithm of the product of all pivots but the
  // last one, when asked for it, or NaN.
  double factor_vertices(const Scale& a, bool with_determinant);
  double vertex_part(const Wishart& law);
  double edge_part(const Wishart& law);

  const Model& model_;
  GramCholesky gram_;
  std::vector<double> log_prior_diagonal_;
  std::vector<double> vertex_constants_;
  std::vector<int> vertices_;
  std::vector<double> lower_;
  std::vector<double> pivots_;
  NestedCholesky nested_;
};

}  // namespace cerise
