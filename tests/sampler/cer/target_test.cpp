// Priors against their definitions, and what constraints refuse.
#include <nlohmann/json.hpp>

#include "cerise/error.hpp"
#include "core/graph/chordal_cover.hpp"
#include "core/graph/recognition.hpp"
#include "core/numeric/logarithms.hpp"
#include "sampler/cer/enumeration.hpp"
#include "sampler/cer/state/score_graph.hpp"
#include "tests/sampler/cer/fixtures.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace cerise;

namespace {

double log_prior_of(const ColoredGraph& graph, const TargetSettings& settings) {
  return score_graph(*make_target(correlated_sample(graph.size(), 10, 1), settings), graph)
      .log_prior;
}

void make_target_knowing(const Knowledge& knowledge) {
  TargetSettings settings;
  settings.knowledge = knowledge;
  const Sampler sampler = cer_sampler(make_target(correlated_sample(5, 10, 1), settings), {});
}

// Exchangeable blocks of five in one class; lined up, they are joined by two more colors.
ColoredGraph pooled_blocks(int blocks, bool lined_up) {
  std::vector<Edge> edges;
  for (int v = 0; v < 5 * blocks; ++v) {
    for (int u = 0; u < v; ++u) {
      if (u / 5 == v / 5) edges.push_back({u, v, 0});
      if (u / 5 != v / 5 && lined_up) edges.push_back({u, v, u % 5 == v % 5 ? 1 : 2});
    }
  }
  return {std::vector<int>(5 * static_cast<std::size_t>(blocks), 0), edges};
}

}  // namespace

TEST_CASE("the blocks prior has its reference values") {
  for (const auto& entry :
       nlohmann::json::parse(file_contents(source_file("tests/data/constants.json")))) {
    if (!entry["symmetric"]) continue;
    INFO(entry["name"]);
    CHECK(log_prior_of(ColoredGraph::from_matrix(entry["colors"].get<ColorMatrix>()),
                       with_prior("blocks")) == within(entry["log_prior_blocks"], 1e-8));
  }
}

TEST_CASE("the other priors follow their formulas") {
  // Classes of 3, 1 and 1 vertices; colors of 3 and 1 edges, of 10 pairs.
  const ColoredGraph graph({0, 0, 0, 1, 2}, {{0, 3, 0}, {1, 3, 0}, {2, 3, 0}, {3, 4, 1}});
  const ColoredGraph empty = ColoredGraph::empty(5);
  const auto odds = [&](const std::string& name, const PriorParameters& parameters) {
    TargetSettings settings = with_prior(name);
    settings.prior_parameters = parameters;
    return std::exp(log_prior_of(graph, settings) - log_prior_of(empty, settings));
  };
  CHECK(odds("uniform", {}) == 1.0);
  CHECK(odds("edges", {{"edge-probability", 0.2}}) == Approx(std::pow(0.25, 4)));
  const double beta_binomial = 2.0 * 3 * 4 * 5 / (12 * 11 * 10 * 9);
  CHECK(odds("beta-binomial", {{"edge-alpha", 2}, {"edge-beta", 3}}) == Approx(beta_binomial));
  CHECK(odds("ewens", {{"edge-alpha", 2},
                       {"edge-beta", 3},
                       {"vertex-concentration", 4},
                       {"edge-concentration", 7}}) ==
        Approx(beta_binomial * (2.0 / 16) * (2.0 * 49 / (7 * 8 * 9 * 10))));
  CHECK_THROWS_WITH(odds("edges", {{"edge-probability", 1}}), ContainsSubstring("between 0 and 1"));
  CHECK_THROWS_WITH(odds("ewens", {{"edge-alpha", 0}}), ContainsSubstring("edge-alpha"));
  CHECK_THROWS_WITH(odds("blocks", {{"edge-alpha", 1}}), ContainsSubstring("no parameter"));
  CHECK_THROWS_WITH(odds("block", {}), ContainsSubstring("blocks"));
}

