// Small cases of the planted-structure benchmark: warm-up alone finds what is there.
#include "core/data/sample.hpp"
#include "core/graph/automorphisms.hpp"
#include "core/model/gaussian.hpp"
#include "core/model/planted.hpp"
#include "sampler/cer/state/score_graph.hpp"
#include "sampler/chain/defaults.hpp"
#include "tests/sampler/cer/fixtures.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

using PlantedParts = std::vector<std::pair<std::string, int>>;

// Independent planted models side by side.
std::pair<Sample, ColoredGraph> planted_sample(const PlantedParts& parts, int rows,
                                               std::uint64_t seed) {
  DrawEngine engine(seed);
  std::vector<std::vector<double>> table(rows);
  std::vector<int> labels;
  std::vector<Edge> edges;
  for (const auto& [kind, size] : parts) {
    const PlantedModel model = planted_model(kind, size, engine);
    const SparseGaussian law(model.graph, model.precision);
    for (auto& row : table) {
      for (const double value : law.draw_row(engine)) row.push_back(value);
    }
    const auto shift = static_cast<int>(labels.size());
    const auto color_shift = static_cast<int>(edges.size());
    for (const int label : model.graph.vertex_classes()) labels.push_back(label + shift);
    for (const auto& [u, v, color] : model.graph.edges())
      edges.push_back({u + shift, v + shift, color + color_shift});
  }
  return {sample_of_rows(table), ColoredGraph(labels, edges)};
}

ScoredGraph best_of_warmup(const std::shared_ptr<const Target>& target) {
  return run_chain(target, chain_settings(1, cer_lengths(target->size()).warmup, 1), 0,
                   [](const Draw&) {})
      .best;
}

double edge_f1(const ColoredGraph& found, const ColoredGraph& truth) {
  int shared = 0;
  for (const Edge& edge : found.edges()) shared += truth.edge_class(edge.u, edge.v) >= 0 ? 1 : 0;
  return 2.0 * shared / (found.edge_count() + truth.edge_count());
}

}  // namespace

TEST_CASE("the search finds mirrored, exchangeable and cyclic structure, alone and together",
          "[slow]") {
  const std::vector<PlantedParts> cases = {
      {{"mirrored", 20}},
      {{"blocks", 20}},
      {{"triples", 24}},
      {{"ring", 12}},
      {{"mirrored", 12}, {"ring", 7}, {"blocks", 5}, {"sparse", 6}}};
  for (const PlantedParts& parts : cases) {
    INFO(parts[0].first << " and " << parts.size() - 1 << " more");
    const auto [sample, truth] = planted_sample(parts, 300, 1);
    const auto target = make_target(sample);
    const ScoredGraph best = best_of_warmup(target);
    CHECK(best.log_posterior() >= score_graph(*target, truth).log_posterior() - 1e-6);
    CHECK(edge_f1(best.graph, truth) >= 0.9);
  }
}

TEST_CASE("the search finds the pairing of forty variables on several data sets", "[slow]") {
  const int seed = GENERATE(range(1, 7));
  INFO("seed " << seed);
  const auto [sample, truth] = planted_sample({{"mirrored", 40}}, 400, seed);
  const auto target = make_target(sample);
  CHECK(best_of_warmup(target).log_posterior() >=
        score_graph(*target, truth).log_posterior() - 1e-6);
}

TEST_CASE("the search finds a pairing on a fixed graph and within groups", "[slow]") {
  const auto [sample, truth] = planted_sample({{"mirrored", 16}}, 300, 2);
  TargetSettings settings;
  SECTION("fixed graph") {
    settings.knowledge.fixed_graph.emplace();
    for (const Edge& edge : truth.edges())
      settings.knowledge.fixed_graph->emplace_back(edge.u, edge.v);
  }
  SECTION("groups") { settings.knowledge.groups = truth.vertex_classes(); }
  const auto target = make_target(sample, settings);
  CHECK(best_of_warmup(target).log_posterior() >=
        score_graph(*target, truth).log_posterior() - 1e-6);
}

TEST_CASE("a suspected symmetry finds in a short warm-up a ring that the search alone does not") {
  const auto [sample, truth] = planted_sample({{"ring", 26}}, 300, 4);
  TargetSettings settings;
  const auto shortfall = [&, &sample = sample, &truth = truth] {
    const auto target = make_target(sample, settings);
    return score_graph(*target, truth).log_posterior() -
           run_chain(target, chain_settings(1, 200, 1), 0, [](const Draw&) {}).best.log_posterior();
  };
  CHECK(shortfall() > 10.0);
  settings.symmetry = automorphism_generators(truth);
  CHECK(shortfall() < 1e-6);
}

TEST_CASE("warm-up keeps tempering where states make round trips, and only there", "[slow]") {
  const auto report_on = [](const Sample& sample) {
    return run_chain(make_target(sample), chain_settings(1, 200'000, 100), 20'000,
                     [](const Draw&) {});
  };
  const ChainReport loose = report_on(planted_sample({{"sparse", 10}}, 100, 1).first);
  CHECK(loose.inverse_temperatures.size() > 2);
  CHECK(loose.round_trips > 10);
  CHECK(report_on(planted_sample({{"mirrored", 20}}, 400, 1).first).inverse_temperatures.size() ==
        1);
}

TEST_CASE("noise gets no edges, also when its columns differ in scale by 1e8", "[slow]") {
  Sample sample = planted_sample({{"null", 20}}, 60, 3).first;
  const double decades = GENERATE(0.0, 8.0);
  for (int u = 0; u < 20; ++u) {
    for (int v = 0; v < 20; ++v) sample.scatter(u, v) *= std::pow(10.0, decades * (u + v) / 19);
  }
  Matrix counts(20, 20);
  run_chain(make_target(sample), chain_settings(1, 60'000, 100), 100'000, [&](const Draw& draw) {
    for (const Edge& edge : draw.model.graph.edges()) ++counts(edge.u, edge.v);
  });
  CHECK(std::count_if(counts.data(), counts.data() + 400,
                      [](double count) { return count > 500; }) <= 1);
}
