// Estimates averaged over given graphs, against closed forms.
#include "sampler/analysis/estimates/averaging.hpp"

#include <cmath>

#include "core/data/sample.hpp"
#include "tests/sampler/analysis/memory_chains.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// Two variables whose posterior has delta = 43 and the scale [[41, 24], [24, 41]].
Model correlated_pair_model() {
  Sample sample{{"a", "b"}, 40, false, {0, 0}, {1, 1}, Matrix(2, 2, 24.0)};
  sample.scatter(0, 0) = sample.scatter(1, 1) = 40.0;
  return {sample, {3.0, Scale(std::vector<double>{1.0, 1.0})}};
}

// The edge is in `present` of each 100 draws.
Estimates estimates_with_edge_in(int present, double level, std::uint64_t seed = 1) {
  const Model model = correlated_pair_model();
  const MemoryChains chains(2, 500, [&](int, int index) {
    if (index % 100 >= present) return ScoredGraph{ColoredGraph::empty(2)};
    return ScoredGraph{ColoredGraph({0, 1}, {{0, 1, 0}})};
  });
  return chains.summary({.model = &model, .level = level, .seed = seed}).estimates.value();
}

}  // namespace

TEST_CASE("the mean of K weighs each graph's Wishart mean by its share") {
  const Estimates estimates = estimates_with_edge_in(30, 0.9);
  const double determinant = 41.0 * 41 - 24 * 24;
  CHECK(estimates.mean_draws == 1000);
  CHECK(estimates.precision_mean(0, 0) ==
        within(0.3 * 44 * 41 / determinant + 0.7 * 43 / 41, 1e-12));
  CHECK(estimates.precision_mean(1, 0) == within(-0.3 * 44 * 24 / determinant, 1e-12));
}

TEST_CASE("among too many graphs, evenly spaced ones give the mean of K") {
  const int size = 14;
  const int draws = 22'000;
  const std::vector<double> ones(size, 1.0);
  Sample sample{std::vector<std::string>(size), 9, false, {}, ones, Matrix(size, size)};
  for (int v = 0; v < size; ++v) sample.scatter(v, v) = 1.0 + 4 * v;
  const Model model(sample, {3.0, Scale(ones)});
  // The first variable is alone early in each chain, so the first graphs would not do.
  TestEngine engine(2);
  double expected = 0.0;
  const MemoryChains chains(2, draws, [&](int, int index) {
    std::vector<int> labels(size, 9);
    for (int v = index < draws / 2 ? 1 : 0; v < size; ++v)
      labels[v] = static_cast<int>(engine() % 4);
    double members = 0.0;
    double scale = 0.0;
    for (int v = 0; v < size; ++v) {
      if (labels[v] != labels[0]) continue;
      members += 1.0;
      scale += 1.0 + sample.scatter(v, v);
    }
    // A class without edges has a gamma law.
    expected += (members * (3 + 9 - 2) + 2) / scale / (2 * draws);
    return ScoredGraph{ColoredGraph(labels, {})};
  });
  const Estimates estimates = chains.summary({.model = &model}).estimates.value();
  CHECK(estimates.mean_draws == 40'000);
  CHECK(estimates.precision_mean(0, 0) == within(expected, 0.005));
}

TEST_CASE("intervals of a partial correlation count an absent edge as zero") {
  // On the complete graph it is a sample correlation, nearly normal on Fisher's scale.
  const auto quantile = [](double z) {
    return std::tanh(std::atanh(24.0 / 41) + 24.0 / 41 / (2 * 44) + z / std::sqrt(42.0));
  };
  const Estimates always = estimates_with_edge_in(100, 0.9);
  CHECK(always.partial_lower(0, 1) == within(quantile(-1.645), 0.01));
  CHECK(always.partial_upper(0, 1) == within(quantile(1.645), 0.01));

  const Estimates half = estimates_with_edge_in(50, 0.5);
  CHECK(half.partial_lower(0, 1) == 0.0);
  CHECK(half.partial_upper(0, 1) == within(quantile(0.0), 0.01));
  CHECK(half.partial_correlation(0, 1) == within(always.partial_correlation(0, 1) / 2, 0.005));
  CHECK(half.partial_correlation(1, 1) == 1.0);
}

TEST_CASE("draws of K depend on the seed alone") {
  const Matrix first = estimates_with_edge_in(100, 0.9).partial_lower;
  CHECK(first == estimates_with_edge_in(100, 0.9).partial_lower);
  CHECK_FALSE(first == estimates_with_edge_in(100, 0.9, 2).partial_lower);
}

TEST_CASE("even picks are as many as asked for, and never bunch") {
  for (const int picks : {1, 7, 50, 120}) {
    int sum = 0;
    for (int index = 0; index < 50; ++index) {
      const auto share = static_cast<int>(even_share(index, picks, 50));
      CHECK(std::abs(share - picks / 50.0) < 1.0);
      sum += share;
    }
    CHECK(sum == picks);
  }
}
