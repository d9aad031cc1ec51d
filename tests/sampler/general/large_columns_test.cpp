// What columns and pairs do only among many variables: windows, panels and changes that wait.
#include <cmath>

#include "core/numeric/spare_threads.hpp"
#include "sampler/general/columns/column_sweep.hpp"
#include "sampler/general/columns/pair_sweep.hpp"
#include "sampler/target/variates.hpp"
#include "tests/sampler/general/small_spaces.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// A Markov chain whose neighbors correlate 0.95.
Model long_chain_model(int size, int rows, Random& random) {
  Matrix scatter(size, size);
  std::vector<double> x(size);
  for (int row = 0; row < rows; ++row) {
    for (int v = 0; v < size; ++v)
      x[v] = v == 0 ? 10 * standard_normal(random) : 0.95 * x[v - 1] + 3 * standard_normal(random);
    for (int u = 0; u < size; ++u) {
      double* sums = &scatter(u, 0);
      for (const double value : x) *sums++ += x[u] * value;
    }
  }
  return model_of_scatter(scatter, rows);
}

}  // namespace

TEST_CASE("a window that moves over the candidates gives the evidence of whole steps") {
  constexpr int size = 270;
  constexpr int column = 100;
  Random random(3, 0, 0);
  const Statistics statistics(long_chain_model(size, 30, random));
  PaddedMatrix covariance = statistics.scatter;
  ColumnRegression whole(size);
  ColumnRegression windowed(size);
  std::vector<int> neighbors;
  for (int v = 5; v < size; v += 13) neighbors.push_back(v);
  for (ColumnRegression* regression : {&whole, &windowed}) {
    regression->attach(covariance);
    REQUIRE(regression->open(column, statistics.scatter[column + 1]));
  }
  for (const int v : neighbors) REQUIRE(whole.enter(v));
  REQUIRE(windowed.enter_all(neighbors));

  int windows = 0;
  int differing = 0;
  for (int v = 0, end = 0; v < size; ++v) {
    windows += v == end ? 1 : 0;
    if (v == end) end = windowed.narrow_to(v);
    const bool present = std::ranges::count(neighbors, v) > 0;
    const auto a = present ? whole.of_neighbor(v) : whole.of_candidate(v);
    const auto b = present ? windowed.of_neighbor(v) : windowed.of_candidate(v);
    differing += a.residual != b.residual || a.variance != b.variance ? 1 : 0;
    if (v == column || !random.chance(present ? 0.5 : 0.1)) continue;
    for (ColumnRegression* regression : {&whole, &windowed})
      REQUIRE((present ? regression->leave(v) : regression->enter(v)));
  }
  CHECK(windows > 2);
  CHECK(differing == 0);
}

TEST_CASE("among many variables, columns and pairs keep the inverse and the determinant of K") {
  constexpr int size = 420;
  Random random(4, 0, 0);
  const Target target(long_chain_model(size, 40, random), general_settings({}));
  const GeneralSpace space(target);
  const Statistics statistics(target.model());
  GeneralState state(space);
  REQUIRE(state.load(diagonal_point(space.sparsest_graph(), statistics)));
  MoveCounts counts;
  for (int sweep = 0; sweep < 3; ++sweep) {
    ColumnSweep(size).run(state, statistics, random, counts, {});
    PairSweep(size).run(state, statistics, random, counts);
  }
  CHECK(counts.failures == 0);
  CHECK(state.structure.edge_count() > size / 2);
  GeneralState fresh(space);
  REQUIRE(fresh.load(state.point()));
  CHECK(std::abs(state.precision.log_determinant - fresh.precision.log_determinant) < 1e-7);
  double largest = 0.0;
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < size; ++v) {
      largest = std::max(
          largest, std::abs(state.precision.covariance[u][v] - fresh.precision.covariance[u][v]));
    }
  }
  CHECK(largest < 1e-7);
}

TEST_CASE("a sparse factor and spare threads leave the sweeps as they are", "[slow]") {
  constexpr int size = 1500;
  Random random(5, 0, 0);
  const Target target(long_chain_model(size, 60, random), general_settings({}));
  const GeneralSpace space(target);
  const Statistics statistics(target.model());
  const auto swept = [&](bool may_factor, int spare_threads) {
    const SpareThreads spare(spare_threads);
    GeneralState state(space);
    REQUIRE(state.load(diagonal_point(space.sparsest_graph(), statistics)));
    Random own(6, 0, 0);
    MoveCounts counts;
    for (int sweep = 0; sweep < 3; ++sweep)
      ColumnSweep(size).run(state, statistics, own, counts, {.may_factor = may_factor});
    CHECK(counts.failures == 0);
    SparseInverse factor;
    REQUIRE(state.factor_sparsely(factor));
    CHECK(state.precision.log_determinant == within(factor.log_determinant(), 1e-6));
    return state.point();
  };
  const Point dense = swept(false, 0);
  const Point sparse = swept(true, 0);
  CHECK(dense.graph.edge_count() > size / 2);
  REQUIRE((sparse.graph == dense.graph));
  CHECK((sparse.values != dense.values));
  CHECK(std::ranges::equal(sparse.values, dense.values,
                           [](double a, double b) { return std::abs(a - b) < 1e-7; }));
  CHECK((swept(false, 2).values == dense.values));
  CHECK((swept(true, 1).values == sparse.values));
}
