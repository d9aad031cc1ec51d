// Chains on strongly correlated variables, and what the verdict sees of K.
#include <cmath>
#include <set>

#include "core/data/sample.hpp"
#include "core/graph/chordal_cover.hpp"
#include "core/model/gaussian.hpp"
#include "sampler/analysis/summary.hpp"
#include "sampler/cer/enumeration.hpp"
#include "tests/sampler/general/small_spaces.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// K is the graph's Laplacian plus a small ridge, and D suits the variances given the others.
Model nearly_singular_model(const ColoredGraph& graph, double ridge, int rows) {
  const int size = graph.size();
  ClassValues precision{std::vector(size, ridge), std::vector(graph.edge_count(), -1.0)};
  for (const Edge& edge : graph.edges()) {
    ++precision.vertex[edge.u];
    ++precision.vertex[edge.v];
  }
  const SparseGaussian law(graph, precision);
  DrawEngine engine(1);
  Sample sample{std::vector<std::string>(size), rows, false, {}, {}, Matrix(size, size)};
  for (int row = 0; row < rows; ++row) {
    const std::vector<double> x = law.draw_row(engine);
    for (int i = 0; i < size * size; ++i) sample.scatter.data()[i] += x[i / size] * x[i % size];
  }
  for (double& entry : precision.vertex) entry = 3.0 / entry;
  return {sample, {3.0, Scale(precision.vertex)}};
}

ChainSettings seeded_with_warmup(std::uint64_t warmup, std::uint64_t thin) {
  ChainSettings settings;
  settings.seed = 1;
  settings.warmup = warmup;
  settings.thin = thin;
  return settings;
}

ColoredGraph square_lattice(int side) {
  std::vector<Pair> pairs;
  for (int v = 0; v < side * side; ++v) {
    if (v % side + 1 < side) pairs.emplace_back(v, v + 1);
    if (v + side < side * side) pairs.emplace_back(v, v + side);
  }
  return untied_graph(side * side, pairs);
}

}  // namespace

TEST_CASE("on three variables that correlate 0.999 the general chain equals enumeration") {
  const Model model = nearly_singular_model(untied_graph(3, {{0, 1}, {1, 2}}), 3e-4, 15);
  TargetSettings settings = general_settings({}, "beta-binomial");
  const GeneralChains chains(std::make_shared<Target>(model, settings), seeded_with_warmup(100, 1),
                             2, 20'000);
  settings.space = Space::uncolored;
  const Matrix exact = enumerate_posterior(Target(model, settings)).edge_probability;
  const Matrix found = summarize_chains(chains, model.variables(), {}).edge_probability;
  CHECK((exact(0, 2) > 0.1 && exact(0, 2) < 0.9));
  for (const auto& [u, v] : {Pair{0, 1}, Pair{0, 2}, Pair{1, 2}}) {
    CHECK(std::abs(found(u, v) - exact(u, v)) < 0.015);
  }
}

TEST_CASE("a nearly singular lattice is found, with the diagonal of its K") {
  const ColoredGraph lattice = square_lattice(4);
  const Model model = nearly_singular_model(lattice, 1e-4, 2000);
  const GeneralChains chains(std::make_shared<Target>(model, general_settings({})),
                             seeded_with_warmup(200, 4), 2, 800);
  const Summary summary = summarize_chains(chains, model.variables(), {.model = &model});
  const Matrix mean = summary.estimates.value_or(Estimates{}).precision_mean;
  int wrong = 0;
  for (int u = 0; u < lattice.size(); ++u) {
    CHECK(std::abs(mean(u, u) * model.prior().scale(u, u) / 3 - 1) < 0.1);
    for (int v = 0; v < u; ++v) {
      wrong += (summary.edge_probability(u, v) > 0.5) != (lattice.edge_class(u, v) >= 0) ? 1 : 0;
    }
  }
  CHECK(wrong <= 1);
  CHECK(summary.diagnostics.precision.value_or(PrecisionDiagnostics{}).entries.at(0).rhat < 1.05);
}

TEST_CASE("general chains start from different graphs") {
  const Model model = nearly_singular_model(square_lattice(4), 1e-4, 2000);
  const GeneralChains chains(std::make_shared<Target>(model, general_settings({})),
                             seeded_with_warmup(0, 1), 8, 1);
  std::set<int> counts;
  for (const std::vector<Draw>& draws : chains.draws)
    counts.insert(draws[0].model.graph.edge_count());
  CHECK(counts.size() >= 4);
}

TEST_CASE("the verdict sees chains that agree on the graph but not on K") {
  const Model model = nearly_singular_model(square_lattice(3), 1.0, 1000);
  GeneralChains chains(std::make_shared<Target>(model, general_settings({})),
                       seeded_with_warmup(100, 4), 4, 2000);
  const std::vector<std::string> names{"a", "b", "c", "d", "e", "f", "g", "h", "i"};
  REQUIRE(summarize_chains(chains, names, {}).verdict.converged);

  const bool one_entry = GENERATE(false, true);
  for (Draw& draw : chains.draws[2]) {
    for (std::size_t k = 0; k < draw.values.size(); ++k) {
      draw.values[k] *= !one_entry ? 1.03 : k == 4 ? 1.1 : 1.0;
    }
  }
  const Summary summary = summarize_chains(chains, names, {});
  CHECK_FALSE(summary.verdict.converged);
  std::string reasons;
  for (const std::string& reason : summary.verdict.reasons) reasons += reason;
  CHECK_THAT(reasons, ContainsSubstring(one_entry ? "R-hat of K[e, e]" : "R-hat of log det K"));
}
