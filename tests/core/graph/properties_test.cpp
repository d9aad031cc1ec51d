// Regularity, colored DAGs, groups of factors, and colorings by orbits.
#include "core/graph/properties.hpp"

#include "cerise/error.hpp"
#include "core/graph/orbits.hpp"
#include "tests/core/graph/definitions.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/example_graphs.hpp"

using namespace cerise;

TEST_CASE("perfect orders and groups of factors agree with a search through all orders") {
  int groups = 0;
  for_each_colored_graph(4, [&](const ColoredGraph& graph) {
    const auto perfect = color_perfect_order(graph);
    const Recognition recognition = recognize(graph);
    const auto group = group_order(graph, recognition);
    const auto closed = [](const OrderedDefinitions& d) {
      return d.cer() && d.closed_under_products();
    };
    groups += group ? 1 : 0;
    if (perfect.has_value() != in_some_order(graph, &OrderedDefinitions::cpeo) ||
        (perfect && !OrderedDefinitions(graph, *perfect).cpeo()) ||
        group.has_value() != (recognition.cer && in_some_order(graph, closed)) ||
        (group && !closed(OrderedDefinitions(graph, *group)))) {
      FAIL(nlohmann::json(graph.matrix()));
    }
  });
  CHECK(groups > 0);
  CHECK(groups < 860);
}

TEST_CASE("on a path of three, products fill in a zero unless the middle goes last") {
  const ColoredGraph path({0, 1, 2}, {{0, 1, 0}, {1, 2, 1}});
  CHECK_FALSE(factors_form_group(path, {0, 1, 2}));
  CHECK(factors_form_group(path, {0, 2, 1}));
  const ColoredGraph longer({0, 1, 2, 3}, {{0, 1, 0}, {1, 2, 1}, {2, 3, 2}});
  CHECK_FALSE(group_order(longer, recognize(longer)));
}

TEST_CASE("a CER graph need be neither edge-regular nor vertex-regular") {
  const ColoredGraph triangle({0, 1, 2}, {{0, 1, 0}, {0, 2, 0}, {1, 2, 1}});
  CHECK(recognize(triangle).symmetric);
  CHECK_FALSE(is_edge_regular(triangle));
  CHECK(is_vertex_regular(triangle));

  const ColoredGraph uneven({0, 0, 1}, {{0, 2, 0}});
  CHECK(recognize(uneven).symmetric);
  CHECK(is_edge_regular(uneven));
  CHECK_FALSE(is_vertex_regular(uneven));

  CHECK(is_edge_regular(symmetric_group_example(3)));
  CHECK(is_vertex_regular(symmetric_group_example(3)));
}

TEST_CASE("a colored DAG points from later classes to earlier ones") {
  const ColoredGraph star({0, 1, 0}, {{0, 1, 0}, {1, 2, 0}});
  const auto dag = colored_dag(star, recognize(star)).value_or(std::vector<Arrow>());
  REQUIRE(dag.size() == 2);
  CHECK((dag[0].parent == 1 && dag[0].child == 0 && dag[1].parent == 1 && dag[1].child == 2));

  const ColoredGraph pair({0, 0}, {{0, 1, 0}});
  CHECK_FALSE(colored_dag(pair, recognize(pair)));
}

TEST_CASE("cycles are read by number or by name") {
  const std::vector<std::string> names{"a", "left arm", "x(1)", "d"};
  using Generators = std::vector<Permutation>;
  CHECK(parse_cycles("(1,2,3)", names) == Generators{{1, 2, 0, 3}});
  CHECK(parse_cycles(" (1 2) (3 4)\n", names) == Generators{{1, 0, 3, 2}});
  CHECK(parse_cycles("()", names) == Generators{{0, 1, 2, 3}});
  CHECK(parse_cycles("(a, left arm); (\"x(1)\", d)", names) ==
        Generators{{1, 0, 2, 3}, {0, 1, 3, 2}});
  for (const char* text : {"", "1,2", "(1,2", "(1,5)", "(0,1)", "(1,2)(2,3)", "(a,e)", "(\"a,d)",
                           "((1,2))", "(1,2)x", "(1,99999999999)", "(\"\")"}) {
    INFO(text);
    CHECK_THROWS_AS(parse_cycles(text, names), InputError);
  }
}

TEST_CASE("orbits color a graph that the generators preserve") {
  CHECK(orbit_coloring(complete_graph(4), {{1, 2, 3, 0}}).matrix() ==
        ColorMatrix{{1, 2, 3, 2}, {2, 1, 2, 3}, {3, 2, 1, 2}, {2, 3, 2, 1}});
  const ColoredGraph path({0, 1, 2}, {{0, 1, 0}, {1, 2, 1}});
  CHECK(orbit_coloring(path, {{2, 1, 0}}).matrix() == ColorMatrix{{1, 3, 0}, {3, 2, 3}, {0, 3, 1}});
  CHECK_THROWS_WITH(orbit_coloring(path, {{1, 0, 2}}, {"a", "b", "c"}),
                    ContainsSubstring("maps the edge b - c to a - c"));
  CHECK_THROWS_AS(orbit_coloring(path, {{1, 1, 2}}), InputError);
}
