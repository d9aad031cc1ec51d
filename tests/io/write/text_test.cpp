// Names stay text, numbers round-trip, and models read as words.
#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>

#include "io/write/escape.hpp"
#include "io/write/json_writer.hpp"
#include "io/write/numbers.hpp"
#include "io/write/tables.hpp"
#include "io/write/words.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("a name cannot act on a terminal") {
  CHECK(terminal_text("\x1b[2Jx\n") == "\\u001b[2Jx\\n");
  CHECK(terminal_text("a\xc2\x9b") == "a\\u009b");
  CHECK(terminal_text(std::string{'\xe2', '\x80', '\xae'}) == "\\u202e");
  CHECK(terminal_text("\xff\xe2\x82") == "\\xff\\xe2\\x82");
  CHECK(terminal_text("wzrost łokcia 身長") == "wzrost łokcia 身長");
}

TEST_CASE("a name is never a formula in a spreadsheet") {
  CHECK(csv_field("algebra") == "algebra");
  CHECK(csv_field("=1+1") == "\"'=1+1\"");
  CHECK(csv_field("'@x") == "\"''@x\"");
  CHECK(csv_field("-3") == "\"'-3\"");
  CHECK(csv_field("'quoted'") == "\"'quoted'\"");
  CHECK(csv_field("a,\"b\"") == "\"a,\"\"b\"\"\"");
  CHECK(csv_field("2020") == "\"2020\"");
}

TEST_CASE("a name is never markup or code") {
  CHECK(xml_text("<b a=\"'\">&\x01") == "&lt;b a=&quot;&#39;&quot;&gt;&amp;\\u0001");
  CHECK(dot_string("a\"\\N&lt;") == R"("a\"\\N&amp;lt;")");
  CHECK(r_string("\"\\ł😀") == "\"\\\"\\\\\\u0142\\U{1f600}\"");
  CHECK(shell_word("runs/a-1") == "runs/a-1");
  CHECK(shell_word("it's $x") == R"('it'\''s $x')");
  const std::string name = "</script>\"\\\n身";
  CHECK(json_string(name).find('<') == std::string::npos);
  CHECK(nlohmann::json::parse(json_string(name)) == name);
  CHECK(nlohmann::json::parse(json_string("\xff")) == "\xef\xbf\xbd");
}

TEST_CASE("numbers are written exactly, or for people") {
  for (const double value : {0.1, -1234.5678901234567, 1e-300, 1.0 / 3, 1e22}) {
    CHECK(std::stod(exact_text(value)) == value);
  }
  CHECK(exact_text(100000) == "100000");
  CHECK(exact_text(-0.0) == "0");
  CHECK(exact_text(std::nan("")) == "NA");
  CHECK(fixed_text(-0.001, 2) == "0.00");
  CHECK(counted(1, "class") == "1 class");
  CHECK(counted(1234567, "class") == "1,234,567 classes");
}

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
