// The colorings of a shape, their closed form, and the move that walks among them.
#include <map>
#include <numeric>

#include "cerise/error.hpp"
#include "sampler/cer/moves/cliques/ring_walk.hpp"
#include "sampler/cer/state/score_graph.hpp"
#include "tests/sampler/cer/fixtures.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

std::vector<int> places_in_order(const RingShape& shape) {
  std::vector<int> order(shape.places());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

ColoredGraph ring_graph(const RingShape& shape, const std::vector<int>& order,
                        const std::vector<int>& color) {
  std::vector<Edge> edges;
  for (int j = 0; j < shape.places(); ++j) {
    for (int i = 0; i < j; ++i) edges.push_back({order[i], order[j], color[shape.distance(i, j)]});
  }
  return {std::vector<int>(shape.places(), 0), edges};
}

// The next partition, as labels in order of appearance; the first two stay.
bool next_partition(std::vector<int>& labels) {
  for (auto last = labels.end() - 1; last > labels.begin() + 1; --last) {
    if (*last <= *std::max_element(labels.begin(), last)) return ++*last > 0;
    *last = 1;
  }
  return false;
}

}  // namespace

TEST_CASE("a ring lists exactly the colorings in the space, and scores them as the target does") {
  const int places = GENERATE(4, 7, 8, 9, 12);
  const auto target = make_target(correlated_sample(places, 20, 1));
  RingWalk walk(*target);
  for (const RingShape& shape : RingShape::with_places(places)) {
    const std::vector<int> order = places_in_order(shape);
    std::vector<int> color(shape.distances(), 1);
    color[0] = 0;
    walk.start(shape, order, 0);
    const double offset = score_graph(*target, ring_graph(shape, order, color)).log_posterior() -
                          walk.position().value;
    std::size_t listed = 0;
    do {
      const ColoredGraph graph = ring_graph(shape, order, color);
      const int index = shape.find(color);
      if (index == std::ssize(shape.colorings())) {
        REQUIRE_THROWS_AS(score_graph(*target, graph), InputError);
        continue;
      }
      ++listed;
      walk.start(shape, order, index);
      REQUIRE(std::abs(walk.position().value + offset -
                       score_graph(*target, graph).log_posterior()) < 1e-8);
    } while (next_partition(color));
    CHECK(listed == shape.colorings().size());
  }
}

TEST_CASE("a long ring is scored as the target does") {
  const auto target = make_target(correlated_sample(30, 20, 1));
  const std::vector<int> order = places_in_order(RingShape::plain(30));
  RingWalk walk(*target);
  REQUIRE(walk.start(RingShape::plain(30), order, 0));
  CHECK(walk.log_likelihood() + target->model().log_density_offset() ==
        within(score_graph(*target, circulant_graph(order)).log_marginal_likelihood, 1e-8));
}

// Walks of many steps have too many paths to list.
TEST_CASE("the ring move alone samples the exact posterior over the rings of eight variables",
          "[slow]") {
  const auto target = make_target(correlated_sample(8, 12, 3), with_prior("uniform"));
  RingWalk walk(*target);
  std::map<ColoredGraph, double> exact;
  for (const RingShape& shape : RingShape::with_places(8)) {
    std::vector<int> order = places_in_order(shape);
    do {
      for (int index = 0; index < std::ssize(shape.colorings()); ++index) {
        if (walk.start(shape, order, index))
          exact[ring_graph(shape, order, shape.colorings()[index].color)];
      }
    } while (std::next_permutation(order.begin() + 1, order.end()));
  }
  const double mark = score_graph(*target, exact.begin()->first).log_posterior();
  double total = 0.0;
  for (auto& [graph, weight] : exact)
    total += weight = std::exp(score_graph(*target, graph).log_posterior() - mark);

  // By the number of colors, and by which edges have the color of the first.
  std::map<int, double> gaps;
  const auto count = [&](const ColoredGraph& graph, double weight) {
    gaps[-graph.edge_class_count()] += weight;
    for (const Edge& edge : graph.edges())
      gaps[8 * edge.u + edge.v] += edge.color == 0 ? weight : 0.0;
  };
  for (const auto& [graph, weight] : exact) count(graph, weight / total);
  ChainSettings settings = chain_settings(1, 0, 5);
  settings.moves = {"ring"};
  settings.start = circulant_graph({0, 1, 2, 3, 4, 5, 6, 7});
  run_chain(target, settings, 300'000,
            [&](const Draw& draw) { count(draw.model.graph, -1.0 / 60'000); });
  for (const auto& [feature, gap] : gaps) {
    INFO("feature " << feature);
    CHECK(std::abs(gap) < 0.01);
  }
}
