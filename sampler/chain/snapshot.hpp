// A chain at the start of a round, and how a chain is saved.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sampler/chain/chain.hpp"
#include "sampler/chain/ladder.hpp"

namespace cerise {

// Each round rebuilds its states from these canonical points and takes a random stream of its own,
// so a round is a function of its snapshot and its kernel. A chain that stopped midway through a
// round is saved as those and its position, and gets back there by replaying.
struct Snapshot {
  std::uint64_t position = 0;
  std::uint64_t round = 0;
  int search_stage = 0;         // the next one
  std::vector<Point> replicas;  // coldest first
  Ladder ladder;
  ScoredGraph best;
};

struct SavedChain {
  ChainReport report;
  Snapshot snapshot;
  std::string kernel;  // of Kernel::save(), in the report's version of the kernel
};

std::string pack_chain(const SavedChain& chain);

// Reads any version up to the present one. Throws DamageError, or InputError on a later version.
SavedChain unpack_chain(std::string_view bytes);

// What a user hears of any DamageError in a saved chain.
[[noreturn]] inline void throw_damaged_chain() {
  throw InputError("the saved state of a chain is damaged or belongs to another run");
}

}  // namespace cerise
