// How a sweep shares its time between the moves of single columns or stars, which are cheap, and
// those of all colors, which reach further. It goes by counts, and never by a clock.
#pragma once

#include <cstdint>

#include "core/algebra/model.hpp"

namespace cerise {

// A turn of the moves of all colors has so many parts, and each ends with a Hamiltonian path.
inline constexpr int parts_of_a_turn = 3;

// Where they can be done without, they are left out beyond so many colors, whose curvature takes
// 32 MB.
inline constexpr int most_colors_at_once = 2000;

struct Workload {
  GroupLayout layout;
  int colors = 0;
  int close_variables = 0;  // that have a close pair
  bool has_columns = false;
  bool has_ties = false;
  bool stars_suffice = true;  // they hold all moved variables, and all blocks but rivals
  // The numbers of jumps if each block has one turn: of the blocks that can do without the moves of
  // all colors, and of the others.
  double optional_jumps = 0.0;
  double other_jumps = 0.0;
};

struct WorkShares {
  std::uint64_t sweeps_between_turns = 0;  // of the moves of all colors; 0 is never
  double of_optional_blocks = 0.0;         // the share of them that such a turn takes up
  int rival_draws = 0;                     // in each of its parts
  bool has_stars = true;
};

WorkShares share_work(const Workload& load);

}  // namespace cerise
