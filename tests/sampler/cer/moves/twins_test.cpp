// The walk on graphs whose only ties are twins, against whole graphs and against enumeration.
#include <cmath>
#include <map>

#include "core/data/sample.hpp"
#include "core/graph/recognition.hpp"
#include "sampler/cer/enumeration.hpp"
#include "sampler/cer/moves/ties/twin_walk.hpp"
#include "sampler/cer/state/score_graph.hpp"
#include "sampler/cer/state/state.hpp"
#include "tests/sampler/cer/fixtures.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// Asks about the graph itself, so that no weight can be remembered by the counts.
class NosyPrior : public Prior {
 public:
  double log_weight(const GraphView& graph) const override {
    return (graph.has_edge(0, 1) ? 1.5 : 0.0) + (graph.same_class(1, 2) ? 1.0 : 0.0) -
           0.3 * graph.graph().edge_class_count();
  }
};

TargetSettings with_nosy_prior() {
  static const bool registered = [] {
    register_prior({"nosy", "for a test", nullptr,
                    [](int, const PriorParameters&) { return std::make_unique<NosyPrior>(); }});
    return true;
  }();
  return with_prior(registered ? "nosy" : "");
}

struct TwinCoverage {
  int joined_twins = 0, separate_twins = 0, most_edges = 0;
};

// After each short stretch, the walk's graph is written back and scored as a whole.
TwinCoverage check_twin_walk(const Target& target, double power, int stretches) {
  const Candidates candidates(target);
  TwinTerms terms(target.model());
  TwinWalk walk(candidates, terms);
  ClassScorer scorer(target.model());
  State state(target, scorer);
  state.load(target.constraints().sparse_start(target.model().variables()));
  Random random(5, 0, 0);
  TwinCoverage coverage;
  int place = 0;
  for (int stretch = 0; stretch < stretches; ++stretch) {
    REQUIRE(walk.load(state.working(), state.score().log_likelihood));
    walk.run(place, 1 + random.index(candidates.places_a_sweep()), false, power, random);
    walk.graph().write_changes(state.working());
    REQUIRE(state.weigh() == Weighing::enough);
    state.accept();
    const ColoredGraph graph = walk.graph().canonical();
    REQUIRE(state.graph() == graph);
    const ScoredGraph whole = score_graph(target, graph);
    REQUIRE(walk.score().log_likelihood == within(whole.log_marginal_likelihood, 1e-8));
    REQUIRE(walk.score().log_prior == within(whole.log_prior, 1e-8));
    coverage.most_edges = std::max(coverage.most_edges, graph.edge_count());
    for (int c = 0; c < graph.size(); ++c) {
      if (walk.graph().leader(c) != c || walk.graph().class_size(c) == 1) continue;
      ++(walk.graph().is_clique(c) ? coverage.joined_twins : coverage.separate_twins);
    }
  }
  return coverage;
}

}  // namespace

TEST_CASE("the walk on twins keeps the scores of whole graphs, under every prior") {
  std::vector<TargetSettings> cases = {with_nosy_prior()};
  for (const PriorDefinition& prior : prior_definitions()) {
    if (prior.name != default_prior(Space::general)) cases.push_back(with_prior(prior.name));
  }
  Knowledge& knowledge = cases.emplace_back().knowledge;
  knowledge.required = {{0, 3}};
  knowledge.groups = {0, 0, 0, 0, 1, 1, 1, 1, 1};
  knowledge.edge_probabilities = Matrix(9, 9, 0.6);
  knowledge.edge_probabilities(1, 2) = knowledge.edge_probabilities(2, 1) = 0.0;
  for (const TargetSettings& settings : cases) {
    INFO(settings.prior);
    const TwinCoverage coverage =
        check_twin_walk(*make_target(correlated_sample(9, 12, 1), settings), 0.6, 400);
    CHECK(coverage.joined_twins > 10);
    CHECK(coverage.separate_twins > 10);
  }
}

