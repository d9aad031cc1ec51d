// Enumeration against reference values, and whole chains against enumeration.
#include <fstream>
#include <nlohmann/json.hpp>
#include <numbers>
#include <numeric>

#include "cerise/error.hpp"
#include "core/data/sample.hpp"
#include "core/graph/chordal_cover.hpp"
#include "sampler/cer/enumeration.hpp"
#include "sampler/cer/state/score_graph.hpp"
#include "tests/sampler/cer/fixtures.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// The largest error of a chain's edge and same-class probabilities.
double largest_chain_error(const std::shared_ptr<const Target>& target,
                           const ChainSettings& settings, std::uint64_t iterations) {
  const ExactPosterior exact = enumerate_posterior(*target);
  Matrix edges = exact.edge_probability;
  Matrix ties = exact.same_class_probability;
  const double weight = static_cast<double>(settings.thin) / static_cast<double>(iterations);
  run_chain(target, settings, iterations, [&](const Draw& draw) {
    const ColoredGraph& graph = draw.model.graph;
    for (const Edge& edge : graph.edges()) edges(edge.u, edge.v) -= weight;
    for (int v = 0; v < graph.size(); ++v) {
      for (int u = 0; u < v; ++u)
        ties(u, v) -= graph.vertex_class(u) == graph.vertex_class(v) ? weight : 0;
    }
  });
  double largest = 0.0;
  for (int v = 0; v < target->size(); ++v) {
    for (int u = 0; u < v; ++u)
      largest = std::max({largest, std::abs(edges(u, v)), std::abs(ties(u, v))});
  }
  return largest;
}

}  // namespace

TEST_CASE("there are 1, 4, 37 and 860 symmetric CER graphs, and 61 and 822 decomposable ones") {
  CHECK(all_graphs(1, Space::colored).size() == 1);
  CHECK(all_graphs(2, Space::colored).size() == 4);
  CHECK(all_graphs(3, Space::colored).size() == 37);
  CHECK(all_graphs(4, Space::colored).size() == 860);
  CHECK(all_graphs(4, Space::uncolored).size() == 61);
  CHECK(all_graphs(5, Space::uncolored).size() == 822);
  CHECK_THROWS_AS(all_graphs(6, Space::colored), InputError);
  CHECK_THROWS_AS(all_graphs(8, Space::uncolored), InputError);
}

