// Recognition against the paper's definitions and the reference cases, and its reasons.
#include "core/graph/recognition.hpp"

#include <boost/random/uniform_int_distribution.hpp>

#include "core/graph/chordality.hpp"
#include "core/model/planted.hpp"
#include "tests/core/graph/definitions.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/example_graphs.hpp"

using namespace cerise;

namespace {

bool recognition_is_literal(const ColoredGraph& graph) {
  const Recognition found = recognize(graph);
  const ColoredGraph untied(ColoredGraph::empty(graph.size()).vertex_classes(), graph.edges());
  const auto symmetric = [](const OrderedDefinitions& d) { return d.cer() && d.m2(); };
  return found.decomposable == in_some_order(untied, &OrderedDefinitions::cpeo) &&
         found.cer == in_some_order(graph, &OrderedDefinitions::cer) &&
         found.symmetric == in_some_order(graph, symmetric) &&
         found.reason.empty() == found.symmetric &&
         (!found.cer || OrderedDefinitions(graph, found.order).cer());
}

std::string reason_for_colors(const ColorMatrix& colors) {
  return recognize(ColoredGraph::from_matrix(colors), {"a", "b", "c", "d", "e", "f"}).reason;
}

}  // namespace

TEST_CASE("recognition agrees with the definitions on all colored graphs of four vertices",
          "[slow]") {
  int graphs = 0;
  int symmetric = 0;
  for_each_colored_graph(4, [&](const ColoredGraph& graph) {
    ++graphs;
    symmetric += recognize(graph).symmetric ? 1 : 0;
    if (!recognition_is_literal(graph)) FAIL(nlohmann::json(graph.matrix()));
  });
  CHECK(graphs == 13155);
  CHECK(symmetric == 860);
}

TEST_CASE("recognition gives the reference flags, with a valid order") {
  for (const auto& reference : reference_constant_cases()) {
    INFO(reference["name"]);
    const ColoredGraph graph = graph_of_case(reference);
    const Recognition found = recognize(graph);
    CHECK(found.cer == reference["cer"].get<bool>());
    CHECK(found.symmetric == reference["symmetric"].get<bool>());
    if (found.cer) CHECK(OrderedDefinitions(graph, found.order).cer());
  }
}

TEST_CASE("a non-abelian group acting on itself gives a CER graph that is not symmetric") {
  CHECK(recognition_is_literal(symmetric_group_example(3)));
  const Recognition found = recognize(symmetric_group_example(4));
  CHECK(found.cer);
  CHECK_FALSE(found.symmetric);
}

TEST_CASE("reasons name the variables at fault") {
  CHECK_THAT(reason_for_colors({{1, 5, 0, 6}, {5, 2, 7, 0}, {0, 7, 3, 8}, {6, 0, 8, 4}}),
             ContainsSubstring("the cycle a - b - c - d - a has no chord"));
  CHECK_THAT(reason_for_colors({{1, 2, 0}, {2, 1, 2}, {0, 2, 1}}),
             ContainsSubstring("{a, b, c}, b has the neighbors a and c"));
  CHECK_THAT(reason_for_colors({{1, 5, 0, 0}, {5, 2, 0, 0}, {0, 0, 3, 5}, {0, 0, 5, 4}}),
             ContainsSubstring("the edges a - b and c - d share a class"));
  CHECK_THAT(reason_for_colors({{1, 2, 0}, {2, 1, 0}, {0, 0, 1}}),
             ContainsSubstring("the vertices a and c share a class"));
  CHECK_THAT(reason_for_colors(six_by_six_example().matrix()),
             ContainsSubstring("CER but not symmetric: inside the class {a, b, c, d, e, f}"));
}

TEST_CASE("the witness of chordality is a perfect order or a cycle without a chord") {
  DrawEngine engine(5);
  int cycles = 0;
  for (int trial = 0; trial < 400; ++trial) {
    std::vector<Edge> edges = complete_graph(9).edges();
    std::erase_if(edges, [&](const Edge&) {
      return boost::random::uniform_int_distribution<int>(0, 9)(engine) > trial % 9;
    });
    const ColoredGraph graph(ColoredGraph::empty(9).vertex_classes(), edges);
    const auto [order, cycle] = test_chordality(Adjacency(graph));
    if (cycle.empty()) {
      REQUIRE(OrderedDefinitions(graph, order).cpeo());
      continue;
    }
    ++cycles;
    REQUIRE(cycle.size() >= 4);
    for (std::size_t i = 0; i < cycle.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const bool consecutive = i - j == 1 || i - j == cycle.size() - 1;
        REQUIRE((graph.edge_class(cycle[i], cycle[j]) >= 0) == consecutive);
      }
    }
  }
  CHECK(cycles > 100);
  CHECK(cycles < 350);
}

TEST_CASE("ten thousand variables are recognized, also around a hub") {
  DrawEngine engine(1);
  CHECK(recognize(planted_model("mirrored", 10'000, engine).graph).symmetric);

  // Two tied paths, all joined to vertex 0.
  std::vector<int> labels{0};
  std::vector<Edge> edges;
  for (int v = 1; v <= 10'000; ++v) {
    labels.push_back((v + 1) / 2);
    edges.push_back({0, v, labels.back()});
    if (v > 2) edges.push_back({v - 2, v, -labels.back()});
  }
  CHECK(recognize({labels, edges}).symmetric);
}
