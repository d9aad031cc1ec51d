// The warm-up search, as a sequence of stages between which a chain can be saved.
#pragma once

#include <cstdint>

#include "sampler/cer/warmup/permutation_walk.hpp"
#include "sampler/cer/warmup/search_state.hpp"

namespace cerise {

// By stage, of 100.
std::vector<int> search_shares();
void run_search_stage(int stage, SearchState& search, std::uint64_t proposals);

// Each stage does about as much work as the given number of proposals.
void search_sparse(SearchState& search, std::uint64_t proposals);
void search_twins(SearchState& search, std::uint64_t proposals);
void search_suspected(SearchState& search, std::uint64_t proposals);
void search_blocks(SearchState& search, std::uint64_t proposals);
void search_rings(SearchState& search, std::uint64_t proposals);
void search_clique_modes(SearchState& search, std::uint64_t proposals);
void search_mirrors(SearchState& search, std::uint64_t proposals);
// False, having done nothing, where the variables are too many for the work.
bool search_modes(SearchState& search, std::uint64_t proposals);

// From a graph without ties. False, having changed nothing, where that leads out of the space.
bool impose_group(SearchState& search, const CommutingPair& group);

}  // namespace cerise
