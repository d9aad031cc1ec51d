// The graphs that a chain jumps between, and the survey that finds them.
#include "sampler/cer/moves/guides/landmarks.hpp"

#include <array>
#include <set>

#include "core/data/sample.hpp"
#include "core/graph/orbits.hpp"
#include "sampler/cer/state/working_graph.hpp"
#include "sampler/cer/warmup/permutation_walk.hpp"
#include "tests/sampler/cer/fixtures.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("landmarks are distinct, best first, and within range of the best") {
  const ColoredGraph empty = ColoredGraph::empty(3);
  const ColoredGraph edge({0, 1, 2}, {{0, 1, 0}});
  const ColoredGraph tie({0, 0, 1}, {});
  Landmarks landmarks({{empty, -1.0, 0.0}, {edge, -1.0, 1.0}, {empty, -1.0, 0.0}});
  const Landmarks earlier = landmarks;
  REQUIRE(landmarks.models().size() == 2);
  CHECK(landmarks.find(WorkingGraph::fingerprint(edge)) == 0);
  CHECK(landmarks.find(WorkingGraph::fingerprint(tie)) == none);
  CHECK(landmarks.weights()[1] == within(1.0 / (1.0 + std::exp(1.0)), 1e-12));

  landmarks.add({{tie, Landmarks::range - 0.5, 0.0}});
  CHECK(landmarks.find(WorkingGraph::fingerprint(tie)) == 0);
  CHECK(landmarks.find(WorkingGraph::fingerprint(edge)) == 1);
  CHECK(landmarks.find(WorkingGraph::fingerprint(empty)) == none);
  CHECK(earlier.models().size() == 2);
}

TEST_CASE("the walk finds a symmetry of four variables that takes two permutations") {
  constexpr std::array<double, 4> covariances = {1.0, 0.6, 0.1, -0.2};
  Sample sample = correlated_sample(4, 200, 1);
  for (int i = 0; i < 16; ++i) sample.scatter(i / 4, i % 4) = 200 * covariances[(i / 4) ^ (i % 4)];
  const auto target = make_target(sample);
  const Candidates candidates(*target);
  PermutationWalk walk(candidates, complete_graph(4));
  Random random(1, 0, 0);
  int whole_groups = 0;
  for (int turn = 0; turn < 300; ++turn) {
    const CommutingPair group = walk.next(random);
    std::set<int> orbit;
    group.for_orbit(0, 0, [&](int v, int) { orbit.insert(v); });
    whole_groups += orbit.size() == 4 && group.first(group.first(0)) == 0 ? 1 : 0;
  }
  CHECK(whole_groups > 20);
}

TEST_CASE("on a table with many modes, chains agree by jumps and need no ladder", "[slow]") {
  constexpr int size = 11;
  constexpr int draws = 4000;
  const auto target = make_target(example_sample("democracy"));
  const auto same_class = [&](std::uint64_t seed) {
    Matrix shares(size, size);
    const ChainReport report =
        run_chain(target, chain_settings(seed, cer_lengths(size).warmup, 100), 100 * draws,
                  [&](const Draw& draw) {
                    const std::vector<int>& labels = draw.model.graph.vertex_classes();
                    for (int i = 0; i < size * size; ++i) {
                      shares.data()[i] += labels[i / size] == labels[i % size] ? 1.0 / draws : 0.0;
                    }
                  });
    CHECK(report.inverse_temperatures.size() == 1);
    return shares;
  };
  const Matrix first = same_class(1);
  const Matrix second = same_class(2);
  int undecided = 0;
  for (int i = 0; i < size * size; ++i) {
    CHECK(first.data()[i] == within(second.data()[i], 0.1));
    undecided += std::abs(first.data()[i] - 0.5) < 0.4 ? 1 : 0;
  }
  CHECK(undecided >= 10);
}
