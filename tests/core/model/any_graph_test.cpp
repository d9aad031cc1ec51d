// Newton's method and Monte Carlo on any colored graph, against closed forms and R's ggm.
#include "core/model/any_graph.hpp"

#include <numbers>
#include <sstream>

#include "core/data/sample.hpp"
#include "core/model/gaussian.hpp"
#include "core/model/intervals.hpp"
#include "core/model/maximum_likelihood.hpp"
#include "tests/core/model/dense.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

Sample sample_with_scatter_of(const std::vector<std::vector<double>>& rows, bool centered) {
  const int size = static_cast<int>(rows[0].size());
  const auto count = static_cast<double>(rows.size());
  Sample sample{std::vector<std::string>(size),
                std::ssize(rows),
                centered,
                std::vector<double>(size),
                {},
                Matrix(size, size)};
  for (const auto& row : rows) {
    for (int v = 0; v < size && centered; ++v) sample.mean[v] += row[v] / count;
  }
  for (const auto& row : rows) {
    for (int u = 0; u < size; ++u) {
      for (int v = 0; v < size; ++v)
        sample.scatter(u, v) += (row[u] - sample.mean[u]) * (row[v] - sample.mean[v]);
    }
  }
  return sample;
}

// A cycle without chords, with no ties or with all.
ColoredGraph bare_cycle(int size, bool tied) {
  std::vector<int> classes(size);
  std::vector<Edge> edges(size);
  for (int v = 0; v < size; ++v) {
    classes[v] = tied ? 0 : v;
    edges[v] = {v, (v + 1) % size, classes[v]};
  }
  return {classes, edges};
}

}  // namespace

TEST_CASE("Newton's method equals the closed form on CER graphs, and fails where that does") {
  for (const ReferenceLaw& reference : reference_laws()) {
    const ColoredGraph& graph = reference.graph.graph();
    const int least = least_sample_size(reference.graph);
    for (const int rows : {std::max(least - 1, 1), least + 1, 60}) {
      INFO(reference.name << ", " << rows << " rows");
      const Sample sample = random_known_mean_sample(graph.size(), rows, 1);
      const auto exact = maximize_likelihood(reference.graph, sample).maximum;
      const LikelihoodFit fit = maximize_likelihood_by_newton(graph, sample);
      CHECK(fit.maximum.has_value() == exact.has_value());
      CHECK(fit.reason.empty() == exact.has_value());
      if (!exact || !fit.maximum) continue;
      CHECK(largest_gap(dense_matrix(graph, fit.maximum->precision),
                        dense_matrix(graph, exact->precision)) < 1e-7);
      CHECK(fit.maximum->bic == within(exact->bic, 1e-7));
    }
  }
}

// The values are those of fitConGraph in ggm 2.5 (Marchetti, Drton and Sadeghi), with tol = 1e-14.
TEST_CASE("the estimate on a graph with a chordless cycle is that of ggm") {
  std::ifstream file(CERISE_SOURCE_DIR "/configs/marks.csv");
  std::vector<std::vector<double>> rows;
  std::string line;
  for (std::getline(file, line); std::getline(file, line);) {
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) rows.back().push_back(std::stod(cell));
  }
  const Sample marks = sample_with_scatter_of(rows, true);
  const ColoredGraph graph({0, 1, 2, 3, 4},
                           {{0, 1, 0}, {0, 2, 1}, {0, 4, 2}, {1, 2, 3}, {2, 3, 4}, {3, 4, 5}});
  const ClassValues expected{
      {0.00539747886686, 0.0103454305856, 0.0238675283534, 0.0113925499185, 0.00548636366644},
      {-0.0024417620814, -0.00238149730051, -0.000833168746431, -0.00560703666129,
       -0.00869582364635, -0.00344471818086}};
  const auto fitted =
      maximize_likelihood_by_newton(graph, marks).maximum.value_or(MaximumLikelihood{});
  const auto saturated =
      maximize_likelihood(CerGraph(complete_graph(5)), marks).maximum.value_or(MaximumLikelihood{});
  REQUIRE(fitted.precision.edge.size() == 6);
  CHECK(largest_gap(dense_matrix(graph, fitted.precision), dense_matrix(graph, expected)) < 1e-12);
  // Its deviance counts all 88 rows.
  CHECK(2 * (saturated.log_likelihood - fitted.log_likelihood) * 88 / 87 ==
        within(14.4470171733, 1e-8));
}

