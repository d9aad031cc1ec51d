// Sampled prior probabilities against exact ones, in every space.
#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <stdexcept>

#include "core/graph/recognition.hpp"
#include "sampler/cer/enumeration.hpp"
#include "sampler/cer/prior_survey.hpp"
#include "sampler/general/prior/prior_chains.hpp"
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
    const Chance chance = x == -1   ? found.edge(u, v)
                          : x == -2 ? found.same_class(u, v)
                                    : found.edge_tie({u, v}, {x, y});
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

}  // namespace

TEST_CASE("the survey of a prior on decomposable graphs equals their enumeration", "[slow]") {
  const auto [space, size] = GENERATE(std::pair(Space::colored, 5), std::pair(Space::uncolored, 5));
  const std::string prior = GENERATE("patterns", "uniform", "known", "grouped", "own");
  CAPTURE(size, prior);
  TargetSettings settings;
  settings.space = space;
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
  const double effort = prior == "own" && space == Space::colored ? 100 : 10;
  const PriorProbabilities sampled =
      surveyed(sampled_cer_prior(target, models.front().graph, effort));
  check_prior_events(sampled, exact, 0.05, 0.01);
  if (prior == "patterns") CHECK(sampled.method() == PriorMethod::importance_sampling);
}

// A chain would never find these graphs, though they hold most of the probability of an edge.
TEST_CASE("the survey finds the nearly complete graphs of a flat prior") {
  constexpr int size = 30;
  constexpr double pairs = 0.5 * size * (size - 1);
  TargetSettings settings;
  settings.space = Space::uncolored;
  const PriorProbabilities found =
      surveyed(cer_prior(blank_target(size, settings), ColoredGraph::empty(size), 1));
  // Each number of edges weighs as the share of its graphs that are decomposable. For the
  // sparse ones, random graphs are grown edge by edge.
  Random random(1, 0, 0);
  double mass = 0.0;
  double edges = 0.0;
  constexpr int trials = 400;
  for (int trial = 0; trial < trials; ++trial) {
    std::vector<Edge> all;
    for (int u = 0; u < size; ++u) {
      for (int v = 0; v < u; ++v) all.push_back({u, v, u * size + v});
    }
    random.shuffle(all);
    for (int k = 0; k < size + 10; ++k) {
      if (!is_decomposable(
              {ColoredGraph::empty(size).vertex_classes(), {all.begin(), all.begin() + k}}))
        continue;
      mass += 1.0 / trials;
      edges += k / pairs / trials;
    }
  }
  // No edge, one, or two with a common end are missing; more add under 1%.
  const double dense = 2.0 + 4.0 / (size + 1);
  const Chance chance = found.edge(0, 1);
  CHECK(chance.value == within((edges + dense) / (mass + dense), 0.012));
  CHECK(chance.value > 3 * edges / mass);
  CHECK((chance.error > 0.0 && chance.error < 0.01));
}

TEST_CASE("chains on the general prior equal exact draws from it", "[slow]") {
  const GroupGenerators symmetry =
      GENERATE(GroupGenerators{}, kMirrorOfFour, kCycleOfFour, kOneSwapOfFour, kAllOfFour);
  const std::string prior = GENERATE("orbits", "known", "own");
  CAPTURE(symmetry.size(), symmetry.empty() ? std::vector<int>() : symmetry[0].image(), prior);
  TargetSettings settings =
      general_settings(symmetry, prior == "own" ? own_uneven_prior() : "orbits");
  if (prior == "known") settings = with_some_knowledge(settings, 4);
  const Target target = blank_target(4, settings);
  const GeneralSpace space(target, symmetry);
  const JointPrior exact(space);
  Random random(2, 0, 0);
  std::map<ColoredGraph, double> drawn;
  for (int draw = 0; draw < 20'000; ++draw) ++drawn[exact.draw(random).graph];
  const PriorProbabilities found = surveyed(general_prior(target, space.sparsest_graph(), 10));
  check_prior_events(found, events_among({drawn.begin(), drawn.end()}), 0.0, 0.02);
}
