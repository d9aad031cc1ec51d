// The loops, the stand-in, the default prior, and what the moves keep up to date by difference.
#include <cmath>
#include <numbers>

#include "core/algebra/constant.hpp"
#include "core/graph/chordal_cover.hpp"
#include "core/graph/recognition.hpp"
#include "sampler/general/columns/cluster_sweep.hpp"
#include "sampler/general/state/stand_in.hpp"
#include "sampler/general/tuning/jump_tuning.hpp"
#include "sampler/target/variates.hpp"
#include "tests/sampler/general/small_spaces.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("every width of vector gives the bits of plain loops") {
  Random random(1, 0, 0);
  const int length = GENERATE(8, 24, 104);
  PaddedMatrix given(16, length);
  for (int i = 0; i < 16 * length; ++i) given[i / length][i % length] = standard_normal(random);
  const double dot = usable_lanes()[0].dot(given[0], given[1], length);
  for (const Lanes& loops : usable_lanes()) {
    CAPTURE(length, loops.width);
    PaddedMatrix out = given;
    loops.subtract({out[0], out.stride(), 7, length, given[7], 1, given.stride(), given[10],
                    given.stride(), 5});
    loops.subtract_squares(out[7], given[8], 0.3, length);
    loops.scale(out[8], given[9], 0.7, length);
    int wrong = 0;
    for (int c = 0; c < length; ++c) {
      for (int row = 0; row < 7; ++row) {
        double sum = given[row][c];
        for (int t = 0; t < 5; ++t) sum -= given[7 + t][row] * given[10 + t][c];
        wrong += out[row][c] != sum ? 1 : 0;
      }
      wrong += out[7][c] != given[7][c] - 0.3 * given[8][c] * given[8][c] ? 1 : 0;
      wrong += out[8][c] != 0.7 * given[9][c] ? 1 : 0;
    }
    CHECK(wrong == 0);
    CHECK(loops.dot(given[0], given[1], length) == dot);
  }
}

TEST_CASE("every width of vector transposes any number of rows") {
  const int rows = GENERATE(3, 8, 13);
  for (const Lanes& loops : usable_lanes()) {
    PaddedMatrix matrix(32, 32);
    for (int i = 0; i < 32 * 32; ++i) matrix[i / 32][i % 32] = i;
    loops.transpose(matrix[0] + 16, matrix[16], matrix.stride(), rows, 16);
    int wrong = 0;
    for (int u = 0; u < 32; ++u) {
      for (int v = 0; v < 32; ++v) {
        const bool is_copied = u < 16 && v >= 16 && v < 16 + rows;
        wrong += matrix[u][v] != (is_copied ? 32 * v + u : 32 * u + v) ? 1 : 0;
      }
    }
    CHECK(wrong == 0);
  }
}

TEST_CASE("the stand-in is the constant itself on forests and on separate cliques") {
  const Wishart prior{GENERATE(3.0, 7.5), Scale(std::vector{0.5, 1.0, 2.0, 3.0, 0.1, 1.5, 4.0})};
  const ColoredGraph graph = GENERATE(
      untied_graph(7, {{0, 1}, {1, 2}, {1, 3}, {3, 4}, {5, 6}}),
      untied_graph(7, {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {4, 5}, {4, 6}, {5, 6}}));
  // The trace inner product makes each edge's coordinate longer by the root of 2.
  const double exact = log_constant(graph, recognize(graph).order, prior) -
                       graph.edge_count() * std::numbers::ln2 / 2;
  CHECK(std::abs(log_stand_in(graph, prior) - exact) < 1e-10);
}

TEST_CASE("the orbits prior sums to 1, and the running stand-in is the whole one") {
  const TargetSettings settings =
      GENERATE(general_settings({}), general_settings(kMirrorOfFour),
               general_settings(kCycleOfFour), general_settings(kOneSwapOfFour),
               general_settings(kAllOfFour), with_candidates(kSequenceOfFour),
               with_candidates(kFivePairsOfFour), with_candidates(kSequenceOfFour, true));
  const Target target(model_of_scatter(Matrix(4, 4), 1), settings);
  const GeneralSpace space(target);
  OrbitGraph structure(space);
  double total = 0.0;
  int wrong = 0;
  for (const ColoredGraph& graph : graphs_of_space(space)) {
    structure.load(graph);
    total += std::exp(structure.log_prior());
    const double error =
        space.empty_stand_in() + structure.stand_in() - written_out_stand_in(space, graph);
    wrong += structure.graph() == graph && std::abs(error) < 1e-10 ? 0 : 1;
  }
  CHECK(wrong == 0);
  CHECK(std::abs(total - 1.0) < 1e-10);
}

