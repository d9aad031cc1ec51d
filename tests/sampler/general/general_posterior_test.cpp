// Whole chains of the general space against answers that are known.
#include <cmath>
#include <map>

#include "core/data/sample.hpp"
#include "core/graph/chordal_cover.hpp"
#include "sampler/analysis/summary.hpp"
#include "sampler/cer/enumeration.hpp"
#include "sampler/general/general_kernel.hpp"
#include "tests/sampler/general/small_spaces.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

ChainSettings short_warmup(std::uint64_t seed, std::uint64_t thin = 1) {
  ChainSettings settings;
  settings.seed = seed;
  settings.warmup = 100;
  settings.thin = thin;
  return settings;
}

// A cycle of four without a chord, and nearly symmetric.
Point cycle_point() {
  return {untied_graph(4, {{0, 1}, {0, 3}, {1, 2}, {2, 3}}),
          {1.0, 1.1, 0.9, 1.0, 0.45, 0.4, 0.35, 0.45}};
}

Model model_from_cycle(int size, int rows) {
  Random random(5, 0, 0);
  const Matrix whole = scatter_given(cycle_point(), rows, random);
  Matrix scatter(size, size);
  for (int i = 0; i < size * size; ++i) scatter(i / size, i % size) = whole(i / size, i % size);
  return model_of_scatter(scatter, rows);
}

// Two variables in two groups of so many rows.
Model two_groups_from_cycle(int rows) {
  Random random(5, 0, 0);
  std::vector<Sample> groups(2, Sample{{"a", "b"}, rows, false, {}, {}, Matrix(2, 2)});
  for (Sample& group : groups) {
    const Matrix whole = scatter_given(cycle_point(), rows, random);
    for (int i = 0; i < 4; ++i) group.scatter(i / 2, i % 2) = whole(i / 2, i % 2);
  }
  Sample sample = groups[0];
  sample.groups = groups;
  return Model::stacked(sample, {3.0, Scale(std::vector{0.7, 1.0})});
}

std::map<ColoredGraph, double> graph_shares(const GeneralChains& chains) {
  std::map<ColoredGraph, double> shares;
  for (const Draw& draw : chains.draws[0]) shares[draw.model.graph] += 1.0 / chains.draws[0].size();
  return shares;
}

class ShyOfHubs : public Prior {
 public:
  double log_weight(const GraphView& graph) const override {
    return graph.has_edge(0, 1) && graph.has_edge(1, 2) ? -1.5 : 0.3 * graph.edge_count();
  }
};

}  // namespace

