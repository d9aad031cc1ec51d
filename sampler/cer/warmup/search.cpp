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

// With less, a search for unknown ties would find none, and only pay for setting itself up.
constexpr std::uint64_t fewest_proposals_a_variable = 10;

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
  if (search_modes(search, proposals)) return;
  const double bonus = std::log(search.candidates().size());
  search.attempt([&] { search.anneal(proposals, 1.0, SearchState::Moves::all, bonus); });
}

// A structure that is found early clears the view for the others, so all get a second turn.
constexpr std::array<SearchStage, 11> search_stages = {{
    {search_sparse, 10, false},
    {search_twins, 8, false},
    {search_suspected, 4, true},
    {search_blocks, 8, true},
    {search_rings, 10, true},
    {search_mirrors, 11, true},
    {search_many_ties, 16, true},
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
  const SearchStage& chosen = search_stages[stage];
  const bool can_find_ties = chosen.run == search_suspected ||
                             proposals >= fewest_proposals_a_variable * search.candidates().size();
  const bool applies =
      !chosen.needs_ties || (search.target().constraints().allows_ties() && can_find_ties);
  (applies ? chosen.run : search_by_annealing)(search, proposals);
  drop_idle_colors(search);
}

}  // namespace cerise
