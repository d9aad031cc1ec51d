// The warm-up search, as a sequence of stages between which a chain can be saved.
#pragma once

#include <cstdint>

#include "sampler/search/workbench.hpp"

namespace cerise {

int search_stage_count();
// The position after the stage, in a search of the given number of proposals.
std::uint64_t search_stage_end(int stage, std::uint64_t length);
void run_search_stage(int stage, Workbench& bench, std::uint64_t proposals);

// Each stage does about as much work as the given number of proposals.
void search_sparse(Workbench& bench, std::uint64_t proposals);
void search_blocks(Workbench& bench, std::uint64_t proposals);
void search_rings(Workbench& bench, std::uint64_t proposals);
void search_clique_modes(Workbench& bench, std::uint64_t proposals);
void search_mirrors(Workbench& bench, std::uint64_t proposals);

}  // namespace cerise
