// The colorings of a torus, their closed form, and the move that walks among them.
#include <map>
#include <numeric>

#include "cerise/error.hpp"
#include "sampler/rings/torus_walk.hpp"
#include "tests/sampler/fixtures.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

std::vector<int> places_in_order(const Torus& torus) {
  std::vector<int> order(torus.places());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

ColoredGraph torus_graph(const Torus& torus, const std::vector<int>& order,
                         const std::vector<int>& color) {
  std::vector<Edge> edges;
  for (int j = 0; j < torus.places(); ++j) {
    for (int i = 0; i < j; ++i) edges.push_back({order[i], order[j], color[torus.distance(i, j)]});
  }
  return {std::vector<int>(torus.places(), 0), edges};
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

TEST_CASE("a torus lists exactly the colorings in the space, and scores them as the target does") {
  const int places = GENERATE(4, 7, 8, 9, 12);
  const auto target = make_target(correlated_sample(places, 20, 1));
  TorusWalk walk(target->model());
  for (const Torus& torus : Torus::with_places(places)) {
    const std::vector<int> order = places_in_order(torus);
    std::vector<int> color(torus.distances(), 1);
    color[0] = 0;
    walk.start(torus, order, 0);
    const double offset =
        target->score(torus_graph(torus, order, color)).log_posterior() - walk.position().value;
    std::size_t listed = 0;
    do {
      const ColoredGraph graph = torus_graph(torus, order, color);
      const int index = torus.find(color);
      if (index == std::ssize(torus.colorings())) {
        REQUIRE_THROWS_AS(target->score(graph), InputError);
        continue;
      }
      ++listed;
      walk.start(torus, order, index);
      REQUIRE(std::abs(walk.position().value + offset - target->score(graph).log_posterior()) <
              1e-8);
    } while (next_partition(color));
    CHECK(listed == torus.colorings().size());
  }
}

// Walks of many steps have too many paths to list. The prior is not the one that the walk assumes.
TEST_CASE("the ring move alone samples the exact posterior over the tori of eight variables",
          "[slow]") {
  const auto target = make_target(correlated_sample(8, 12, 3), with_prior("uniform"));
  TorusWalk walk(target->model());
  std::map<ColoredGraph, double> exact;
  for (const Torus& torus : Torus::with_places(8)) {
    std::vector<int> order = places_in_order(torus);
    do {
      for (int index = 0; index < std::ssize(torus.colorings()); ++index) {
        if (walk.start(torus, order, index))
          exact[torus_graph(torus, order, torus.colorings()[index].color)];
      }
    } while (std::next_permutation(order.begin() + 1, order.end()));
  }
  const double mark = target->score(exact.begin()->first).log_posterior();
  double total = 0.0;
  for (auto& [graph, weight] : exact)
    total += weight = std::exp(target->score(graph).log_posterior() - mark);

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
