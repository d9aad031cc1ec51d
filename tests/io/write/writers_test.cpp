// JSON parses, tables align, and models read as words.
#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>

#include "io/text/json_writer.hpp"
#include "io/text/numbers.hpp"
#include "io/write/tables.hpp"
#include "io/write/words.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("streamed JSON parses to what was written") {
  const ColoredGraph graph({0, 1, 0, 2}, {{0, 3, 5}, {1, 2, 9}, {2, 3, 5}});
  std::ostringstream out;
  JsonWriter(out)
      .begin_object()
      .member("model", ScoredGraph{graph, -1.5, 0.25})
      .member("matrix", Matrix::identity(2))
      .member("lists", std::vector<std::vector<std::string>>{{}, {"a", "b"}})
      .member("missing", std::optional<double>())
      .member("infinite", HUGE_VAL)
      .member("seed", ~std::uint64_t{0})
      .end_object();
  auto json = nlohmann::json::parse(out.str());
  CHECK(json["model"]["colors"].get<ColorMatrix>() == graph.matrix());
  json["model"].erase("colors");
  CHECK(json == nlohmann::json::parse(R"({
      "model": {"log_marginal_likelihood": -1.5, "log_prior": 0.25}, "matrix": [[1, 0], [0, 1]],
      "lists": [[], ["a", "b"]], "missing": null, "infinite": null,
      "seed": 18446744073709551615})"));
}

TEST_CASE("tables align wide characters, and paragraphs wrap") {
  std::ostringstream table;
  write_text_table(table, {{"身長", "1"}, {"weight", "22"}});
  CHECK(table.str() == "  身長     1\n  weight  22\n");
  std::ostringstream paragraph;
  const std::string word(60, 'x');
  write_paragraph(paragraph, "- ", word + " y " + word);
  CHECK(paragraph.str() == "- " + word + " y\n  " + word + "\n");
}

TEST_CASE("a model is told by its ties and edges") {
  const ColoredGraph graph({0, 0, 1, 0}, {{0, 1, 0}, {0, 2, 1}, {1, 2, 1}});
  CHECK(graph_counts_in_words(graph) == "3 edges in 2 classes, 2 vertex classes");
  CHECK(graph_counts_in_words(ColoredGraph::empty(3)) == "no edges, no ties");
  std::ostringstream out;
  write_graph_in_words(out, graph, {"a", "b", "c\a", "d"}, 0, 2);
  CHECK(out.str() ==
        "tied variables: a = b and 1 more\n"
        "tied edges:     a -- c\\u0007 = b -- c\\u0007\n"
        "other edges:    a -- b\n");
}

TEST_CASE("a model is told by its changes to another") {
  const ColoredGraph base({0, 0, 0, 1, 1}, {{0, 1, 0}, {0, 2, 0}, {1, 2, 0}, {3, 4, 1}});
  const ColoredGraph graph({0, 0, 2, 1, 1},
                           {{0, 1, 0}, {0, 2, 0}, {0, 3, 2}, {2, 3, 1}, {3, 4, 1}});
  std::ostringstream out;
  write_graph_changes(out, base, graph, {"a", "b", "c", "d", "e"}, 0, 10);
  CHECK(out.str() ==
        "adds:           a -- d, c -- d\n"
        "drops:          b -- c\n"
        "unties:         c\n"
        "ties as:        a = b\n"
        "                c -- d = d -- e\n");
}
