// A group of permutations in words.
#pragma once

#include <string>
#include <vector>

#include "core/graph/permutation.hpp"

namespace cerise {

struct SymmetryShape {
  std::string kind;                // "a mirror of 2 pairs"
  std::vector<std::string> parts;  // "l1 with l2", "b1 with b2"
};

// There is at least one generator.
SymmetryShape shape_of_symmetry(const std::vector<Permutation>& generators,
                                const std::vector<std::string>& variables);

}  // namespace cerise
