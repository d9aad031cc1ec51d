// A chain at the start of a round, and how a chain is saved.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sampler/chain.hpp"
#include "sampler/kernel.hpp"
#include "sampler/ladder.hpp"
#include "sampler/symmetry.hpp"

namespace cerise {

// Each round rebuilds its states from these canonical graphs and takes a random stream of its own,
// so a round is a function of its snapshot. A chain that stopped midway through a round is saved as
// the snapshot and its position, and gets back there by replaying.
struct Snapshot {
  std::uint64_t position = 0;
  std::uint64_t round = 0;
  int search_stage = 0;                // the next one
  std::vector<ColoredGraph> replicas;  // coldest first
  Ladder ladder;
  std::vector<double> weights;  // by move
  std::vector<Symmetry> symmetries;
  Focus focus;
  Tallies tallies;
  ScoredGraph best;
  double best_before_tempering = 0.0;  // its log posterior then
};

std::string encode_chain(ChainReport report, Snapshot snapshot);

// Returns the position to replay to. On entry the snapshot holds the default weights, which stay
// for any move that the saving version did not have.
std::uint64_t decode_chain(std::string_view bytes, int size, Snapshot& snapshot);

}  // namespace cerise
