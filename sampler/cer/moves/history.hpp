// Where a chain went during warm-up, so that moves can look there more often.
#pragma once

#include <vector>

#include "cerise/graph.hpp"
#include "sampler/target/constraints.hpp"

namespace cerise {

// A pair is listed once for each time that it was seen, which weighs it.
struct History {
  std::vector<Pair> edges;  // that came or went
  std::vector<Pair> ties;   // of variables in one small class

  std::vector<ScoredGraph> landmarks;  // distinct good graphs, best first
  std::vector<Pair> uneven = {};       // edges of small colors that were not just a complete block

  void observe(const ColoredGraph& before, const ColoredGraph& after);

  // A chain on many variables never returns to a graph, so it keeps no landmarks.
  static bool keeps_landmarks(int size) { return size <= 40; }
  void add_landmark(ScoredGraph model);
};

}  // namespace cerise
