// Which edge classes merge when two vertex classes do.
#pragma once

#include <vector>

#include "sampler/cer/moves/path.hpp"
#include "sampler/cer/state/marks.hpp"

namespace cerise {

// A color around two vertex classes A and B, as it is while they are apart.
struct SidedColor {
  enum Kind { inside_a, inside_b, across, leaving_a, leaving_b, mixed };

  int color;
  Kind kind;
  WorkingGraph::Ends first;  // its first edge, which orders the colors
  int far_class;             // at the other end of that edge
  int edges;
  double correlation;  // the mean over its edges
  int merged;          // the color that it belongs to while A and B are one class
};

// Colors inside A, inside B and across them can form one color of the merged class, at most one of
// each kind; so can a color that leaves A and one that leaves B. Similar ones are likelier to.
class ColorMatcher {
 public:
  // Lists the colors around the classes of a and b, each `merged` with itself. False when they
  // rule out a merge.
  bool survey(const MoveContext& context, int a, int b);
  std::vector<SidedColor>& colors() { return colors_; }

  // Draws `merged` for all colors, or retraces it.
  void match(const Candidates& candidates, Path& path);

 private:
  void match_kind(const Candidates& candidates, SidedColor::Kind kind, Path& path);
  double affinity(const Candidates& candidates, const SidedColor& color, int leader) const;

  std::vector<SidedColor> colors_;
  Marks seen_;
  std::vector<int> leaders_;   // the first color of each group so far
  std::vector<unsigned> has_;  // by leader: the kinds in its group, as bits
  std::vector<double> weights_;
};

}  // namespace cerise
