#include "sampler/general/tuning/block_turns.hpp"

#include <algorithm>
#include <cmath>

#include "core/bytes/packed_values.hpp"

namespace cerise {
namespace {

// A block without an edge is looked at so many times as often as it has one, or is about to. That
// loses little, since an edge leaves the sooner, the rarer the looks.
constexpr double looks_for_an_edge = 3;
constexpr double least_look_at_block = 1.0 / 32;
// Rivals only add to the turns of their orbits, so they get theirs as far as they use them. Ties of
// variables mix slowest.
constexpr double turns_for_an_exchange = 1;
constexpr double turns_for_an_exchange_of_variables = 40;
constexpr double least_turn_of_rivals = 1.0 / 64;
// The work of a block grows with the cube of its size, so one larger than this has fewer turns.
constexpr int largest_cheap_block = 64;

}  // namespace

BlockTurns::BlockTurns(const JumpBlocks& blocks)
    : blocks_(&blocks),
      turns_(blocks.all().size()),
      activity_(turns_.size()),
      chances_(turns_.size(), 1.0) {
  using enum Outline::Kind;
  for (const JumpBlock& block : blocks.all()) {
    const bool rivals = block.parts.size() > 1;
    const bool diagonal = block.entries[0].first == block.entries[0].second;
    outlines_.push_back(
        {block.parts.front().orbit, block.parts.back().orbit,
         diagonal ? (rivals ? rival_variables : variables) : (rivals ? rival_edges : edges)});
  }
}

void BlockTurns::set_chance(int block) {
  using enum Outline::Kind;
  const Outline::Kind kind = outlines_[block].kind;
  const double factor = kind == rival_edges       ? turns_for_an_exchange
                        : kind == rival_variables ? turns_for_an_exchange_of_variables
                                                  : looks_for_an_edge;
  // As if one more turn had been busy, so that a block is not given up on at once.
  chances_[block] = std::clamp((factor * activity_[block] + 1.0) / (turns_[block] + 1.0),
                               kind == edges ? least_look_at_block : least_turn_of_rivals, 1.0);
}

double BlockTurns::activity_of_turn(int block, TiedMoves& moves, Random& random,
                                    MoveCounts& counts) const {
  using enum Outline::Kind;
  const auto [first, last, kind] = outlines_[block];
  const OrbitGraph& structure = moves.structure();
  const JumpBlock& entries = blocks_->all()[block];
  const double chance = chances_[block];
  const bool vacant = (kind == edges || kind == rival_edges) &&
                      (!(structure.is_occupied(first) || structure.is_occupied(last)) ||
                       is_vacant(structure, entries));
  if (kind == rival_edges || kind == rival_variables) {
    // Their orbits come and go by themselves, so they are never all empty before or after.
    if (vacant || !random.chance(chance)) return 0.0;
    return moves.jump(*blocks_, entries, random, counts, 0.0) / chance;
  }
  if (vacant && !random.chance(chance)) return 0.0;
  const int rarity = 1 + entries.size() / largest_cheap_block;
  const double activity = rarity > 1 && random.index(rarity) > 0
                              ? 0.0
                              : moves.jump(*blocks_, entries, random, counts, chance);
  return vacant ? activity : 1.0;
}

void BlockTurns::take(int block, TiedMoves& moves, bool adapts, Random& random,
                      MoveCounts& counts) {
  const double activity = activity_of_turn(block, moves, random, counts);
  if (!adapts) return;
  // Rounded, since its last bits depend on the processor's exponential.
  if (activity > 0.0) activity_[block] += std::round(activity * 4096) / 4096;
  ++turns_[block];
  set_chance(block);
}

void BlockTurns::save(Packer& out) const {
  pack_reals(out, turns_);
  pack_reals(out, activity_);
}

// Up to version 3, ties of partial correlations had more blocks. What was learnt of them is
// dropped.
void BlockTurns::restore(Unpacker& in, int version) {
  const auto is_sum = [](double x) { return x >= 0.0 && std::isfinite(x); };
  for (std::vector<double>* sums : {&turns_, &activity_}) {
    *sums = unpack_reals(in);
    if (version < 4 && sums->size() > chances_.size()) sums->assign(chances_.size(), 0.0);
    Unpacker::require(sums->size() == chances_.size() && std::ranges::all_of(*sums, is_sum));
  }
  for (int block = 0; block < std::ssize(chances_); ++block) set_chance(block);
}

}  // namespace cerise
