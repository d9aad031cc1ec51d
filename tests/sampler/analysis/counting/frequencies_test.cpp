// Frequencies kept by difference, against counting every pair in every draw.
#include <algorithm>
#include <cmath>
#include <map>

#include "sampler/analysis/counting/model_counts.hpp"
#include "sampler/analysis/counting/tie_frequencies.hpp"
#include "tests/sampler/analysis/memory_chains.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// A walk on color matrices that mostly changes a few entries, and sometimes none or many.
MemoryChains wandering_chains(int chains, int draws, int size) {
  TestEngine engine(7);
  ColorMatrix colors(size, std::vector<int>(size, 1));
  return {chains, draws, [&](int, int) {
            const int changes = engine() % 20 == 0 ? 30 : static_cast<int>(engine() % 3);
            for (int change = 0; change < changes; ++change) {
              const auto u = engine() % size;
              const auto v = engine() % size;
              colors[u][v] = colors[v][u] = static_cast<int>(engine() % (u == v ? 3 : 6));
            }
            const ColoredGraph graph = ColoredGraph::from_matrix(colors);
            return ScoredGraph{graph, -1.0 * graph.edge_count(), 0.0};
          }};
}

using TieKey = std::pair<Pair, Pair>;

std::map<TieKey, int> count_ties(const MemoryChains& chains) {
  std::map<TieKey, int> counts;
  for (const auto& chain : chains.models) {
    for (const ScoredGraph& model : chain) {
      for (const Edge& a : model.graph.edges()) {
        for (const Edge& b : model.graph.edges()) {
          if (a < b && a.color == b.color) ++counts[{{a.u, a.v}, {b.u, b.v}}];
        }
      }
    }
  }
  return counts;
}

template <class Holds>
std::vector<double> shares_by_chain(const MemoryChains& chains, Holds holds) {
  std::vector<double> shares;
  for (const auto& chain : chains.models) {
    const auto count = std::count_if(chain.begin(), chain.end(),
                                     [&](const ScoredGraph& model) { return holds(model.graph); });
    shares.push_back(static_cast<double>(count) / static_cast<double>(chain.size()));
  }
  return shares;
}

template <class Holds>
void check_pair_family(const MemoryChains& chains, const Matrix& found, const Agreement& agreement,
                       Holds holds) {
  double largest = 0.0;
  double deviations = 0.0;
  int compared = 0;
  for (int u = 0; u < chains.size(); ++u) {
    for (int v = u + 1; v < chains.size(); ++v) {
      const auto x = shares_by_chain(chains, [&](const ColoredGraph& g) { return holds(g, u, v); });
      const double mean = (x[0] + x[1] + x[2]) / 3;
      CHECK(found(u, v) == within(mean, 1e-12));
      CHECK(found(v, u) == found(u, v));
      const auto [low, high] = std::minmax({x[0], x[1], x[2]});
      largest = std::max(largest, high - low);
      if (high < 0.1) continue;
      deviations += std::hypot(x[0] - mean, x[1] - mean, x[2] - mean) / std::sqrt(2.0);
      ++compared;
    }
  }
  CHECK(agreement.largest_difference == within(largest, 1e-6));
  CHECK(agreement.mean_deviation == within(deviations / compared, 1e-9));
}

}  // namespace

TEST_CASE("edge and same-class probabilities, and their spread, equal plain counts") {
  const MemoryChains chains = wandering_chains(3, 301, 7);
  const Summary summary = chains.summary();
  check_pair_family(chains, summary.edge_probability, summary.diagnostics.edges,
                    [](const ColoredGraph& g, int u, int v) { return g.edge_class(u, v) >= 0; });
  check_pair_family(
      chains, summary.same_class_probability, summary.diagnostics.same_class,
      [](const ColoredGraph& g, int u, int v) { return g.vertex_class(u) == g.vertex_class(v); });
  CHECK(summary.edge_probability(3, 3) == 0.0);
  CHECK(summary.same_class_probability(3, 3) == 1.0);
}

TEST_CASE("edge ties equal plain counts") {
  const int chain_count = GENERATE(1, 3);
  const MemoryChains chains = wandering_chains(chain_count, 201, 7);
  const auto counts = count_ties(chains);
  const EdgeTies ties = chains.summary().edge_ties;
  CHECK_FALSE(ties.sampled);
  REQUIRE(ties.pairs.size() == counts.size());
  for (const EdgeTie& tie : ties.pairs) {
    CHECK(tie.probability == counts.at({tie.first, tie.second}) / (201.0 * chain_count));
  }
}