TEST_CASE(
    "the walk on twins keeps them in large cliques, with a full scale, and past 64 variables") {
  const Sample sample = correlated_sample(18, 12, 2);
  CHECK(check_twin_walk(*make_target(sample, with_prior("uniform")), 0.1, 600).most_edges > 80);
  const Model model(sample, {4.5, Scale(correlated_sample(18, 40, 4).scatter)});
  CHECK(check_twin_walk(Target(model, with_prior("uniform")), 0.1, 300).joined_twins > 0);
  CHECK(check_twin_walk(*make_target(correlated_sample(70, 30, 3, 0.7)), 0.5, 150).most_edges > 50);
}

// A graph that lacks fewer than five of its 190 edges has a clique of at least 16.
TEST_CASE("the walk on twins keeps them in cliques that are factored in vectors") {
  TargetSettings settings = with_prior("edges");
  settings.space = Space::uncolored;
  settings.prior_parameters = {{"edge-probability", 0.999}};
  const Sample sample = correlated_sample(20, 40, 2);
  CHECK(check_twin_walk(*make_target(sample, settings), 1.0, 200).most_edges > 185);
  const Model model(sample, {4.5, Scale(correlated_sample(20, 40, 4).scatter)});
  CHECK(check_twin_walk(Target(model, settings), 1.0, 200).most_edges > 185);
}

TEST_CASE("a block can be flipped exactly when the graph stays in the space") {
  int flips = 0;
  for (const ColoredGraph& graph : all_graphs(4, Space::colored)) {
    WorkingGraph working;
    working.load(graph);
    TwinGraph twins;
    if (!twins.load(working)) continue;
    REQUIRE(twins.canonical() == graph);
    for (int b = 0; b < 4; ++b) {
      for (int a = 0; a < b; ++a) {
        if (twins.leader(a) != a || twins.leader(b) != b) continue;
        std::uint64_t common = 0;
        const bool allowed = twins.can_flip(a, b, common);
        twins.apply({TwinEdit::flip_block, a, b});
        REQUIRE(recognize(twins.canonical()).symmetric == allowed);
        twins.apply({TwinEdit::flip_block, a, b});
        ++flips;
      }
    }
  }
  CHECK(flips > 500);
}

TEST_CASE("a tempered walk samples the tempered posterior on the graphs of twins", "[slow]") {
  const auto target =
      make_target(correlated_sample(5, 25, 7), GENERATE(TargetSettings(), with_nosy_prior()));
  constexpr double power = 0.6;
  WorkingGraph working;
  std::map<ColoredGraph, double> gaps;
  double total = 0.0;
  const ExactPosterior exact = enumerate_posterior(*target);
  for (std::size_t i = 0; i < exact.models.size(); ++i) {
    working.load(exact.models[i].graph);
    if (TwinGraph::can_hold(working))
      total += gaps[exact.models[i].graph] = std::pow(exact.probabilities[i], power);
  }

  const Candidates candidates(*target);
  TwinTerms terms(target->model());
  TwinWalk walk(candidates, terms);
  working.load(ColoredGraph::empty(5));
  walk.load(working);
  Random random(1, 0, 0);
  constexpr int draws = 150'000;
  for (int draw = 0, place = 0; draw < draws; ++draw) {
    walk.run(place, 2 * candidates.places_a_sweep(), false, power, random);
    gaps.at(walk.graph().canonical()) -= total / draws;
  }

  // By the number of classes, and by each edge and tie.
  std::map<int, double> errors;
  for (const auto& [graph, gap] : gaps) {
    errors[-graph.vertex_class_count()] += gap / total;
    for (const Edge& edge : graph.edges()) errors[5 * edge.u + edge.v] += gap / total;
    for (int u = 0; u < 5; ++u) {
      for (int v = 0; v < u; ++v) {
        if (graph.vertex_class(u) == graph.vertex_class(v)) errors[5 * u + v] += gap / total;
      }
    }
  }
  for (const auto& [feature, error] : errors) {
    INFO("feature " << feature);
    CHECK(std::abs(error) < 0.01);
  }
}
