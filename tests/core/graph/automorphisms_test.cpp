// The generators give the whole group of a colored graph, and no more.
#include "core/graph/automorphisms.hpp"

#include <numeric>
#include <random>
#include <set>

#include "core/graph/orbits.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

using ImageSet = std::set<std::vector<int>>;

ImageSet group_of_generators(const ColoredGraph& graph) {
  std::vector<std::vector<int>> open = {std::vector<int>(graph.size())};
  std::iota(open[0].begin(), open[0].end(), 0);
  ImageSet group = {open[0]};
  const std::vector<Permutation> generators = automorphism_generators(graph);
  for (std::size_t next = 0; next < open.size(); ++next) {
    for (const Permutation& generator : generators) {
      std::vector<int> product = open[next];
      for (int& v : product) v = generator(v);
      if (group.insert(product).second) open.push_back(product);
    }
  }
  return group;
}

ImageSet group_by_trying_all(const ColoredGraph& graph) {
  const ColorMatrix colors = graph.matrix();
  std::vector<int> image(graph.size());
  std::iota(image.begin(), image.end(), 0);
  ImageSet group;
  do {
    bool keeps = true;
    for (int u = 0; u < graph.size() && keeps; ++u) {
      for (int v = 0; v <= u; ++v) keeps = keeps && colors[u][v] == colors[image[u]][image[v]];
    }
    if (keeps) group.insert(image);
  } while (std::next_permutation(image.begin(), image.end()));
  return group;
}

// One class of vertices, and the color of each pair u < v, with -1 for no edge.
template <class Color>
ColoredGraph graph_by_rule(int size, Color color) {
  std::vector<Edge> edges;
  for (int u = 0; u < size; ++u) {
    for (int v = u + 1; v < size; ++v) {
      if (const int drawn = color(u, v); drawn >= 0) edges.push_back({u, v, drawn});
    }
  }
  return {std::vector<int>(size), edges};
}

}  // namespace

TEST_CASE("the generators give the permutations that keep a small graph") {
  std::mt19937 random(1);
  int symmetric = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const int size = 1 + trial % 6;
    const unsigned colors = 2 + trial % 5 / 3;
    ColoredGraph graph =
        graph_by_rule(size, [&](int, int) { return static_cast<int>(random() % colors) - 1; });
    std::vector<int> labels(size);
    for (int& label : labels) label = random() % 5 == 0 ? 1 : 0;
    graph = {labels, graph.edges()};
    const ImageSet expected = group_by_trying_all(graph);
    REQUIRE(group_of_generators(graph) == expected);
    symmetric += size > 3 && expected.size() > 1 ? 1 : 0;
  }
  CHECK(symmetric > 30);
}

TEST_CASE("graphs whose vertices all look alike get their known groups") {
  const auto order = [](int size, auto color) {
    return group_of_generators(graph_by_rule(size, color)).size();
  };
  CHECK(order(20, [](int u, int v) { return std::min(v - u, 20 - v + u); }) == 40);
  // A triangle beside a square.
  CHECK(order(7, [](int u, int v) { return v < 3 || (u >= 3 && v - u != 2) ? 0 : -1; }) == 48);
  // Two strongly regular graphs with equal parameters: the rook's and Shrikhande's.
  CHECK(order(16, [](int u, int v) { return u / 4 == v / 4 || u % 4 == v % 4 ? 0 : -1; }) == 1152);
  CHECK(order(16, [](int u, int v) {
          const int across = (v / 4 - u / 4) & 3;
          const int along = (v - u) & 3;
          return (across | along) % 2 == 1 && (across == 0 || along == 0 || across == along) ? 0
                                                                                             : -1;
        }) == 192);
}

TEST_CASE("many exchangeable blocks are found whole") {
  const auto within_block = [](int u, int v) { return u % 40 == v % 40; };
  const ColoredGraph graph =
      graph_by_rule(200, [&](int u, int v) { return within_block(u, v) ? 0 : -1; });
  CHECK(orbit_coloring(complete_graph(200), automorphism_generators(graph)) ==
        graph_by_rule(200, [&](int u, int v) { return within_block(u, v) ? 0 : 1; }));
}
