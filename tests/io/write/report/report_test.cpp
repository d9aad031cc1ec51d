// The parts of the report that need no browser: orders, layouts, words and size.
#include "io/write/report/report.hpp"

#include <cmath>
#include <sstream>

#include "io/read/inputs/variable_index.hpp"
#include "io/write/report/finding.hpp"
#include "io/write/report/layout.hpp"
#include "io/write/report/ordering.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

void set_link(Matrix& matrix, int u, int v, double value) { matrix(u, v) = matrix(v, u) = value; }

double drawn_distance(Position a, Position b) { return std::hypot(a.x - b.x, a.y - b.y); }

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

TEST_CASE("the order keeps scattered blocks together and walks a ring") {
  Matrix blocks(9, 9);
  for (int u = 0; u < 9; ++u) {
    for (int v = 0; v < u; ++v) set_link(blocks, u, v, u % 3 == v % 3 ? 0.9 : 0.1);
  }
  const std::vector<int> order = structure_order(blocks);
  for (int i = 0; i < 9; ++i) CHECK(order[i] % 3 == order[i - i % 3] % 3);

  const std::vector<int> cycle{3, 0, 5, 2, 6, 1, 4};
  Matrix ring(7, 7, 0.2);
  for (int i = 0; i < 7; ++i) set_link(ring, cycle[i], cycle[(i + 1) % 7], 0.8);
  const std::vector<int> walk = structure_order(ring);
  for (int i = 0; i < 7; ++i) CHECK(ring(walk[i], walk[(i + 1) % 7]) == 0.8);
}

TEST_CASE("a layout keeps vertices apart and neighbors near") {
  // A binary tree, a path, a clique, a single edge, and four variables alone.
  Matrix strength(32, 32);
  for (int v = 1; v < 15; ++v) set_link(strength, v, (v - 1) / 2, 1);
  for (int v = 16; v < 21; ++v) set_link(strength, v, v - 1, 1);
  for (int u = 21; u < 26; ++u) {
    for (int v = 21; v < u; ++v) set_link(strength, u, v, 1);
  }
  set_link(strength, 26, 27, 1);

  const std::vector<Position> points = graph_layout(strength, 1.0);
  for (int u = 0; u < 32; ++u) {
    for (int v = 0; v < u; ++v) {
      CHECK(drawn_distance(points[u], points[v]) > 0.6);
      if (strength(u, v) > 0) CHECK(drawn_distance(points[u], points[v]) < 2.5);
    }
  }
}

TEST_CASE("a dense network is laid out by its strong edges") {
  // Four clusters of five, and weak edges between three quarters of the other pairs.
  Matrix strength(20, 20);
  for (int u = 0; u < 20; ++u) {
    for (int v = 0; v < u; ++v) {
      set_link(strength, u, v, u % 4 == v % 4 ? 0.3 : (u * v + u + v) % 5 == 0 ? 0.0 : 0.05);
    }
  }
  const std::vector<Position> points = graph_layout(strength, 1.0);
  for (int u = 0; u < 20; ++u) {
    std::vector<double> sums(4);
    for (int v = 0; v < 20; ++v) sums[v % 4] += drawn_distance(points[u], points[v]);
    CHECK(std::ranges::min_element(sums) - sums.begin() == u % 4);
  }
}

TEST_CASE("the finding names edges, doubts and ties") {
  RunSummary summary = summary_without_edges(4);
  CHECK_THAT(finding_in_words(summary, true).front(), ContainsSubstring("No edge is more likely"));
  CHECK(finding_in_words(summary, false).size() + 2 == finding_in_words(summary, true).size());

  set_link(summary.edge_probability, 0, 1, 0.99);
  set_link(summary.edge_probability, 2, 3, 0.6);
  set_link(summary.edge_probability, 0, 3, 0.2);
  set_link(summary.same_class_probability, 1, 3, 0.8);
  summary.edge_ties.decided = {{{{0, 1}, {2, 3}}, 0.8, 0.8}};
  summary.map_probability = 0.004;
  summary.verdict.converged = false;
  const std::vector<std::string> words = finding_in_words(summary, true);
  REQUIRE(words.size() == 6);
  CHECK_THAT(words[0], ContainsSubstring("provisional"));
  CHECK_THAT(words[1], ContainsSubstring("Of 6 pairs of variables, 2 are"));
  CHECK_THAT(words[2], ContainsSubstring(": x3 – x4 (0.60)."));
  CHECK_THAT(words[3], ContainsSubstring(": {x2, x4}."));
  CHECK_THAT(words[4], ContainsSubstring(": {x1 – x2, x3 – x4}."));
  CHECK_THAT(words[5], ContainsSubstring("below 0.01"));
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
  CHECK_THAT(html, ContainsSubstring(R"("x998","x1099","x1100"])"));
}

TEST_CASE("the network has the edges that are at least in doubt, and a graph needs some weight") {
  RunSummary summary = summary_without_edges(4);
  set_link(summary.edge_probability, 0, 1, 0.9);
  set_link(summary.edge_probability, 1, 2, 0.3);
  set_link(summary.edge_probability, 2, 3, 0.8);
  set_link(summary.edge_probability, 0, 3, 0.2);
  set_link(summary.same_class_probability, 0, 3, 0.8);
  set_link(summary.same_class_probability, 1, 2, 0.7);
  summary.edge_ties.decided = {{{{0, 1}, {2, 3}}, 0.75, 0.75}};
  summary.map_probability = 0.001;
  CHECK_THAT(
      report_text(summary),
      ContainsSubstring(R"("network":{"classes":[0,1,2,0],"edges":[[0,1,0],[1,2,1],[2,3,0]])") &&
          ContainsSubstring(R"("graphs":[])"));
  summary.map_probability = 0.2;
  CHECK_THAT(report_text(summary), ContainsSubstring(R"("graphs":[{)"));
}