// Large enough for several blocks of lanes, several words of neighbors, and long neighborhoods.
TEST_CASE("after many sweeps, all that is kept by difference is as if computed anew") {
  constexpr int size = 70;
  Random random(2, 0, 0);
  Matrix scatter(size, size);
  for (int row = 0; row < 300; ++row) {
    std::vector<double> x(size);
    for (int v = 0; v < size; ++v)
      x[v] = standard_normal(random) + (v == 0 ? 0 : 0.6 * x[0] + 0.4 * x[v - 1]);
    for (int i = 0; i < size * size; ++i) scatter.data()[i] += x[i / size] * x[i % size];
  }
  std::vector<int> image = ColoredGraph::empty(size).vertex_classes();
  std::rotate(image.begin() + 60, image.begin() + 61, image.begin() + 66);
  std::swap_ranges(image.begin() + 10, image.begin() + 15, image.begin() + 20);
  const int kind = GENERATE(0, 1, 2);
  const GroupGenerators symmetry =
      kind > 0 ? GroupGenerators{Permutation(image)} : GroupGenerators{};
  TargetSettings settings = general_settings(symmetry);
  if (kind == 2) {
    settings.candidate_classes = classes_of_sequences({{40, 41, 42, 43, 44, 45, 46, 47}});
  }
  const Target target(model_of_scatter(scatter, 300), settings);
  const GeneralSpace space(target);
  const Statistics statistics(target.model().posterior());
  const JumpSites sites(space, statistics);
  JumpTuning tuning(sites, space, statistics);
  GeneralState state(space);
  REQUIRE(state.load(diagonal_point(space.sparsest_graph(), statistics)));
  TiedMoves moves(state);
  ColumnSweep columns(size);
  MoveCounts counts;
  for (std::uint64_t sweep = 0; sweep < 12; ++sweep) {
    tuning.observe(state, statistics);
    if (!symmetry.empty())
      tuning.run({moves, statistics, sweep, true, random, counts, counts, counts, counts});
    columns.run(state, statistics, random, counts, {});
    sweep_cluster({69, 0, 1, 2, 3, 4, 5, 6, 7, 30, 31}, 3, state, statistics, random, counts);
  }
  CHECK(counts.failures == 0);
  const Point point = state.point();
  CHECK(point.graph.edge_count() > 80);
  CHECK(point.graph.has_ties() == !symmetry.empty());
  GeneralState fresh(space);
  REQUIRE(fresh.load(point));
  CHECK(std::abs(state.score(statistics).log_posterior() -
                 fresh.score(statistics).log_posterior()) < 1e-7);
  double largest = 0.0;
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < size; ++v) {
      const double product =
          lanes().dot(fresh.precision.entries[u], state.precision.covariance[v], padded(size));
      largest = std::max(largest, std::abs(product - (u == v ? 1.0 : 0.0)));
    }
  }
  CHECK(largest < 1e-10);
}

TEST_CASE("the rounding of edge averages does not add up") {
  EdgeAverager averager(3);
  double sum = 0.0;
  for (int draw = 1; draw <= 5000; ++draw) {
    averager.add(2, 0, 2 * 0.0123);
    averager.add(1, 2, 2.0);
    const EdgeAverages averages = averager.take(draw, 2);
    if (draw % 16 == 0) averager.unpack(averager.pack());
    if (averages.pairs.size() == 2) sum += 1.0 * averages.pairs[0].count / averages.steps;
    if (averages.pairs.back() != EdgeAverages::Count{1, 2, averages.steps})
      FAIL("a sure edge is not");
    if (std::abs(sum / draw - 0.0123) > 0.001) FAIL("the mean is off after " << draw);
  }
  CHECK(std::abs(sum / 5000 - 0.0123) <= 0.0001);
  CHECK_THROWS_AS(averager.unpack(averager.pack() + '1'), DamageError);
}
