// Splitting a vertex class in two and merging two into one, with the edge classes that this forces.
#pragma once

#include <cstdint>
#include <vector>

#include "sampler/cer/moves/path.hpp"
#include "sampler/cer/moves/ties/color_matcher.hpp"
#include "sampler/cer/state/marks.hpp"

namespace cerise {

// split(a, b) and merge(a, b) undo each other. Each returns the log Hastings ratio of its own
// choices, or `refused`; picking a and b is the caller's part.
class ClassSurgery {
 public:
  // Whether a split takes only the unit of a, or deals all units. Both directions must agree on it.
  void set_peeling(bool peeling) { peeling_ = peeling; }

  double split(const MoveContext& context, int a, int b);
  double merge(const MoveContext& context, int a, int b);

 private:
  // Members that stay together: a clique of the class, or one vertex when the anchors are adjacent.
  struct Unit {
    int leader;
    int size;
    double log_variance;      // the sum over its members
    std::uint64_t neighbors;  // their classes
  };

  void find_units(const MoveContext& context, int a, int b);
  void deal_members(const MoveContext& context, int a, int b, Path& path);
  void choose_colors(const WorkingGraph& graph, int a, Path& path);
  double split_probability(const WorkingGraph& graph, int color, int vertex_class) const;
  void cut_color(WorkingGraph& graph, int color);
  int side_of(const WorkingGraph& graph, int edge) const;

  bool peeling_ = false;
  ColorMatcher matcher_;
  std::vector<int> members_;
  std::vector<int> unit_of_;
  std::vector<Unit> units_;
  Marks on_b_;        // vertices
  Marks seen_, cut_;  // colors
  std::vector<int> cut_colors_;
  std::vector<int> edges_;
  std::vector<std::pair<int, int>> origins_;  // a new color, and the one that it was cut from
};

}  // namespace cerise
