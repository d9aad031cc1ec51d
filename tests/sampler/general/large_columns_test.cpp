// What columns and pairs do only among many variables: plans, panels and changes that wait.
#include <Eigen/Dense>
#include <cmath>
#include <set>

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

TEST_CASE("a regression gives the evidence of plain algebra, whichever way its neighbors came") {
  constexpr int size = 70;
  constexpr int column = 33;
  Random random(3, 0, 0);
  const Statistics statistics(long_chain_model(size, 200, random));
  const double* scatter = statistics.scatter[column + 1];
  PaddedMatrix covariance = statistics.scatter;
  const auto given = [&](int u, int v) {
    return covariance[u][v] -
           covariance[u][column] * covariance[column][v] / covariance[column][column];
  };
  std::vector<int> candidates;
  const int spacing = GENERATE(1, 2);
  for (int v = 10; v < 60; v += spacing) candidates.push_back(v);
  std::set<int> neighbors;
  ColumnEntries first;
  for (int v = 1; v < size; v += 3) first.emplace_back(*neighbors.insert(v).first, 0.0);
  PendingInverse inverse(size);
  inverse.attach(covariance);
  ColumnRegression regression;
  REQUIRE(regression.open(inverse, {column, scatter, first, {}, candidates}));

  const auto plain_evidence = [&](int v) {
    std::vector<int> others(neighbors.begin(), neighbors.end());
    std::erase(others, v);
    Eigen::MatrixXd among(others.size(), others.size());
    Eigen::VectorXd between(others.size());
    Eigen::VectorXd data(others.size());
    for (int a = 0; a < std::ssize(others); ++a) {
      between[a] = given(others[a], v);
      data[a] = scatter[others[a]];
      for (int b = 0; b < std::ssize(others); ++b) among(a, b) = given(others[a], others[b]);
    }
    const Eigen::VectorXd slopes = among.llt().solve(between);
    return std::pair(std::abs(scatter[v] - slopes.dot(data)), given(v, v) - slopes.dot(between));
  };
  const auto flip = [&](int place) {
    REQUIRE(regression.flip(place));
    if (neighbors.erase(candidates[place]) == 0) neighbors.insert(candidates[place]);
  };
  flip(0);
  flip(5);
  std::set<int> drawn;
  for (int place = 0; place < std::ssize(candidates); ++place) {
    const int v = candidates[place];
    if (v == column) continue;
    regression.pass_to(place);
    const auto found =
        neighbors.contains(v) ? regression.of_neighbor(place) : regression.of_candidate(place);
    const auto [residual, variance] = plain_evidence(v);
    CHECK(std::abs(found.residual) == within(residual, 1e-6));
    CHECK(found.variance == within(variance, 1e-6));
    if (place < 8 || random.chance(0.4)) flip(place);
  }
  regression.close(statistics.nu, random, true);
  for (const auto& [v, value] : regression.drawn()) drawn.insert(v);
  CHECK(drawn == neighbors);
}

TEST_CASE("columns that look at parts of their pairs average to the same probabilities") {
  constexpr int size = 9;
  constexpr int sweeps = 6000;
  Random random(8, 0, 0);
  const Target target(model_of_scatter(Matrix::identity(size), 4), general_settings({}, "edges"));
  const GeneralSpace space(target);
  const Statistics statistics(target.model());
  const auto edges_under = [&](const ColumnPlan& plan) {
    GeneralState state(space);
    REQUIRE(state.load(diagonal_point(space.sparsest_graph(), statistics)));
    ColumnSweep columns(size);
    EdgeAverager averager(size);
    MoveCounts counts;
    double counted = 0.0;
    for (std::uint64_t sweep = 0; sweep < sweeps; ++sweep) {
      columns.run(state, statistics, random, counts,
                  {.averages = &averager, .plan = plan, .number = sweep});
      counted += 1.0 * state.structure.edge_count() / sweeps;
    }
    const EdgeAverages averages = averager.take(1, sweeps);
    double averaged = 0.0;
    for (const auto& pair : averages.pairs) averaged += 1.0 * pair.count / averages.steps;
    CHECK(averaged == within(counted, 0.15));
    return averaged;
  };
  const double plain = edges_under({});
  CHECK(plain > 2);
  CHECK(edges_under({3, {1, 4, 5, 8}}) == within(plain, 0.2));
}

TEST_CASE("the plan for many variables picks the inflated ones, and can be stored") {
  constexpr int size = 210;
  const Target target(model_of_scatter(Matrix::identity(size), 4), general_settings({}));
  const GeneralSpace space(target);
  GeneralState state(space);
  Point point{untied_graph(size, {{3, 100}, {7, 8}}), std::vector(size, 1.0)};
  point.values.insert(point.values.end(), {0.99, 0.5});
  REQUIRE(state.load(point));
  CHECK(ColumnPlan::suiting(state).parts == 1);
  CHECK(ColumnPlan::suiting(state).inflated == std::vector{3, 100});

  const auto stored = [&](const ColumnPlan& plan) {
    Packer out;
    plan.save(out);
    Unpacker in(out.bytes);
    ColumnPlan read;
    read.restore(in, space);
    return std::pair(read.parts, read.inflated);
  };
  CHECK((stored({3, {3, 100}}) == std::pair(3, std::vector{3, 100})));
  CHECK_THROWS_AS(stored({1, {100, 3}}), DamageError);
  CHECK_THROWS_AS(stored({1, {3, size}}), DamageError);
}

TEST_CASE("among many variables, columns and pairs keep the inverse and the determinant of K") {
  constexpr int size = 523;
  Random random(4, 0, 0);
  const Target target(long_chain_model(size, 40, random), general_settings({}));
  const GeneralSpace space(target);
  const Statistics statistics(target.model());
  GeneralState state(space);
  REQUIRE(state.load(diagonal_point(space.sparsest_graph(), statistics)));
  MoveCounts counts;
  for (std::uint64_t sweep = 0; sweep < 3; ++sweep) {
    ColumnSweep(size).run(state, statistics, random, counts,
                          {.plan = {2, {5, 6, 9, 300}}, .number = sweep});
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
