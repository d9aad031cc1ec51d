#include "sampler/cer/warmup/search.hpp"

#include <algorithm>
#include <array>

namespace cerise {
namespace {

struct SearchStage {
  void (*run)(SearchState&, std::uint64_t);
  int share;  // of 100
  bool needs_ties;
};

// No move deletes a color of a large class at once, so one that the data do not need would stay.
void drop_idle_colors(SearchState& search) {
  WorkingGraph& graph = search.graph();
  for (int color = 0; color < graph.colors().slots(); ++color) {
    if (graph.colors().size(color) <= 2) continue;
    graph.merge_colors(color, none);
    search.keep_edit();
  }
}

void search_by_annealing(SearchState& search, std::uint64_t proposals) {
  search.attempt([&] { search.anneal(proposals, 1.0); });
}

// The prior charges most for the first ties, so a graph with many can lie behind a barrier.
void search_many_ties(SearchState& search, std::uint64_t proposals) {
  const double bonus = std::log(search.candidates().size());
  search.attempt([&] { search.anneal(proposals, 1.0, SearchState::Moves::all, bonus); });
}

// On a few variables one annealing is short, so many fit in, and each leaves a landmark.
void search_from_restarts(SearchState& search, std::uint64_t proposals) {
  const int size = search.candidates().size();
  const std::uint64_t length = std::uint64_t{25} * size * size;
  if (proposals < 4 * length) return search_many_ties(search, proposals);
  for (std::uint64_t done = length; done <= proposals; done += length) {
    search.attempt([&] {
      search.restart();
      search.anneal(length, 2.0, SearchState::Moves::all, 8.0 * search.random().uniform());
    });
  }
}

// A structure that is found early clears the view for the others, so all get a second turn.
constexpr std::array<SearchStage, 11> search_stages = {{
    {search_sparse, 10, false},
    {search_twins, 8, false},
    {search_suspected, 4, true},
    {search_blocks, 8, true},
    {search_rings, 10, true},
    {search_mirrors, 11, true},
    {search_from_restarts, 16, true},
    {search_blocks, 8, true},
    {search_rings, 10, true},
    {search_mirrors, 11, true},
    {search_by_annealing, 4, false},
}};

}  // namespace

std::vector<int> search_shares() {
  std::vector<int> shares;
  shares.reserve(search_stages.size());
  for (const SearchStage& stage : search_stages) shares.push_back(stage.share);
  return shares;
}

void run_search_stage(int stage, SearchState& search, std::uint64_t proposals) {
  if (search.candidates().size() < 2) return;
  const bool applies =
      search.target().constraints().allows_ties() || !search_stages[stage].needs_ties;
  (applies ? search_stages[stage].run : search_by_annealing)(search, proposals);
  drop_idle_colors(search);
}

}  // namespace cerise
