// The stars of a space. A star is the rows of K of a few variables that may be tied to one another.
// Given the rest of K, a jump within it costs about what it would if they were the only rows.
#pragma once

#include <span>
#include <vector>

#include "sampler/general/ties/blocks.hpp"

namespace cerise {

// Of one group. The variables of a larger orbit have no star.
inline constexpr int most_variables_of_star = 4;

struct Star {
  std::vector<int> variables;    // in increasing order, and as many of each of its groups
  std::vector<int> blocks = {};  // all whose entries lie in these rows, by their number
};

// One for each small orbit of variables. Among many groups, each group also has its own part of it,
// which takes the blocks of that group alone.
std::vector<Star> stars_of(const GeneralSpace& space, std::span<const JumpBlock> blocks);

}  // namespace cerise
