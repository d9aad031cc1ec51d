// Independent draws, with known probabilities, of the graphs whose only ties are twins: any two
// classes are joined wholly or not at all, and each such block has a color of its own. They reach
// from no edges to all, and from one class to no ties, between which a chain on a prior cannot
// pass.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "sampler/target/random.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

class TwinDraws {
 public:
  // The target must outlive the draws.
  explicit TwinDraws(const Target& target);

  struct Drawn {
    ColoredGraph graph;  // obeys the constraints, and need not be decomposable
    double log_probability = 0.0;
  };
  // Two uniform numbers set the counts of classes and of blocks, so that they can be spread evenly.
  // Nothing when the constraints exclude the classes that were drawn.
  std::optional<Drawn> draw(std::array<double, 2> uniforms, Random& random) const;

  // Whether a graph that obeys the constraints can be drawn.
  bool reaches(const ColoredGraph& graph) const;

 private:
  using Classes = std::vector<std::vector<int>>;

  // One way to draw the classes: a partition of each of these sets, with all other variables alone.
  struct Way {
    double share;
    Classes sets;
  };

  Classes draw_classes(double uniform, Random& random) const;
  double log_probability_of(const Classes& classes, const std::vector<int>& labels) const;

  const Target& target_;
  std::vector<Pair> ruled_;   // the required and the forbidden pairs
  std::vector<bool> pinned_;  // never tied here
  std::vector<Way> ways_;
};

}  // namespace cerise
