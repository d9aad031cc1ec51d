// Exact estimates of the precision matrix K on one symmetric CER graph. All work is done class by
// class, and no p x p matrix is formed.
#pragma once

#include <boost/random/mersenne_twister.hpp>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"
#include "core/algebra/model.hpp"

namespace cerise {

// A matrix that has a graph's zeros and equalities: one value for each class.
struct ClassValues {
  std::vector<double> vertex;
  std::vector<double> edge;
};

Matrix dense_matrix(const ColoredGraph& graph, const ClassValues& values);

// The mean of a matrix over each class.
ClassValues class_means(const ColoredGraph& graph, const Matrix& matrix);

// Throws InputError, naming an entry, unless the matrix has the graph's zeros and equalities.
void require_pattern(const ColoredGraph& graph, const Matrix& matrix,
                     const std::vector<std::string>& variables);

// The partial correlation -K(u,v) / sqrt(K(u,u) K(v,v)) of one of the graph's edges.
double partial_correlation(const ColoredGraph& graph, const ClassValues& precision,
                           const Edge& edge);

// The stream of draws of K. It is never a chain's stream.
using DrawEngine = boost::random::mt19937_64;

// The law of K on a graph: the prior or the posterior, by the Wishart that is given.
class PrecisionLaw {
 public:
  class Method {
   public:
    virtual ~Method() = default;
    virtual ClassValues mean() const = 0;
    virtual ClassValues mode() const = 0;
    virtual ClassValues draw(DrawEngine& engine) const = 0;
  };

  // Factorizes once, so that means and draws are cheap. Keeps no reference to its arguments.
  // `order` is one in which the graph is symmetric CER. Throws NumericalError as log_constant does.
  PrecisionLaw(const ColoredGraph& graph, const std::vector<int>& order, const Wishart& law);
  explicit PrecisionLaw(std::shared_ptr<const Method> method) : method_(std::move(method)) {}

  ClassValues mean() const { return method_->mean(); }
  // For delta > 2. At delta = n + 2 and D = U it is the maximum likelihood estimate.
  ClassValues mode() const { return method_->mode(); }
  // An exact draw, independent of all others.
  ClassValues draw(DrawEngine& engine) const { return method_->draw(engine); }

 private:
  std::shared_ptr<const Method> method_;
};

}  // namespace cerise