TEST_CASE("a cycle has an estimate from three rows, and none from one") {
  CHECK(maximize_likelihood_by_newton(bare_cycle(12, false), random_known_mean_sample(12, 3, 1))
            .maximum);
  CHECK_THAT(
      maximize_likelihood_by_newton(bare_cycle(12, false), random_known_mean_sample(12, 1, 1))
          .reason,
      ContainsSubstring("too few"));
}

TEST_CASE("estimated constants equal the closed forms, within honest standard errors", "[slow]") {
  DrawEngine engine(1);
  double sum = 0.0, squares = 0.0, count = 0.0;
  for (const ReferenceLaw& reference : reference_laws()) {
    INFO(reference.name);
    const auto [value, error] =
        estimate_log_constant(reference.graph.graph(), reference.law, engine, 0.1);
    const double z = (value - reference.log_constant) / error;
    CHECK(std::abs(z) < 4.0);
    CHECK(error < 0.25);
    sum += z;
    squares += z * z;
    ++count;
  }
  CHECK(std::abs(sum) < 3.0 * std::sqrt(count));
  CHECK(squares / count == within(1.0, 0.6));
}

// Taking its chord from a square multiplies I(delta, I) by Gamma((delta + 2) / 2) over
// 2 sqrt(pi) Gamma((delta + 3) / 2), and by a further 1 / sqrt(2) in the trace inner product.
TEST_CASE("both estimators give the constant of the cycle of four") {
  const ColoredGraph cycle = bare_cycle(4, false);
  std::vector<Edge> edges = cycle.edges();
  edges.push_back({0, 2, 4});
  const std::vector<double> scale = {0.5, 1.0, 2.0, 3.0};
  const double expected =
      CerGraph({cycle.vertex_classes(), edges}).log_constant({3.0, Scale(scale)}) +
      std::lgamma(2.5) - std::lgamma(3.0) - 0.5 * std::log(8.0 * std::numbers::pi) +
      0.5 * std::log(scale[0] * scale[2]);
  DrawEngine engine(1);
  // A scale that is stored in full is not known to be diagonal, and so takes the ladder.
  for (const Scale& given : {Scale(scale), Scale(Scale(scale).dense())}) {
    const auto [value, error] = estimate_log_constant(cycle, {3.0, given}, engine, 0.3);
    CHECK(error < (given.is_diagonal() ? 0.002 : 0.05));
    CHECK(value == within(expected, 4.0 * error));
  }
}

TEST_CASE("the estimated marginal likelihood and mean equal the closed forms") {
  const CerGraph graph(six_by_six_example());
  const Sample sample = random_known_mean_sample(6, 30, 2);
  const Model model(sample, {3.0, variances_scale(sample)});
  const auto [value, error] = estimate_log_marginal_likelihood(graph.graph(), model, 1, 0.3);
  CHECK(error < 0.05);
  CHECK(value == within(graph.log_marginal_likelihood(model), 4.0 * error));
  const SampledLaw sampled = sample_precision(graph.graph(), model.posterior(), 4000, 1);
  CHECK(sampled.effective_draws > 1000);
  CHECK(largest_gap(dense_matrix(graph.graph(), sampled.law.mean()),
                    dense_matrix(graph.graph(), graph.precision_law(model.posterior()).mean())) <
        0.002);
}

TEST_CASE("90% intervals cover on graphs that are not CER", "[slow]") {
  const ColoredGraph graph = bare_cycle(6, GENERATE(false, true));
  const ClassValues truth{std::vector<double>(graph.vertex_class_count(), 1.0),
                          std::vector<double>(graph.edge_class_count(), 0.35)};
  const SparseGaussian law(graph, truth);
  DrawEngine engine(1);
  constexpr int tables = 200;
  int covered = 0;
  for (int table = 0; table < tables; ++table) {
    std::vector<std::vector<double>> rows(100);
    for (auto& row : rows) row = law.draw_row(engine);
    const Sample sample = sample_with_scatter_of(rows, false);
    const Model model(sample, {3.0, variances_scale(sample)});
    const PrecisionLaw posterior = sample_precision(graph, model.posterior(), 400, table).law;
    for (const CredibleInterval& interval :
         partial_correlation_intervals(graph, posterior, 400, 0.9, 0))
      covered += interval.lower < -0.35 && -0.35 < interval.upper ? 1 : 0;
  }
  CHECK(covered / (6.0 * tables) == within(0.9, graph.has_ties() ? 0.06 : 0.03));
}
