#include "sampler/search/search.hpp"

#include <algorithm>
#include <array>
#include <tuple>

namespace cerise {
namespace {

struct SearchStage {
  void (*run)(Workbench&, std::uint64_t);
  int share;  // of 100
  bool needs_ties;
};

void search_by_annealing(Workbench& bench, std::uint64_t proposals) {
  bench.attempt([&] { bench.anneal(proposals, 1.3); });
}

// A structure that is found early clears the view for the others, so all get a second turn.
constexpr std::array<SearchStage, 9> search_stages = {{
    {search_sparse, 20, false},
    {search_blocks, 8, true},
    {search_rings, 6, true},
    {search_mirrors, 14, true},
    {search_by_annealing, 12, false},
    {search_blocks, 8, true},
    {search_rings, 6, true},
    {search_mirrors, 14, true},
    {search_by_annealing, 12, false},
}};

}  // namespace

// Starts like Chow and Liu's forest, with the strongest correlations.
void search_sparse(Workbench& bench, std::uint64_t proposals) {
  const Guide& guide = bench.guide();
  std::vector<std::tuple<double, int, int>> pairs;
  for (int u = 0; u < guide.size(); ++u) {
    for (const int v : guide.candidates(u)) {
      const double r = guide.correlation(u, v);
      if (guide.rows() * r * r > 4.0)
        pairs.emplace_back(-std::abs(r), std::min(u, v), std::max(u, v));
    }
  }
  std::sort(pairs.begin(), pairs.end());
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  WorkingGraph& graph = bench.graph();
  for (const auto& [strength, u, v] : pairs) {
    if (graph.adjacent(u, v)) continue;
    graph.set_color(u, v, graph.fresh_color());
    bench.keep_edit();
  }
  bench.anneal(proposals, 1.5, Workbench::Moves::untied);
}

int search_stage_count() { return static_cast<int>(search_stages.size()); }

std::uint64_t search_stage_end(int stage, std::uint64_t length) {
  std::uint64_t share = 0;
  for (int i = 0; i <= stage; ++i) share += search_stages[i].share;
  return length / 100 * share + length % 100 * share / 100;
}

void run_search_stage(int stage, Workbench& bench, std::uint64_t proposals) {
  if (bench.guide().size() < 2) return;
  const bool applies =
      bench.target().constraints().allows_ties() || !search_stages[stage].needs_ties;
  (applies ? search_stages[stage].run : search_by_annealing)(bench, proposals);
}

}  // namespace cerise
