// Pairs the variables of a left side with those of a right side.
#pragma once

#include <string>
#include <vector>

namespace cerise {

struct Twins {
  std::vector<int> partners;  // for each left name, the position of its right one
  int by_name = 0;            // how many; the others are paired in the order given
};

// By name, where one exchange of letters, such as "lh" for "rh", turns most left names into right
// ones. There must be as many on each side.
Twins pair_twins(const std::vector<std::string>& left, const std::vector<std::string>& right);

}  // namespace cerise
