// Predictions against the multivariate t law and against their own definition.
#include "core/model/predictor.hpp"

#include <limits>
#include <numbers>

#include "core/data/sample.hpp"
#include "tests/core/model/dense.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("on a complete graph, a new row has a multivariate t law") {
  Sample sample = random_known_mean_sample(3, 12, 1);
  sample.centered = true;
  sample.mean = {10.0, -2.0, 0.5};
  sample.spread = {2.0, 1.0, 0.25};
  const Wishart prior{3.0, variances_scale(sample)};
  Predictor predictor(sample, prior);
  predictor.add(CerGraph(complete_graph(3)), 1.0);

  const double degrees = 3.0 + 11.0;
  Matrix shape = Model(sample, prior).posterior().scale.dense();
  for (int i = 0; i < 9; ++i) {
    shape.data()[i] *= sample.spread[i / 3] * sample.spread[i % 3] * (13.0 / 12.0) / degrees;
  }
  const DenseFactor factor(shape);
  const Matrix deviation = matrix_of_rows({{1.5}, {-1.0}, {0.25}});
  const double distance = trace_of_product(factor.inverse(), times_own_transpose(deviation));
  const double expected = std::lgamma((degrees + 3) / 2) - std::lgamma(degrees / 2) -
                          1.5 * std::log(degrees * std::numbers::pi) -
                          0.5 * factor.log_determinant() -
                          (degrees + 3) / 2 * std::log1p(distance / degrees);
  CHECK(predictor.log_density({11.5, -3.0, 0.75}) == within(expected, 1e-10));

  const double empty = std::numeric_limits<double>::quiet_NaN();
  const std::vector<double> filled = predictor.completed({empty, -3.0, empty});
  CHECK(filled[0] == within(10.0 - shape(0, 1) / shape(1, 1), 1e-10));
  CHECK(filled[1] == -3.0);
  CHECK(filled[2] == within(0.5 - shape(2, 1) / shape(1, 1), 1e-10));
  CHECK(predictor.completed({empty, empty, empty}) == sample.mean);
}

TEST_CASE("the predictive density is the weighted mean of the normal density over draws of K") {
  const Sample sample = random_known_mean_sample(6, 15, 2);
  const Wishart prior{3.0, Scale(Matrix::identity(6))};
  const std::vector<double> row{0.5, -1.0, 0.2, 1.1, -0.3, 0.8};
  const Matrix outer =
      times_own_transpose(matrix_of_rows({{0.5}, {-1.0}, {0.2}, {1.1}, {-0.3}, {0.8}}));
  Predictor predictor(sample, prior);
  DrawEngine engine(1);
  double mean = 0.0;
  double weight = 0.0;
  for (const ColoredGraph& colors :
       {six_by_six_example(), ColoredGraph::empty(6),
        ColoredGraph({0, 1, 2, 3, 4, 4}, {{4, 5, 0}, {0, 4, 1}, {0, 5, 1}})}) {
    const CerGraph graph(colors);
    predictor.add(graph, ++weight);
    const PrecisionLaw law = graph.precision_law(Model(sample, prior).posterior());
    for (int i = 0; i < 5000; ++i) {
      const Matrix k = dense_matrix(colors, law.draw(engine));
      mean += weight / 6 / 5000 *
              std::exp(0.5 * (DenseFactor(k).log_determinant() - trace_of_product(k, outer)));
    }
  }
  CHECK(predictor.log_density(row) ==
        within(std::log(mean) - 3.0 * std::log(2.0 * std::numbers::pi), 0.01));
}