TEST_CASE(
    "blocks gives lined-up cliques more prior mass than separate ones, and cliques does not") {
  const auto log_mass_ratio = [](const std::string& prior) {
    return log_prior_of(pooled_blocks(4, true), with_prior(prior)) + 3 * log_factorial(5) -
           log_prior_of(pooled_blocks(4, false), with_prior(prior));
  };
  CHECK(log_mass_ratio("blocks") == within(3 * log_factorial(5), 1e-9));
  CHECK(log_mass_ratio("cliques") == within(std::log(40.0 / (120 * 24)), 1e-9));
  CHECK(log_prior_of(pooled_blocks(1, false), with_prior("cliques")) ==
        within(log_prior_of(pooled_blocks(1, false), with_prior("blocks")), 1e-12));
}

TEST_CASE("with groups, the prior on vertex classes is taken within each") {
  TargetSettings settings;
  settings.knowledge.groups = {7, 7, 2, 2};
  // Each pair is tied or not with probability 1/2; then none of M = 4 or 6 blocks has edges.
  CHECK(log_prior_of(ColoredGraph({0, 0, 1, 2}, {}), settings) == within(-std::log(4 * 5), 1e-12));
  CHECK(log_prior_of(ColoredGraph::empty(4), settings) == within(-std::log(4 * 7), 1e-12));
  CHECK_THROWS_WITH(log_prior_of(ColoredGraph({0, 1, 1, 2}, {}), settings),
                    ContainsSubstring("'v2' and 'v3'"));
}

TEST_CASE("a matrix of edge probabilities multiplies the prior by each edge's odds") {
  const ColoredGraph graph = untied_graph(3, {{0, 2}});
  for (const char* prior : {"patterns", "edges"}) {
    TargetSettings settings = with_prior(prior);
    settings.knowledge.edge_probabilities = Matrix(3, 3, 0.8);
    const double without = settings.prior == "edges" ? 0.0 : log_prior_of(graph, {});
    CHECK(log_prior_of(graph, settings) == within(without + std::log(4.0), 1e-12));
  }
}

TEST_CASE("contradictory constraints are named") {
  Knowledge both;
  both.required = {{0, 3}};
  both.forbidden = {{3, 0}};
  CHECK_THROWS_WITH(make_target_knowing(both),
                    ContainsSubstring("'v4' and 'v1' is required but is forbidden"));

  Knowledge fixed;
  fixed.required = {{1, 2}};
  fixed.fixed_graph = {{0, 1}, {3, 4}};
  CHECK_THROWS_WITH(make_target_knowing(fixed),
                    ContainsSubstring("'v2' and 'v3' is required but is missing"));

  Knowledge cycle;
  cycle.required = {{0, 1}, {1, 2}, {2, 3}, {3, 0}};
  cycle.forbidden = {{0, 2}};
  CHECK_NOTHROW(make_target_knowing(cycle));
  cycle.forbidden.emplace_back(1, 3);
  CHECK_THROWS_WITH(make_target_knowing(cycle),
                    ContainsSubstring("no decomposable graph") && ContainsSubstring("v4"));

  Knowledge fixed_cycle;
  fixed_cycle.fixed_graph = cycle.required;
  CHECK_THROWS_WITH(make_target_knowing(fixed_cycle), ContainsSubstring("must be decomposable"));
}

TEST_CASE("warnings name a prior that invents edges, and constraints that may trap a chain") {
  const auto warnings = [](int size, const TargetSettings& settings) {
    return make_target(correlated_sample(size, 10, 1), settings)->warnings().size();
  };
  CHECK(warnings(5, with_prior("uniform")) == 0);
  CHECK(warnings(30, with_prior("uniform")) == 1);
  TargetSettings settings;
  settings.knowledge.required = {{0, 1}, {1, 2}, {2, 3}, {3, 0}};
  CHECK(warnings(30, settings) == 0);
  settings.knowledge.forbidden = {{0, 2}};
  CHECK(warnings(30, settings) == 1);
}