TEST_CASE("beyond the budget, a share of the ties is still counted exactly") {
  const MemoryChains chains = wandering_chains(1, 300, 10);
  const ColoredGraph empty = ColoredGraph::empty(10);
  TieFrequencies frequencies(200);
  const ColoredGraph* last = &empty;
  DrawTime time = 0;
  for (const ScoredGraph& model : chains.models.front()) {
    frequencies.change(*last, model.graph, time++);
    last = &model.graph;
  }
  frequencies.change(*last, empty, time);
  frequencies.close_segment(time);
  Summary summary;
  frequencies.report(summary);
  const auto counts = count_ties(chains);
  CHECK(summary.edge_ties.sampled);
  CHECK(summary.edge_ties.pairs.size() > 50);
  CHECK(summary.edge_ties.pairs.size() <= 400);
  for (const EdgeTie& tie : summary.edge_ties.pairs) {
    CHECK(tie.probability == counts.at({tie.first, tie.second}) / 300.0);
  }
}

TEST_CASE("likely ties form groups") {
  const Pair a{0, 1}, b{0, 2}, c{0, 3}, d{1, 2}, e{1, 3};
  const EdgeTies ties = arrange_edge_ties({{a, b, 0.6}, {d, e, 0.9}, {b, c, 0.7}, {c, d, 0.5}});
  REQUIRE(ties.groups.size() == 2);
  CHECK(ties.groups[0].edges == std::vector<Pair>{d, e});
  CHECK(ties.groups[1].edges == std::vector<Pair>{a, b, c});
  CHECK(ties.groups[1].lowest == 0.6);
  CHECK(ties.groups[1].highest == 0.7);
}

TEST_CASE("top models carry their exact shares, and the best model need not be recorded") {
  MemoryChains chains = wandering_chains(2, 1000, 3);
  std::map<ColoredGraph, int> visits;
  for (const auto& chain : chains.models) {
    for (const ScoredGraph& model : chain) ++visits[model.graph];
  }
  std::vector<int> sorted;
  sorted.reserve(visits.size());
  for (const auto& [graph, count] : visits) sorted.push_back(count);
  std::sort(sorted.rbegin(), sorted.rend());
  const Summary summary = chains.summary({.top = 7});
  REQUIRE(summary.top.size() == 7);
  for (int i = 0; i < 7; ++i) {
    CHECK(summary.top[i].probability == sorted[i] / 2000.0);
    CHECK(visits[summary.top[i].model.graph] == sorted[i]);
  }

  const ScoredGraph rare{ColoredGraph({0, 0, 0}, {}), 5.0, 0.0};
  MemoryChains constant(2, 10, [](int, int) { return ScoredGraph{ColoredGraph::empty(3)}; });
  constant.reports[1].best = rare;
  CHECK(constant.summary().map.graph == rare.graph);
  CHECK(constant.summary().map_probability == 0.0);
  CHECK(constant.summary().top.size() == 1);
}

TEST_CASE("a frequent model is found among many more than the table holds") {
  FrequentModels visited(64);
  for (std::uint64_t i = 1; i <= 20'000; ++i) {
    // The frequent one arrives late and scores worst.
    const bool frequent = i > 10'000 && i % 10 == 0;
    visited.record(frequent ? 0 : i, frequent ? -1.0 : 0.0);
    REQUIRE(visited.size() <= 64);
  }
  CHECK_FALSE(visited.complete());
  CHECK(visited.count(0) == 1000);
  const auto candidates = visited.candidates(1);
  CHECK(std::count(candidates.begin(), candidates.end(), 0) == 1);
}

TEST_CASE("plots are bounded and end at the chains' own frequencies") {
  const MemoryChains chains = wandering_chains(2, 1234, 7);
  const Plots plots = chains.summary({.plots = true}).plots.value();
  CHECK(plots.iterations.size() <= 500);
  CHECK(plots.iterations.back() == 12340);
  CHECK(plots.traces[2].name == "edges");
  CHECK(plots.traces[2].values[1].size() == plots.iterations.size());
  CHECK(plots.traces[2].values[1].back() == chains.models[1].back().graph.edge_count());
  CHECK(plots.traces[0].ranks[1].size() == 20);
  REQUIRE(plots.running.size() == 12);
  for (const RunningProbability& running : plots.running) {
    const auto shares = shares_by_chain(chains, [&](const ColoredGraph& graph) {
      return graph.edge_class(running.edge.first, running.edge.second) >= 0;
    });
    CHECK(running.values[0].back() == shares[0]);
    CHECK(running.values[1].back() == shares[1]);
  }
}
