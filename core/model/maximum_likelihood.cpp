#include "core/model/maximum_likelihood.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

#include "cerise/error.hpp"
#include "core/algebra/class_regression.hpp"
#include "core/algebra/constant.hpp"
#include "core/model/any_graph/dense_graph.hpp"
#include "core/model/gaussian.hpp"

namespace cerise {
namespace {

constexpr std::uint64_t kRankPrime = 4'294'967'291;  // the largest below 2^32

// The rank of a growing set of rows, modulo a prime, so that no tolerance has to be chosen.
class ModularRank {
 public:
  explicit ModularRank(int columns) : pivot_rows_(columns) {}

  bool full() const { return rank_ == pivot_rows_.size(); }

  void add(std::vector<std::uint64_t> row) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::uint64_t lead = row[column] % kRankPrime;
      if (lead == 0) continue;
      if (pivot_rows_[column].empty()) return keep(row, column, inverse(lead));
      for (const auto& [other, value] : pivot_rows_[column]) {
        row[other] = (row[other] % kRankPrime + (kRankPrime - lead) * value) % kRankPrime;
      }
    }
  }

 private:
  // By Fermat's little theorem.
  static std::uint64_t inverse(std::uint64_t x) {
    std::uint64_t power = 1;
    for (std::uint64_t exponent = kRankPrime - 2; exponent > 0; exponent /= 2) {
      if (exponent % 2 == 1) power = power * x % kRankPrime;
      x = x * x % kRankPrime;
    }
    return power;
  }

  void keep(const std::vector<std::uint64_t>& row, std::size_t pivot, std::uint64_t multiplier) {
    for (std::size_t column = pivot; column < row.size(); ++column) {
      const std::uint64_t value = row[column] % kRankPrime * multiplier % kRankPrime;
      if (value != 0) pivot_rows_[pivot].emplace_back(column, value);
    }
    ++rank_;
  }

  std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>> pivot_rows_;
  std::size_t rank_ = 0;
};

// The estimate exists when X T = 0 forces T = 0, for the data X and the class's columns T of the
// triangular factor. Random data reach the rank that almost all data have.
int class_sample_size(const ClassShape& shape, std::vector<std::uint64_t>& x, DrawEngine& engine) {
  const int q = shape.outgoing_colors;
  const std::vector<int> starts = outgoing_starts(shape);
  ModularRank rank(q + shape.inner_colors);
  int observations = 0;
  for (; !rank.full(); ++observations) {
    for (const int v : shape.members) x[v] = engine() % kRankPrime;
    for (const auto& edge : shape.outgoing) x[edge.vertex] = engine() % kRankPrime;
    std::vector<std::vector<std::uint64_t>> inner(shape.size(),
                                                  std::vector<std::uint64_t>(shape.inner_colors));
    for (const auto& [a, b, color] : shape.inner) {
      inner[a][color] += x[shape.members[b]];
      inner[b][color] += x[shape.members[a]];
    }
    for (int a = 0; a < shape.size() && !rank.full(); ++a) {
      std::vector<std::uint64_t> row(q, 0);
      for (int i = starts[a]; i < starts[a + 1]; ++i) {
        row[shape.outgoing[i].color] += x[shape.outgoing[i].vertex];
      }
      inner[a][0] = x[shape.members[a]];
      row.insert(row.end(), inner[a].begin(), inner[a].end());
      rank.add(std::move(row));
    }
  }
  return observations;
}

// At the maximum, tr(K S) = p.
MaximumLikelihood maximum_at(ClassValues precision, const ColoredGraph& graph,
                             const Sample& sample) {
  const double log_determinant = SparseGaussian(graph, precision).log_determinant();
  const double log_likelihood =
      0.5 * sample.degrees_of_freedom() *
      (log_determinant - sample.size() * (1.0 + std::log(2.0 * std::numbers::pi)));
  const int dimension = graph.vertex_class_count() + graph.edge_class_count();
  return {std::move(precision), log_likelihood, -2.0 * log_likelihood + 2.0 * dimension,
          -2.0 * log_likelihood + std::log(sample.rows) * dimension};
}

}  // namespace

int least_sample_size(const CerGraph& graph) {
  DrawEngine engine;
  std::vector<std::uint64_t> observation(graph.graph().size());
  int least = 1;
  for (const ClassShape& shape : class_shapes(graph.graph(), graph.order())) {
    const int parameters = shape.inner_colors + shape.outgoing_colors;
    if (parameters <= least) continue;
    least = std::max(
        least, shape.size() == 1 ? parameters : class_sample_size(shape, observation, engine));
  }
  return least;
}

LikelihoodFit maximize_likelihood(const CerGraph& graph, const Sample& sample) {
  LikelihoodFit fit;
  const int taken = sample.mean_parameters();
  const int least_rows = least_sample_size(graph) + taken;
  fit.least_rows = least_rows;
  if (sample.rows < least_rows) {
    const std::string share = taken == 1 ? "one" : std::to_string(taken);
    fit.reason = "this model needs at least " + std::to_string(least_rows) + " rows" +
                 (taken > 0 ? ", " + share + " of them for the means," : "") +
                 " and the data have " + std::to_string(sample.rows);
    return fit;
  }
  const double n = sample.degrees_of_freedom();
  try {
    fit.maximum = maximum_at(graph.precision_law({n + 2.0, Scale(sample.scatter)}).mode(),
                             graph.graph(), sample);
  } catch (const NumericalError&) {
    fit.reason = "there are enough rows, but variables that the graph joins are collinear in them";
  }
  return fit;
}

LikelihoodFit maximize_likelihood_by_newton(const ColoredGraph& graph, const Sample& sample) {
  const double n = sample.degrees_of_freedom();
  LikelihoodFit fit;
  if (const auto mode = unit_mode(graph, Scale(sample.scatter))) {
    fit.maximum = maximum_at(values_by_class(graph, mode->entries, n), graph, sample);
  } else {
    fit.reason = n < sample.size()
                     ? "the likelihood grows without bound, since " + std::to_string(sample.rows) +
                           " rows are too few for this graph"
                     : "the likelihood grows without bound, since variables that the graph joins "
                       "are collinear";
  }
  return fit;
}

}  // namespace cerise