TEST_CASE("on three variables the general chain equals enumeration") {
  static const bool registered =
      (register_prior({"shy-of-hubs", "", nullptr,
                       [](int, const PriorParameters&) { return std::make_unique<ShyOfHubs>(); }}),
       true);
  REQUIRE(registered);
  const std::string prior = GENERATE("beta-binomial", "edges", "shy-of-hubs");
  CAPTURE(prior);
  TargetSettings settings = general_settings({}, prior);
  if (prior == "edges") {
    Matrix& odds = settings.knowledge.edge_probabilities = Matrix(3, 3, 0.2);
    odds(0, 1) = odds(1, 0) = 1.0;
  }
  const Model model = model_from_cycle(3, 15);
  const GeneralChains chains(std::make_shared<Target>(model, settings), short_warmup(1, 2), 1,
                             60'000);
  settings.space = Space::uncolored;
  const ExactPosterior exact = enumerate_posterior(Target(model, settings));

  auto shares = graph_shares(chains);
  CHECK(shares.size() == exact.models.size());
  for (std::size_t m = 0; m < exact.models.size(); ++m) {
    CHECK(std::abs(shares[exact.models[m].graph] - exact.probabilities[m]) < 0.01);
  }
  // The averages of conditional probabilities are closer than the shares.
  const Summary summary = summarize_chains(chains, model.variables(), {});
  for (const auto& [u, v] : {Pair{0, 1}, Pair{0, 2}, Pair{1, 2}}) {
    CHECK(std::abs(summary.edge_probability(u, v) - exact.edge_probability(u, v)) < 0.004);
  }
  CHECK(summary.map_kind == MapKind::most_visited);
  CHECK(summary.map.graph == exact.models[0].graph);
  CHECK(std::isnan(summary.top.at(0).model.log_marginal_likelihood));
}

TEST_CASE("on four variables each graph has the weight that integration gives it", "[slow]") {
  const auto [settings, groups, count] = GENERATE(
      table<TargetSettings, bool, std::size_t>({{general_settings({}), false, 64},
                                                {general_settings(kMirrorOfFour), false, 400},
                                                {general_settings(kCycleOfFour), false, 170},
                                                {general_settings(kOneSwapOfFour), false, 200},
                                                {general_settings(kAllOfFour), false, 130},
                                                {with_candidates(kFivePairsOfFour), false, 406},
                                                {general_settings({{1, 0}}), true, 75}}));
  CAPTURE(count);
  const auto target = std::make_shared<Target>(
      groups ? two_groups_from_cycle(40) : model_from_cycle(4, 40), settings);
  const GeneralSpace space(*target);
  const Wishart law{43.0, target->model().posterior().scale};
  const std::vector<ColoredGraph> graphs = graphs_of_space(space);
  REQUIRE(graphs.size() == count);

  Random random(3, 0, 0);
  const auto weight_of = [&](const ColoredGraph& graph, int draws) {
    return std::exp(log_graph_weight(space, graph) + log_integral(graph, law, draws, random));
  };
  std::map<ColoredGraph, double> weights;
  double total = 0.0;
  for (const ColoredGraph& graph : graphs) total += weights[graph] = weight_of(graph, 400);
  // The heavy graphs again, with draws in proportion to their weight.
  const double rough_total = total;
  for (auto& [graph, weight] : weights) {
    if (weight < 0.002 * rough_total) continue;
    total -= weight;
    total += weight = weight_of(graph, static_cast<int>(300'000 * weight / rough_total));
  }

  auto shares = graph_shares(GeneralChains(target, short_warmup(2), 1, 40'000));
  double distance = 0.0;
  for (const auto& [graph, weight] : weights) {
    CHECK(std::abs(shares[graph] - weight / total) < 0.01);
    distance += std::abs(shares[graph] - weight / total) / 2;
  }
  CHECK(shares.size() == graphs.size());
  CHECK(distance < 0.04);
}

TEST_CASE("90% intervals of the general space cover the truth", "[slow]") {
  const bool tied = GENERATE(false, true);
  TargetSettings settings = general_settings(tied ? kMirrorOfFour : GroupGenerators{});
  // Without the choice of edges no interval holds a point mass, so 90% is exact.
  settings.knowledge.fixed_graph = {{0, 1}, {1, 2}, {2, 3}, {0, 3}};
  const Target blank(model_of_scatter(Matrix(4, 4), 1), settings);
  const JointPrior prior(GeneralSpace(blank, settings.symmetry));
  Random random(8, 0, 0);
  constexpr int trials = 250;
  int covered = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const auto [graph, values] = prior.draw(random);
    const Model model = model_of_scatter(scatter_given({graph, values}, 30, random), 30);
    const GeneralChains chains(std::make_shared<Target>(model, settings),
                               short_warmup(trial, tied ? 1 : 4), 1, tied ? 200 : 800);
    const Estimates found = summarize_chains(chains, model.variables(), {.model = &model})
                                .estimates.value_or(Estimates{});
    for (const auto& [u, v, color] : graph.edges()) {
      const double truth = -values[graph.vertex_class_count() + color] /
                           std::sqrt(values[graph.vertex_class(u)] * values[graph.vertex_class(v)]);
      covered += found.partial_lower(u, v) <= truth && truth <= found.partial_upper(u, v) ? 1 : 0;
    }
  }
  CHECK(std::abs(covered / (4.0 * trials) - 0.9) < 0.04);
}

TEST_CASE("the findings on a mirror name the edge that differs, and cover the difference") {
  const Point truth{
      ColoredGraph::from_matrix({{1, 3, 0, 5}, {3, 2, 5, 0}, {0, 5, 1, 4}, {5, 0, 4, 2}}),
      {1.0, 2.0, -0.7, 0.3, -0.2}};
  Random random(4, 0, 0);
  const Model model = model_of_scatter(scatter_given(truth, 2000, random), 2000);
  const GeneralChains chains(std::make_shared<Target>(model, general_settings(kMirrorOfFour)),
                             short_warmup(1), 2, 500);
  SummaryOptions options;
  options.level = 0.99;
  const TargetSettings ties = general_settings(kMirrorOfFour);
  options.ties = &ties;
  const Summary summary = summarize_chains(chains, model.variables(), options);
  CHECK(summary.map.graph == truth.graph);
  const SymmetryFindings findings = summary.symmetry.value_or(SymmetryFindings{});
  REQUIRE(findings.orbits.size() == 4);
  CHECK(findings.whole == 0.0);
  for (const int i : {0, 1, 3}) CHECK(findings.orbits[i].likeness() == Likeness::alike);
  CHECK(findings.orbits[2].likeness() == Likeness::differs);
  const OrbitMember& second = findings.orbits[2].members[1];
  CHECK(second.entry == Pair{2, 3});
  const double difference = (0.2 - 0.7) / std::sqrt(2.0);
  CHECK((second.difference.lower < difference && difference < second.difference.upper));
  CHECK(second.difference.upper < 0.7 * difference);
}

TEST_CASE("a general chain that is saved and restored anywhere gives the same draws") {
  const TargetSettings ties =
      GENERATE(general_settings({}), general_settings(kOneSwapOfFour),
               general_settings(kCycleOfFour), with_candidates(kFivePairsOfFour, true));
  const auto target = std::make_shared<Target>(model_from_cycle(4, 20), ties);
  ChainSettings settings = short_warmup(6, 3);
  if (GENERATE(false, true)) settings.start = cycle_point().graph;
  const GeneralChains whole(target, settings, 1, 1800);

  struct : DrawSink {
    void record(const Draw& draw) override { draws.push_back(draw); }
    std::vector<Draw> draws;
  } sink;
  const Sampler sampler(general_kernels(target, settings), settings);
  std::string saved = Chain(sampler, 0).save();
  for (const std::uint64_t position : {1, 17, 100, 101, 102, 950, 1900}) {
    Chain chain(sampler, 0, saved);
    chain.advance(position, sink);
    saved = chain.save();
  }
  CHECK(std::ranges::equal(sink.draws, whole.draws[0], [](const Draw& a, const Draw& b) {
    return a.model.graph == b.model.graph && a.model.log_posterior() == b.model.log_posterior() &&
           a.values == b.values && a.edge_averages == b.edge_averages;
  }));
  CHECK_THROWS_AS(Chain(sampler, 0, saved.substr(0, saved.size() - 3)), InputError);
}
