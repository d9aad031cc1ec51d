// The sets of entries that one jump redraws together, and the states that they can take.
#pragma once

#include <vector>

#include "sampler/general/state/orbit_graph.hpp"

namespace cerise {

// For each entry of a block, -1 where it is absent, or else the place in the block of the first
// entry of its color.
using Pattern = std::vector<int>;

struct JumpBlock {
  // An orbit, or one entry of an orbit that is too large to list its states.
  struct Part {
    int orbit;
    int first;
    int count;
  };

  std::vector<Pair> entries;
  std::vector<Part> parts;  // several are rivals, whose entries the data hardly tell apart
  int shape = 0;            // blocks of one shape have the same patterns

  int size() const { return static_cast<int>(entries.size()); }
};

class JumpBlocks {
 public:
  // The statistics only suggest which orbits are rivals.
  JumpBlocks(const GeneralSpace& space, const Statistics& statistics);

  const std::vector<JumpBlock>& all() const { return blocks_; }

  // Every pattern of a small block. Of a large orbit of pairs: empty, whole and tied.
  const std::vector<Pattern>& patterns(const JumpBlock& block) const {
    return shapes_[block.shape].patterns;
  }
  bool lists_all(const JumpBlock& block) const { return shapes_[block.shape].lists_all; }

 private:
  struct Shape {
    std::vector<int> sizes;  // of the parts; negative on the diagonal
    std::vector<Pattern> patterns;
    bool lists_all;
  };

  void add(const GeneralSpace& space, JumpBlock block);
  void add_rivals(const GeneralSpace& space, const Statistics& statistics);

  std::vector<JumpBlock> blocks_;
  std::vector<Shape> shapes_;
};

// Returns false when the block is one entry of a tied orbit, which it cannot change.
bool read_pattern(const OrbitGraph& structure, const JumpBlock& block, Pattern& pattern);

bool obeys_constraints(const GeneralSpace& space, const JumpBlock& block, const Pattern& pattern);

void apply_pattern(OrbitGraph& structure, const JumpBlock& block, const Pattern& pattern);

}  // namespace cerise
