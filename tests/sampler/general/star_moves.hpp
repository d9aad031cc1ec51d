// The moves within stars, by themselves, for the tests of the joint law.
#pragma once

#include "sampler/general/ties/stars.hpp"
#include "sampler/general/ties/tied_moves.hpp"

namespace cerise {

// Any function of the data may serve as the reference.
inline PaddedMatrix reference_from(const Statistics& statistics, int size) {
  PaddedMatrix reference(size, size);
  for (int u = 0; u < size; ++u)
    lanes().scale(reference[u], statistics.scatter[u], 1 / statistics.nu_at(u), padded(size));
  return reference;
}

enum class StarMove { jumps, values };

// Each star relies on the inverse that the one before leaves.
inline void move_stars(GeneralState& state, const Statistics& statistics, StarMove kind,
                       Random& random, MoveCounts& counts) {
  constexpr double look = 0.4;
  const JumpBlocks blocks(state.structure.space(), statistics);
  const PaddedMatrix reference = reference_from(statistics, state.size());
  TiedMoves moves(state);
  for (const Star& star : stars_of(state.structure.space(), blocks.all())) {
    moves.enter_star(star.variables, statistics, reference);
    if (kind == StarMove::values) moves.redraw(random.uniform(), random, counts);
    for (const int number : star.blocks) {
      const JumpBlock& block = blocks.all()[number];
      if (kind == StarMove::jumps && (!is_vacant(state.structure, block) || random.chance(look)))
        moves.jump(blocks, block, random, counts, look);
    }
    counts.failures += moves.leave_star() ? 0 : 1;
  }
  counts.failures += moves.refresh() ? 0 : 1;
}

}  // namespace cerise
