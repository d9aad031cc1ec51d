// Blocks of edges that can replace one another.
//
// Where three or more variables are nearly collinear, the data may hardly tell some edges at them
// from as many others. No column and no pair leads from the first to the second, since the rest of
// K has to follow. A jump does.
#pragma once

#include <vector>

#include "sampler/general/ties/blocks.hpp"

namespace cerise {

class Rivals {
 public:
  // The statistics only suggest which variables stand in for one another.
  Rivals(const Statistics& statistics, int size);

  // Those that have a close pair.
  int variables() const { return static_cast<int>(anchors_.size()); }

  // The pairs between two small sets of correlated variables. They may repeat, and do not depend on
  // the state.
  void draw(Random& random, std::vector<Pair>& pairs) const;

 private:
  int correlate_of(int v, Random& random) const;

  std::vector<int> anchors_;
  std::vector<std::vector<int>> correlates_;  // by variable, the closest few
  std::vector<std::vector<double>> weights_;  // of those; they add up to 1
};

// The orbits of such pairs. Each is offered empty or in one other pattern: the one that it has, or
// if it is empty one that is drawn at random.
class RivalBlock {
 public:
  // Returns false when there is nothing to choose, and for most blocks without an edge. The offer
  // makes up for that.
  bool gather(const Rivals& rivals, const OrbitGraph& structure, Random& random);

  const JumpBlock& block() const { return block_; }
  Offer offer() const { return {patterns_, true, log_chances_, choices_}; }

 private:
  bool add_part(Pair pair, const OrbitGraph& structure, Random& random);

  std::vector<Pair> pairs_;
  JumpBlock block_;
  Pattern filled_;                    // with no part empty
  std::vector<double> log_fillings_;  // by part: the chance of drawing its pattern
  std::vector<Pattern> patterns_;
  std::vector<double> log_chances_;
  std::vector<int> choices_;
};

}  // namespace cerise
