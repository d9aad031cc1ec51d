// The check of fit, on chains that stay at a graph of the test's choosing.
#include "core/data/sample.hpp"
#include "core/graph/orbits.hpp"
#include "core/model/gaussian.hpp"
#include "tests/sampler/analysis/memory_chains.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// The path through all variables, and more edges.
ColoredGraph path_and(int size, std::vector<Edge> edges) {
  for (int v = 1; v < size; ++v) edges.push_back({v - 1, v});
  for (std::size_t i = 0; i < edges.size(); ++i) edges[i].color = static_cast<int>(i);
  return {ColoredGraph::empty(size).vertex_classes(), edges};
}

FitCheck fit_of_graph(const ColoredGraph& visited, const ColoredGraph& truth,
                      const Knowledge& knowledge = {}, double strength = 0.4) {
  const int size = truth.size();
  const SparseGaussian law(
      truth, {std::vector<double>(size, 1.0), std::vector<double>(truth.edge_count(), strength)});
  Sample sample{std::vector<std::string>(size), 300, false, {}, {}, Matrix(size, size)};
  DrawEngine engine(1);
  for (int i = 0; i < sample.rows; ++i) {
    const std::vector<double> row = law.draw_row(engine);
    for (int k = 0; k < size * size; ++k) sample.scatter.data()[k] += row[k / size] * row[k % size];
  }
  const Model model(sample, {3.0, variances_scale(sample)});
  const Constraints constraints(knowledge, Space::colored, sample.variables);
  const FitQuestion question{model, constraints};
  const MemoryChains chains(2, 1000, [&](int, int) { return ScoredGraph{visited}; });
  const auto check = chains.summary({.top = 0, .fit = &question}).fit_check;
  REQUIRE(check);
  return check.value_or(FitCheck{});
}

}  // namespace

TEST_CASE("the true graph fits, also with an edge to spare that is no chord") {
  for (const ColoredGraph& visited : {path_and(12, {}), path_and(12, {{0, 2}})}) {
    const FitCheck check = fit_of_graph(visited, path_and(12, {}));
    CHECK(check.adequate);
    CHECK(check.idle_edges.empty());
    CHECK(check.wanted_edges.empty());
  }
}

TEST_CASE("a cycle that is left open wants its last edge, unless that is forbidden") {
  const ColoredGraph cycle = path_and(12, {{0, 11}});
  const FitCheck check = fit_of_graph(path_and(12, {}), cycle);
  CHECK_FALSE(check.adequate);
  CHECK(check.wanted_edges == std::vector<Pair>{{0, 11}});
  Knowledge knowledge;
  knowledge.forbidden = {{0, 11}};
  CHECK(fit_of_graph(path_and(12, {}), cycle, knowledge).wanted_edges.empty());
}

TEST_CASE("chords are named, and many of them reject the class") {
  const FitCheck one = fit_of_graph(path_and(8, {{0, 2}, {0, 3}}), path_and(8, {{0, 3}}));
  CHECK(one.idle_edges == std::vector<Pair>{{0, 2}});
  CHECK(one.adequate);
  Knowledge knowledge;
  knowledge.required = {{0, 2}};
  CHECK(fit_of_graph(path_and(8, {{0, 2}, {0, 3}}), path_and(8, {{0, 3}}), knowledge)
            .idle_edges.empty());

  const ColoredGraph cycle = path_and(12, {{0, 11}});
  std::vector<Edge> chords(10);
  for (int v = 2; v < 12; ++v) chords[v - 2] = {0, v};
  const ColoredGraph ring =
      orbit_coloring(complete_graph(12), {{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0}});
  for (const ColoredGraph& visited : {path_and(12, chords), ring}) {
    const FitCheck check = fit_of_graph(visited, cycle);
    CHECK_FALSE(check.adequate);
    CHECK(std::ssize(check.idle_edges) >= 0.75 * (visited.edge_count() - 12));
    for (const auto& [u, v] : check.idle_edges) CHECK(cycle.edge_class(u, v) < 0);
  }
}

// Along a nearly singular cycle, a test of the residuals at the two open ends would see nothing.
TEST_CASE("the last edge is wanted also where the cycle is strong") {
  const FitCheck check = fit_of_graph(path_and(20, {}), path_and(20, {{0, 19}}), {}, 0.499);
  CHECK_FALSE(check.adequate);
  CHECK(check.wanted_edges.at(0) == Pair{0, 19});
}
