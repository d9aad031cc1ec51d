// Which layout follows what a run was told and what it found.
#pragma once

#include <optional>
#include <vector>

#include "core/graph/permutation.hpp"
#include "io/write/figures/layout/shapes.hpp"
#include "sampler/target/candidate_classes.hpp"

namespace cerise::figures {

struct LayoutClues {
  Matrix strength;  // positive for the likely edges
  std::vector<Permutation> symmetry = {};
  bool sides_are_given = false;  // else the twins of a mirror may change sides
  CandidateClasses candidate_classes = {};
  std::vector<int> vertex_classes = {};
};

// Each is empty where there is none. A mirror is the suspected one, or else that of the ties.
Walks twins_of(const LayoutClues& clues);
// The suspected ones, or else the one cycle or path that has most of the strength.
Walks rings_of(const LayoutClues& clues);
Walks sequences_of(const LayoutClues& clues);

// A mirror, a ring or a sequence if most variables are in one, and else by forces.
Points fitting_layout(const LayoutClues& clues);

}  // namespace cerise::figures
