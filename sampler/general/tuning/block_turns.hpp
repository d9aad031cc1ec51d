// How often each block is visited, as learnt in warm-up.
#pragma once

#include <vector>

#include "core/bytes/packing.hpp"
#include "sampler/general/ties/tied_moves.hpp"

namespace cerise {

class BlockTurns {
 public:
  // The blocks must outlive it.
  explicit BlockTurns(const JumpBlocks& blocks);

  // Gives a block its turn, which may pass without a jump.
  void take(int block, TiedMoves& moves, bool adapts, Random& random, MoveCounts& counts);
  // About how likely a turn is to have a jump.
  double chance(int block) const { return chances_[block]; }

  void save(Packer& out) const;
  void restore(Unpacker& in, int version);

 private:
  // What most turns need to know of a block, kept close together.
  struct Outline {
    enum class Kind : std::uint8_t { edges, rival_edges, variables, rival_variables };
    int first_orbit, last_orbit;
    Kind kind;
  };

  double activity_of_turn(int block, TiedMoves& moves, Random& random, MoveCounts& counts) const;
  void set_chance(int block);

  const JumpBlocks* blocks_;
  std::vector<Outline> outlines_;
  // By block, over its turns in warm-up.
  std::vector<double> turns_;
  std::vector<double> activity_;
  std::vector<double> chances_;
};

}  // namespace cerise
