// The sets of entries that one jump redraws together, and the states that they can take.
#pragma once

#include <span>
#include <vector>

#include "sampler/general/state/orbit_graph.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

// For each entry of a block, -1 where it is absent, or else the place in the block of the first
// entry of its color.
using Pattern = std::vector<int>;

struct JumpBlock {
  // An orbit, or some entries of an orbit that is too large to list its states.
  struct Part {
    int orbit;  // -1 for pairs of unmoved variables
    int first;
    int count;
  };

  std::vector<Pair> entries;
  std::vector<Part> parts;  // several are rivals, whose entries the data hardly tell apart
  int shape = 0;            // blocks of one shape have the same patterns

  bool joins = false;  // its last entry may join the colors of others in its orbit

  int size() const { return static_cast<int>(entries.size()); }
};

// The patterns among which a jump chooses.
struct Offer {
  const std::vector<Pattern>& patterns;
  bool lists_all;  // else the block is a large orbit of pairs, which is offered random subsets too
  // By pattern, if it differs among them: the log of the chance that this offer is made there.
  std::span<const double> log_chances = {};
  // With several parts: how many patterns each has. All are combined, the last changing fastest.
  std::span<const int> choices = {};
  double look =
      1.0;  // a factor of the chance of the offer, for a pattern in which the block is_vacant()
};

class JumpBlocks {
 public:
  // The statistics only suggest which orbits are rivals.
  JumpBlocks(const GeneralSpace& space, const Statistics& statistics);

  const std::vector<JumpBlock>& all() const { return blocks_; }

  // Every pattern of a small block. Of a large orbit: empty, whole and tied.
  const std::vector<Pattern>& patterns(const JumpBlock& block) const {
    return shapes_[block.shape].patterns;
  }
  bool lists_all(const JumpBlock& block) const { return shapes_[block.shape].lists_all; }
  Offer offer(const JumpBlock& block, double look) const {
    return {patterns(block), lists_all(block), {}, shapes_[block.shape].choices, look};
  }

 private:
  struct Shape {
    std::vector<int> sizes;  // of the parts; negative on the diagonal
    std::vector<Pattern> patterns;
    bool lists_all;
    std::vector<int> choices = {};
  };

  void add(const GeneralSpace& space, JumpBlock block);
  void add_rivals(const GeneralSpace& space, const Statistics& statistics);

  std::vector<JumpBlock> blocks_;
  std::vector<Shape> shapes_;
};

// The block of an entry that joins, with the colors of two present others in its orbit, chosen at
// random. In the patterns the entry is absent, alone, or in one of those colors, whichever it is in
// now.
void gather_partners(const OrbitGraph& structure, Pair entry, Random& random, JumpBlock& block,
                     std::vector<Pattern>& patterns);

// The entries of a large orbit that have the color of one chosen at random, or that like it are
// absent. In the patterns they are all absent, or one color that makes the orbit full. Returns
// false where that is no choice, or one that other blocks offer.
bool gather_gaps(const OrbitGraph& structure, int orbit, Random& random, JumpBlock& block,
                 std::vector<Pattern>& patterns);

// Whether it has no edge, leaving aside the partners of an entry that joins.
bool is_vacant(const OrbitGraph& structure, const JumpBlock& block);
bool is_vacant(const Pattern& pattern, const JumpBlock& block);

// Returns false when a color reaches beyond the block, which then cannot change.
bool read_pattern(const OrbitGraph& structure, const JumpBlock& block, Pattern& pattern);

bool obeys_constraints(const GeneralSpace& space, const JumpBlock& block, const Pattern& pattern);

// Of the color that starts at this place.
void entries_of_color(const JumpBlock& block, const Pattern& pattern, int first,
                      std::vector<Pair>& entries);
// Whether the other pattern has it too, with the same members.
bool keeps_color(const Pattern& from, const Pattern& to, int first);

// The structure has the first pattern.
void change_pattern(OrbitGraph& structure, const JumpBlock& block, const Pattern& from,
                    const Pattern& to, std::vector<Pair>& work);

}  // namespace cerise
