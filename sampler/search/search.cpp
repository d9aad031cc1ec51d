#include "sampler/search/search.hpp"

#include <algorithm>
#include <array>

namespace cerise {
namespace {

struct SearchStage {
  void (*run)(Workbench&, std::uint64_t);
  int share;  // of 100
  bool needs_ties;
};

// No move deletes a color of a large class at once, so one that the data do not need would stay.
void drop_idle_colors(Workbench& bench) {
  WorkingGraph& graph = bench.graph();
  for (int color = 0; color < graph.colors().slots(); ++color) {
    if (graph.colors().size(color) <= 2) continue;
    graph.merge_colors(color, none);
    bench.keep_edit();
  }
}

void search_by_annealing(Workbench& bench, std::uint64_t proposals) {
  bench.attempt([&] { bench.anneal(proposals, 1.0); });
}

// The prior charges most for the first ties, so a graph with many can lie behind a barrier.
void search_many_ties(Workbench& bench, std::uint64_t proposals) {
  const double bonus = std::log(bench.guide().size());
  bench.attempt([&] { bench.anneal(proposals, 1.0, Workbench::Moves::all, bonus); });
}

// On a few variables one annealing is short, so many fit in, and each leaves a landmark.
void search_from_restarts(Workbench& bench, std::uint64_t proposals) {
  const int size = bench.guide().size();
  const std::uint64_t length = std::uint64_t{25} * size * size;
  if (proposals < 4 * length) return search_many_ties(bench, proposals);
  for (std::uint64_t done = length; done <= proposals; done += length) {
    bench.attempt([&] {
      bench.restart();
      bench.anneal(length, 2.0, Workbench::Moves::all, 8.0 * bench.random().uniform());
    });
  }
}

// A structure that is found early clears the view for the others, so all get a second turn.
constexpr std::array<SearchStage, 9> search_stages = {{
    {search_sparse, 14, false},
    {search_blocks, 8, true},
    {search_rings, 10, true},
    {search_mirrors, 11, true},
    {search_from_restarts, 16, true},
    {search_blocks, 8, true},
    {search_rings, 10, true},
    {search_mirrors, 11, true},
    {search_by_annealing, 12, false},
}};

}  // namespace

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
  drop_idle_colors(bench);
}

}  // namespace cerise
