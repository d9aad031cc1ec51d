// The prior odds behind Bayes factors against exact ones, in every space.
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>

#include "core/graph/recognition.hpp"
#include "sampler/cer/enumeration.hpp"
#include "sampler/cer/prior_odds.hpp"
#include "sampler/cer/prior_survey.hpp"
#include "sampler/cer/state/score_graph.hpp"
#include "sampler/general/general_kernel.hpp"
#include "sampler/general/prior_odds.hpp"
#include "tests/sampler/general/small_spaces.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

using WeightedGraphs = std::vector<std::pair<ColoredGraph, double>>;
// The ends of two tied edges; or of one edge and -1, or of two tied variables and -2.
using PriorEvents = std::map<std::array<int, 4>, double>;

// Event by event, without pooling.
PriorEvents events_among(const WeightedGraphs& exact) {
  PriorEvents events;
  double total = 0.0;
  for (const auto& [graph, weight] : exact) {
    total += weight;
    for (const Edge& a : graph.edges()) {
      events[{a.u, a.v, -1, -1}] += weight;
      for (const Edge& b : graph.edges()) {
        if (a.color == b.color && a < b) events[{a.u, a.v, b.u, b.v}] += weight;
      }
    }
    for (int u = 0; u < graph.size(); ++u) {
      for (int v = 0; v < u; ++v) {
        if (graph.vertex_class(u) == graph.vertex_class(v)) events[{u, v, -2, -2}] += weight;
      }
    }
  }
  for (auto& [key, weight] : events) weight /= total;
  return events;
}

// The values may be off by a share and a margin, or by three of their own errors if those are
// small.
void check_prior_events(const PriorProbabilities& found, const PriorEvents& events, double share,
                        double margin) {
  for (const auto& [key, weight] : events) {
    const auto [u, v, x, y] = key;
    if (x == -1) continue;
    const Chance chance = x == -2 ? found.same_class(u, v) : found.edge_tie({u, v}, {x, y});
    CAPTURE(key, chance.error);
    CHECK(chance.value == within(weight, std::max(share * weight + margin, 3 * chance.error)));
    CHECK(chance.error < 0.02);
  }
}

class FondOfFirstPair : public Prior {
 public:
  double log_weight(const GraphView& graph) const override {
    return (graph.has_edge(0, 1) ? 1.5 : 0.0) - 0.4 * graph.edge_class_count();
  }
};

std::string own_uneven_prior() {
  static const bool registered =
      (register_prior({"fond-of-first-pair", "", nullptr,
                       [](int, const auto&) { return std::make_unique<FondOfFirstPair>(); }}),
       true);
  return registered ? "fond-of-first-pair" : "";
}

TargetSettings with_some_knowledge(TargetSettings settings, int size) {
  settings.knowledge.required = {{0, 1}};
  settings.knowledge.forbidden = {{1, 2}};
  Matrix& odds = settings.knowledge.edge_probabilities = Matrix(size, size, 0.4);
  odds(0, 2) = odds(2, 0) = 0.8;
  return settings;
}

PriorProbabilities surveyed(const std::optional<PriorProbabilities>& prior) {
  if (!prior) throw std::logic_error("there is no survey");
  return *prior;
}

Target blank_target(int size, const TargetSettings& settings) {
  return {model_of_scatter(Matrix(size, size), 1), settings};
}

ConditionalChances chances_among(ConditionalPrior& prior, const WeightedGraphs& graphs) {
  ConditionalChances chances = prior.no_chances_yet();
  double total = 0.0;
  for (const auto& [graph, weight] : graphs) {
    prior.add(graph, weight, chances);
    total += weight;
  }
  chances.close_batch(total);
  return chances;
}

// Where the graphs follow the prior, the mean of a conditional probability is the marginal one.
void check_mean_chances(const Target& target, const WeightedGraphs& graphs, double margin,
                        double excess_of_variables = 0.0) {
  const ConditionalChances chances = chances_among(*general_conditional_prior(target), graphs);
  for (const auto& [key, weight] : events_among(graphs)) {
    const auto [u, v, x, y] = key;
    const PairMeans& means =
        x == -1 ? chances.edges : (x == -2 ? chances.same_class : chances.tied_edges);
    CAPTURE(key);
    CHECK(means(u, v).has_value() == (x != -1 || !target.constraints().requires_edge(u, v)));
    const double excess = means(u, v).value_or(Chance{1.0}).value - weight;
    CHECK(excess > -margin);
    CHECK(excess < margin + (x == -2 ? excess_of_variables : 0.0));
  }
}

// Nothing where the edge is tied.
std::optional<ColoredGraph> with_lone_edge_flipped(const ColoredGraph& graph, int u, int v) {
  std::vector<Edge> edges = graph.edges();
  const int color = graph.edge_class(u, v);
  if (color < 0) edges.push_back({u, v, graph.edge_class_count()});
  if (std::erase_if(edges, [color](const Edge& edge) { return edge.color == color; }) > 1)
    return {};
  return ColoredGraph(graph.vertex_classes(), std::move(edges));
}

}  // namespace

