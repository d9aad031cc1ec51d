// The edges that a new edge class could have, given one of them.
#pragma once

#include <cstdint>
#include <vector>

#include "sampler/cer/moves/move.hpp"

namespace cerise {

// A set of pairs between the classes of u and v that includes the pair u, v: that pair alone, with
// one more, a matching, or all non-edges with its 2-paths, which may be the full block.
class EdgePattern {
 public:
  // Draws a pattern through the non-edge u, v and adds it as one color. Returns the probability of
  // the pattern, or 0 when the draw fails.
  double add(const MoveContext& context, int u, int v);

  // Deletes the color of the edge u, v. Returns the probability that add() restores it; if that is
  // 0, the color may be left in place.
  double remove(WorkingGraph& graph, int u, int v);

 private:
  using Pairs = std::vector<WorkingGraph::Ends>;

  bool draw(const MoveContext& context, int u, int v);
  bool draw_matching(const MoveContext& context, int u, int v);
  double probability(const WorkingGraph& graph, int u, int v);
  double matching_probability(const WorkingGraph& graph, int u, int v);
  static void find_same_paths(const WorkingGraph& graph, int u, int v, Pairs& found);

  Pairs pairs_, same_paths_;
  std::vector<int> left_, right_;
};

}  // namespace cerise
