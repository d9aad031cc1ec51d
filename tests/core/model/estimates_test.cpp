// Exact draws, the maximum likelihood estimate, intervals and simulated data.
#include <numbers>

#include "cerise/error.hpp"
#include "core/data/sample.hpp"
#include "core/model/gaussian.hpp"
#include "core/model/intervals.hpp"
#include "core/model/maximum_likelihood.hpp"
#include "core/model/planted.hpp"
#include "tests/core/model/dense.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// Means of several quantities, to be compared in units of their standard errors.
class MonteCarloMeans {
 public:
  explicit MonteCarloMeans(std::vector<double> expected)
      : expected_(std::move(expected)), sums_(expected_.size()), squares_(expected_.size()) {}

  void add(const std::vector<double>& values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      sums_[i] += values[i] - expected_[i];
      squares_[i] += (values[i] - expected_[i]) * (values[i] - expected_[i]);
    }
  }
  void require_agreement() const {
    for (std::size_t i = 0; i < sums_.size(); ++i) {
      REQUIRE(std::abs(sums_[i]) <= 4.5 * std::sqrt(squares_[i]));
    }
  }

 private:
  std::vector<double> expected_, sums_, squares_;
};

std::vector<double> in_one_list(ClassValues values) {
  values.vertex.insert(values.vertex.end(), values.edge.begin(), values.edge.end());
  return values.vertex;
}

Wishart with_delta_moved(Wishart law, double step) {
  law.delta += step;
  return law;
}

}  // namespace

TEST_CASE("draws lie in the cone, and have the mean and the log determinant of their law") {
  DrawEngine engine(1);
  for (const auto& [name, graph, law, log_constant, mean] : reference_laws()) {
    INFO(name);
    const PrecisionLaw precision = graph.precision_law(law);
    std::vector<double> expected = in_one_list(class_means(graph.graph(), mean));
    // The derivative of log I by delta is half the mean of log det K.
    expected.push_back((graph.log_constant(with_delta_moved(law, 1e-4)) -
                        graph.log_constant(with_delta_moved(law, -1e-4))) /
                       1e-4);
    MonteCarloMeans means(expected);
    for (int i = 0; i < 2000; ++i) {
      const ClassValues draw = precision.draw(engine);
      std::vector<double> values = in_one_list(draw);
      // Throws unless the draw is positive definite.
      values.push_back(SparseGaussian(graph.graph(), draw).log_determinant());
      means.add(values);
    }
    means.require_agreement();
  }
}

TEST_CASE("draws on a space that is no graph lie in its cone and have its mean") {
  const CholeskySpace space(four_by_four_example());
  const SpaceLaw law(space, {3.0, Scale(random_known_mean_sample(4, 9, 1).scatter)});
  const Matrix mean = law.mean();
  MonteCarloMeans means({mean.data(), mean.data() + 16});
  DrawEngine engine(2);
  for (int i = 0; i < 5000; ++i) {
    const Matrix draw = law.draw(engine);
    space.cholesky_factor(draw);  // throws outside the cone
    means.add({draw.data(), draw.data() + 16});
  }
  means.require_agreement();
}

TEST_CASE("the estimate solves the likelihood equations, and exists from its least n on") {
  for (const ReferenceLaw& reference : reference_laws()) {
    INFO(reference.name);
    const CerGraph& graph = reference.graph;
    const int size = graph.graph().size();
    const int least = least_sample_size(graph);
    for (const int rows : {least, 30}) {
      const Sample sample = random_known_mean_sample(size, rows, 11);
      const LikelihoodFit fit = maximize_likelihood(graph, sample);
      REQUIRE(fit.maximum);
      const MaximumLikelihood maximum = fit.maximum.value_or(MaximumLikelihood());
      const Matrix precision = dense_matrix(graph.graph(), maximum.precision);
      const DenseFactor factor(precision);
      REQUIRE(factor.positive());
      for (const Matrix& color : basis_of_colors(graph.graph()).matrices) {
        CHECK(trace_of_product(color, factor.inverse()) ==
              within(trace_of_product(color, sample.scatter) / rows, 1e-7));
      }
      const double log_likelihood =
          0.5 * rows * (factor.log_determinant() - size * std::log(2 * std::numbers::pi)) -
          0.5 * trace_of_product(precision, sample.scatter);
      CHECK(maximum.log_likelihood == within(log_likelihood, 1e-6));
      CHECK(maximum.aic == within(2 * graph.dimension() - 2 * log_likelihood, 1e-6));
      CHECK(maximum.bic == within(std::log(rows) * graph.dimension() - 2 * log_likelihood, 1e-6));
    }
    if (least == 1) continue;
    const Sample fewer = random_known_mean_sample(size, least - 1, 11);
    CHECK_THROWS_AS(graph.precision_law({3.0, Scale(fewer.scatter)}), NumericalError);
    CHECK_THAT(maximize_likelihood(graph, fewer).reason,
               ContainsSubstring("at least " + std::to_string(least) + " rows"));
  }
}

