// The density from draws of K, where a few of them would carry the plain mean.
#include "core/model/precision_mixture.hpp"

#include <numbers>

#include "core/data/sample.hpp"
#include "core/model/gaussian.hpp"
#include "core/model/predictor.hpp"
#include "tests/core/model/dense.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("a mixture's density integrates to 1, also where its weights are flattened") {
  const ColoredGraph pair = complete_graph(2);
  PrecisionMixture mixture;
  for (int i = 0; i < 40; ++i) {
    const double scale = std::exp(0.05 * i);
    mixture.add(pair, {{scale, scale}, {0.9 * scale * std::cos(i)}});
  }
  constexpr int steps = 60;
  constexpr double step = 0.2;
  double mass = 0.0;
  double flattened = 0.0;
  for (int i = -steps; i <= steps; ++i) {
    for (int j = -steps; j <= steps; ++j) {
      const auto density = mixture.density({step * i, step * j});
      const double cell = std::exp(density.log) * step * step / (2.0 * std::numbers::pi);
      mass += cell;
      flattened += density.is_plain_mean ? 0.0 : cell;
    }
  }
  CHECK(flattened > 0.005);
  CHECK(mass == within(1.0, 1e-4));
}

TEST_CASE("with fewer rows than variables, draws of K predict nearly as the closed form does") {
  constexpr int size = 40;
  constexpr int draws = 400;
  constexpr int rows = 20;
  const Sample sample = random_known_mean_sample(size, 20, 3);
  const Wishart prior{10.0, Scale(Matrix::identity(size))};
  const ColoredGraph colors = complete_graph(size);
  const CerGraph graph(colors);
  const PrecisionLaw law = graph.precision_law(Model(sample, prior).posterior());
  Predictor exact(sample, prior);
  Predictor drawn(sample, prior);
  exact.add(graph, 1.0);
  DrawEngine engine(1);
  std::vector<Matrix> precisions;
  std::vector<double> log_determinants;
  for (int i = 0; i < draws; ++i) {
    const ClassValues values = law.draw(engine);
    drawn.add(colors, values);
    precisions.push_back(dense_matrix(colors, values));
    log_determinants.push_back(DenseFactor(precisions.back()).log_determinant());
  }

  double loss = 0.0;
  double loss_of_plain_mean = 0.0;
  for (int r = 0; r < rows; ++r) {
    const std::vector<double> row = SparseGaussian(colors, law.draw(engine)).draw_row(engine);
    Matrix outer(size, size);
    for (int i = 0; i < size * size; ++i) outer.data()[i] = row[i / size] * row[i % size];
    const double truth = exact.log_density(row);
    double ratio = 0.0;
    for (int i = 0; i < draws; ++i) {
      ratio += std::exp(0.5 * (log_determinants[i] - trace_of_product(precisions[i], outer) -
                               size * std::log(2.0 * std::numbers::pi)) -
                        truth);
    }
    loss += (truth - drawn.log_density(row)) / rows;
    loss_of_plain_mean -= std::log(ratio / draws) / rows;
  }
  CHECK(drawn.approximated_rows() > rows / 2);
  CHECK(loss_of_plain_mean > 3.0);
  CHECK(std::abs(loss) < loss_of_plain_mean / 3.0);
}