TEST_CASE("the survey of the prior of ties equals its enumeration", "[slow]") {
  constexpr int size = 5;
  const std::string prior = GENERATE("patterns", "uniform", "known", "grouped", "own");
  CAPTURE(prior);
  TargetSettings settings;
  if (prior == "uniform" || prior == "own")
    settings.prior = prior == "own" ? own_uneven_prior() : prior;
  if (prior == "known") settings = with_some_knowledge(settings, size);
  if (prior == "grouped") {
    settings.knowledge.groups.assign(size, 0);
    settings.knowledge.groups[0] = settings.knowledge.groups[3] = 1;
  }
  const Target target = blank_target(size, settings);
  const std::vector<ScoredGraph> models = enumerate_posterior(target).models;
  WeightedGraphs graphs;
  graphs.reserve(models.size());
  for (const ScoredGraph& model : models)
    graphs.emplace_back(model.graph, std::exp(model.log_prior));
  const PriorEvents exact = events_among(graphs);
  check_prior_events(enumerated_prior(target, models), exact, 1e-9, 0.0);
  // Chains serve this prior, and seldom visit the dense tied graphs that hold most ties of edges.
  const double effort = prior == "own" ? 100 : 10;
  const PriorProbabilities sampled =
      surveyed(sampled_cer_prior(target, models.front().graph, effort));
  check_prior_events(sampled, exact, 0.05, 0.01);
  if (prior == "patterns") CHECK(sampled.method() == PriorMethod::importance_sampling);
}

TEST_CASE("the odds of an edge in a colored graph are those of two whole scores") {
  TargetSettings settings;
  settings.prior = GENERATE(std::string("patterns"), std::string("ewens"), own_uneven_prior());
  settings.knowledge.edge_probabilities = Matrix(4, 4, 0.3);
  const Target target = blank_target(4, settings);
  const std::unique_ptr<ConditionalPrior> prior = cer_conditional_prior(target);
  double worst = 0.0;
  int flips = 0;
  for (const ScoredGraph& model : enumerate_posterior(target).models) {
    const ConditionalChances chances = chances_among(*prior, {{model.graph, 1.0}});
    for (const auto& [u, v] : {Pair(0, 1), Pair(1, 3), Pair(2, 3)}) {
      const double found = chances.edges(u, v).value_or(Chance{-1.0}).value;
      const bool present = model.graph.edge_class(u, v) >= 0;
      const std::optional<ColoredGraph> other = with_lone_edge_flipped(model.graph, u, v);
      if (!other || !recognize(*other).symmetric) {
        REQUIRE((present ? found > 0.0 && found < 1.0 : found == 0.0));
        continue;
      }
      const double gain = score_graph(target, *other).log_prior - model.log_prior;
      worst = std::max(worst, std::abs(found - 1 / (1 + std::exp(present ? gain : -gain))));
      ++flips;
    }
  }
  CHECK(worst < 1e-12);
  CHECK(flips > 500);
}

TEST_CASE("a chord and a tied edge have the odds that the prior gives an edge by itself") {
  TargetSettings settings;
  const ColoredGraph diamond({0, 1, 2, 3}, {{0, 1, 0}, {0, 2, 1}, {1, 2, 2}, {1, 3, 3}, {2, 3, 4}});
  const ColoredGraph pairs({0, 0, 0, 0}, {{0, 3, 0}, {1, 2, 0}});
  const auto chance_in = [&](const ColoredGraph& graph) {
    const ConditionalChances chances =
        chances_among(*cer_conditional_prior(blank_target(4, settings)), {{graph, 1.0}});
    return chances.edges(1, 2).value_or(Chance()).value;
  };
  // Laplace's rule, from the five other pairs.
  CHECK(chance_in(diamond) == within(5.0 / 7, 1e-12));
  CHECK(chance_in(pairs) == within(2.0 / 7, 1e-12));
  settings.prior = "edges";
  settings.prior_parameters = {{"edge-probability", 0.1}};
  CHECK(chance_in(diamond) == within(0.1, 1e-12));
  CHECK(chance_in(pairs) == within(0.1, 1e-12));
}

TEST_CASE("the general prior, given the rest of a graph, averages to the prior") {
  const GroupGenerators symmetry =
      GENERATE(GroupGenerators{}, kMirrorOfFour, kCycleOfFour, kOneSwapOfFour, kAllOfFour);
  const std::string prior = GENERATE("orbits", "known", "own");
  // In an orbit of six pairs, one set of edges stands for all of its size.
  if (symmetry == kAllOfFour && prior == "own") return;
  CAPTURE(symmetry.size(), symmetry.empty() ? std::vector<int>() : symmetry[0].image(), prior);
  TargetSettings settings =
      general_settings(symmetry, prior == "own" ? own_uneven_prior() : "orbits");
  if (prior == "known") settings = with_some_knowledge(settings, 4);
  const Target target = blank_target(4, settings);
  WeightedGraphs graphs;
  for (const ColoredGraph& graph : graphs_of_space(GeneralSpace(target, symmetry))) {
    graphs.emplace_back(graph, std::exp(general_log_prior(target, graph)));
  }
  check_mean_chances(target, graphs, 1e-9);
}

// The true prior ties variables less often than the nominal one, by the error of that constant.
TEST_CASE("the approximate constant hardly moves the prior odds of edges", "[slow]") {
  const GroupGenerators symmetry = GENERATE(GroupGenerators{}, kMirrorOfFour, kCycleOfFour);
  const Target target = blank_target(4, general_settings(symmetry));
  const GeneralSpace space(target, symmetry);
  const JointPrior exact(space);
  Random random(2, 0, 0);
  std::map<ColoredGraph, double> drawn;
  for (int draw = 0; draw < 20'000; ++draw) ++drawn[exact.draw(random).graph];
  check_mean_chances(target, {drawn.begin(), drawn.end()}, 0.03, 0.08);
}