TEST_CASE("the least sample size follows the cliques and the symmetry") {
  CHECK(least_sample_size(CerGraph(complete_graph(5))) == 5);
  // As in gips: the number of cycles of the permutation.
  CHECK(least_sample_size(CerGraph(orbit_coloring(complete_graph(6), {{1, 2, 0, 4, 3, 5}}))) == 3);
  // A two-dimensional representation that occurs twice is fitted by one row.
  CHECK(least_sample_size(CerGraph(symmetric_group_example(3))) == 1);
}

TEST_CASE("collinear columns have no estimate, however many rows there are") {
  Sample sample = random_known_mean_sample(2, 50, 1);
  sample.scatter = matrix_of_rows({{10, 20}, {20, 40}});
  CHECK_THAT(maximize_likelihood(CerGraph(complete_graph(2)), sample).reason,
             ContainsSubstring("collinear"));
}

TEST_CASE("means follow a change of units by many orders of magnitude") {
  const std::vector<double> unit{1e-8, 1.0, 1e8};
  const Matrix d = random_known_mean_sample(3, 9, 4).scatter;
  Matrix scaled = d;
  for (int i = 0; i < 9; ++i) scaled.data()[i] *= unit[i / 3] * unit[i % 3];
  const CerGraph graph(complete_graph(3));
  Matrix mean = dense_matrix(graph.graph(), graph.precision_law({3.0, Scale(scaled)}).mean());
  for (int i = 0; i < 9; ++i) mean.data()[i] *= unit[i / 3] * unit[i % 3] / 5.0;
  CHECK(largest_gap(mean, DenseFactor(d).inverse()) < 1e-12);
}

TEST_CASE("intervals use R's quantiles") {
  const CredibleInterval interval = credible_interval({7, 1, 4, 2, 11}, 0.9);
  CHECK(interval.mean == 5.0);
  CHECK(interval.lower == within(1.2, 1e-12));
  CHECK(interval.upper == within(10.2, 1e-12));
}

TEST_CASE("planted models are symmetric CER, and their rows have the inverse of K as covariance") {
  DrawEngine engine(3);
  for (const std::string& kind : planted_kinds()) {
    INFO(kind);
    for (const int size : {1, 2, 7, 12, 51}) {
      const PlantedModel model = planted_model(kind, size, engine);
      CHECK(model.graph.size() == size);
      CHECK(recognize(model.graph).symmetric);
      CHECK(DenseFactor(dense_matrix(model.graph, model.precision)).positive());
    }
    const PlantedModel model = planted_model(kind, 8, engine);
    const Matrix covariance = DenseFactor(dense_matrix(model.graph, model.precision)).inverse();
    MonteCarloMeans means({covariance.data(), covariance.data() + 64});
    const SparseGaussian law(model.graph, model.precision);
    for (int i = 0; i < 4000; ++i) {
      const std::vector<double> row = law.draw_row(engine);
      std::vector<double> products(64);
      for (int j = 0; j < 64; ++j) products[j] = row[j / 8] * row[j % 8];
      means.add(products);
    }
    means.require_agreement();
  }
  CHECK(planted_model("blocks", 20, engine).graph.edge_count() == 40);
  CHECK(planted_model("triples", 26, engine).graph.edge_count() == 24);
  CHECK(planted_model("triples", 24, engine).graph.edge_class_count() == 1);
  CHECK(planted_model("mirrored", 20, engine).graph.vertex_class_count() == 10);
  CHECK(planted_model("ring", 12, engine).graph.edge_class_count() == 6);
  CHECK_THROWS_AS(SparseGaussian(complete_graph(2), {{1.0, 1.0}, {2.0}}), InputError);
}