TEST_CASE("enumeration equals the reference posteriors, on 860 and 49,780 graphs", "[slow]") {
  for (const std::string data : {"frets", "marks"}) {
    const auto file = nlohmann::json::parse(
        std::ifstream(std::string(CERISE_SOURCE_DIR) + "/tests/data/" + data + "-exact.json"));
    for (const std::string prior : {"uniform", "blocks"}) {
      INFO(data << " " << prior);
      const auto& expected = file[prior];
      const auto target = make_target(example_sample(data), with_prior(prior));
      const ExactPosterior exact = enumerate_posterior(*target);
      CHECK(exact.models.size() == (data == "frets" ? 860 : 49'780));
      for (int u = 0; u < target->size(); ++u) {
        for (int v = 0; v < target->size(); ++v) {
          CHECK(exact.edge_probability(u, v) == within(expected["edge_probability"][u][v], 1e-6));
          CHECK(exact.same_class_probability(u, v) ==
                within(expected["same_class_probability"][u][v], 1e-6));
        }
      }
      for (std::size_t i = 0; i < expected["top"].size(); ++i) {
        const auto& model = expected["top"][i];
        CHECK(exact.models[i].graph.matrix() == model["colors"].get<ColorMatrix>());
        CHECK(exact.probabilities[i] == within(model["probability"], 1e-6));
        CHECK(exact.models[i].log_marginal_likelihood ==
              within(model["log_marginal_likelihood"], 1e-6));
        CHECK(exact.models[i].log_prior == within(model["log_prior"], 1e-6));
      }
    }
  }
}

TEST_CASE("chains come within 0.01 of the exact posteriors of the examples", "[slow]") {
  for (const char* data : {"frets", "marks"}) {
    for (const char* prior : {"uniform", "blocks"}) {
      INFO(data << " " << prior);
      const auto target = make_target(example_sample(data), with_prior(prior));
      CHECK(largest_chain_error(target, chain_settings(1, 30'000, 50), 8'000'000) < 0.01);
    }
  }
}

TEST_CASE("tempered chains match enumeration at p = 5, under every prior and constraint",
          "[slow]") {
  std::vector<TargetSettings> cases;
  for (const PriorDefinition& definition : prior_definitions()) {
    if (definition.name != default_prior(Space::general))
      cases.push_back(with_prior(definition.name));
  }
  cases.emplace_back().space = Space::uncolored;
  Knowledge& mixed = cases.emplace_back().knowledge;
  mixed.required = {{0, 2}};
  mixed.forbidden = {{1, 2}, {0, 4}};
  mixed.groups = {0, 1, 0, 1, 0};
  Matrix& probabilities = cases.emplace_back().knowledge.edge_probabilities = Matrix(5, 5, 0.2);
  probabilities(0, 3) = probabilities(3, 0) = 0.95;
  probabilities(1, 4) = probabilities(4, 1) = 0.0;
  cases.emplace_back().knowledge.fixed_graph = {{0, 1}, {0, 2}, {1, 2}, {2, 3}, {2, 4}, {3, 4}};
  cases.emplace_back().knowledge.required = {{0, 1}, {1, 2}, {2, 3}, {3, 0}};

  const Sample sample = correlated_sample(5, 25, 7);
  ChainSettings settings = chain_settings(2, 30'000, 20);
  settings.temperatures = 2;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    INFO("case " << i << ", prior " << cases[i].prior);
    // Where all colorings weigh alike, chains linger among those of dense graphs, and 3 million
    // iterations leave a Monte Carlo error of about 0.007.
    const bool flat = cases[i].prior == "uniform" || cases[i].prior == "beta-binomial";
    CHECK(largest_chain_error(make_target(sample, cases[i]), settings,
                              flat ? 24'000'000 : 3'000'000) < 0.01);
  }
}

TEST_CASE(
    "without the search, a chain enters and leaves a circulant coloring as often as it should",
    "[slow]") {
  for (const int size : {7, 8}) {
    std::vector<int> cycle(size);
    std::iota(cycle.begin(), cycle.end(), 0);
    const ColoredGraph ring = circulant_graph(cycle);
    std::vector<Edge> edges = ring.edges();
    for (Edge& edge : edges) edge.color = 0;
    const ColoredGraph exchangeable(ring.vertex_classes(), edges);

    // Exactly circulant statistics, just strong enough to rival the exchangeable graph.
    Sample sample = correlated_sample(size, 41, 1);
    std::shared_ptr<const Target> target;
    double exact = -100;
    for (int step = 0; exact < -1.5; ++step) {
      for (int u = 0; u < size; ++u) {
        for (int v = 0; v < size; ++v) {
          const double wave = std::cos(2 * std::numbers::pi * (u - v) / size);
          sample.scatter(u, v) = 40 * ((u == v ? 1.0 : 0.5) + 0.002 * step * wave);
        }
      }
      target = make_target(sample);
      exact = score_graph(*target, ring).log_posterior() -
              score_graph(*target, exchangeable).log_posterior();
    }

    ChainSettings settings = chain_settings(3, 0, 50);
    settings.search = false;

    double in_ring = 0;
    double in_exchangeable = 0;
    int exits = 0;
    bool inside = false;
    run_chain(target, settings, 3'000'000, [&](const Draw& draw) {
      exits += inside && draw.model.graph != ring ? 1 : 0;
      inside = draw.model.graph == ring;
      in_ring += inside ? 1 : 0;
      in_exchangeable += draw.model.graph == exchangeable ? 1 : 0;
    });
    INFO("p = " << size << ", exits " << exits << ", visits " << in_ring << " and "
                << in_exchangeable);
    CHECK(exits >= 100);
    // Four standard errors of a ratio of two sums of that many exponential stays.
    CHECK(std::log(in_ring / in_exchangeable) ==
          within(exact, 4 * std::sqrt(2.0 / std::max(exits, 100))));
  }
}
