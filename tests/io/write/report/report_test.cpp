// The parts of the report that need no browser: words and size.
#include "io/write/report/report.hpp"

#include <sstream>

#include "io/read/inputs/variable_index.hpp"
#include "io/write/report/finding.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

void set_link(Matrix& matrix, int u, int v, double value) { matrix(u, v) = matrix(v, u) = value; }

RunSummary summary_without_edges(int size) {
  RunSummary summary;
  summary.variables = default_names(size);
  summary.map.graph = ColoredGraph::empty(size);
  summary.edge_probability = Matrix(size, size);
  summary.same_class_probability = Matrix::identity(size);
  summary.verdict.converged = true;
  return summary;
}

std::string report_text(const RunSummary& summary) {
  std::ostringstream html;
  write_report(html, summary, {});
  return html.str();
}

}  // namespace

TEST_CASE("the finding counts edges, doubts and ties") {
  RunSummary summary = summary_without_edges(4);
  CHECK_THAT(finding_in_words(summary, true).front(), ContainsSubstring("No edge is more likely"));
  CHECK(finding_in_words(summary, false).size() + 1 == finding_in_words(summary, true).size());

  set_link(summary.edge_probability, 0, 1, 0.99);
  set_link(summary.edge_probability, 2, 3, 0.6);
  set_link(summary.edge_probability, 0, 3, 0.2);
  set_link(summary.same_class_probability, 1, 3, 0.8);
  summary.edge_ties.decided = {{{{0, 1}, {2, 3}}, 0.8, 0.8}};
  summary.map_probability = 0.004;
  summary.verdict.converged = false;
  const std::vector<std::string> words = finding_in_words(summary, true);
  REQUIRE(words.size() == 4);
  CHECK_THAT(words[0], ContainsSubstring("provisional"));
  CHECK_THAT(words[1], ContainsSubstring("Of 6 pairs of variables, 2 are") &&
                           ContainsSubstring("leave 1 edge in doubt"));
  CHECK_THAT(words[2], ContainsSubstring("2 variables in 1 class, and 2 edges in 1 class."));
  CHECK_THAT(words[3], ContainsSubstring("below 0.01"));
}

TEST_CASE("no name becomes markup or a slot of the page") {
  RunSummary summary = summary_without_edges(2);
  summary.variables = {"</script><b>", "<!--slot title-->"};
  summary.directories = {"<i>"};
  summary.verdict.reasons = summary.variables;
  set_link(summary.edge_probability, 0, 1, 0.6);
  const std::string html = report_text(summary);
  CHECK_THAT(html, ContainsSubstring("&lt;/script&gt;&lt;b&gt; – &lt;!--slot title--&gt;"));
  for (const char* markup : {"<b>", "<i>", "<!--"}) CHECK(html.find(markup) == std::string::npos);
}

TEST_CASE("the densest report of 500 variables stays under 10 MB", "[slow]") {
  constexpr int size = 500;
  RunSummary summary = summary_without_edges(size);
  std::vector<Edge> edges;
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < u; ++v) edges.push_back({v, u, u * size + v});
  }
  summary.map.graph = ColoredGraph(summary.map.graph.vertex_classes(), edges);
  summary.top.assign(5, {{ColoredGraph(std::vector<int>(size), edges)}, 0.1});
  summary.edge_probability = summary.same_class_probability = Matrix(size, size, 1.0);
  const Matrix partial(size, size, -0.123);
  summary.estimates =
      Estimates{partial, 1, partial, partial, partial, 0.9, 1, {}, partial, partial, partial, {}};
  CHECK(report_text(summary).size() < 10'000'000);
}

TEST_CASE("figures of very many variables show those that have edges", "[slow]") {
  RunSummary summary = summary_without_edges(1100);
  set_link(summary.edge_probability, 1098, 1099, 0.9);
  const std::string html = report_text(summary);
  CHECK_THAT(html, ContainsSubstring(">x998<") && ContainsSubstring(">x1100<") &&
                       !ContainsSubstring(">x999<"));
}

TEST_CASE("a single graph is shown only if it has some weight") {
  RunSummary summary = summary_without_edges(4);
  summary.map_probability = 0.001;
  CHECK_THAT(report_text(summary), !ContainsSubstring("aria-label=\"Best graph"));
  summary.map_probability = 0.2;
  CHECK_THAT(report_text(summary), ContainsSubstring("aria-label=\"Best graph"));
}
