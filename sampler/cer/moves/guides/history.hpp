// Where a chain went during warm-up, so that moves can look there more often.
#pragma once

#include <vector>

#include "cerise/graph.hpp"
#include "sampler/cer/moves/guides/landmarks.hpp"
#include "sampler/target/constraints.hpp"

namespace cerise {

// A pair is listed once for each time that it was seen, which weighs it.
struct History {
  std::vector<Pair> edges;  // that came or went
  std::vector<Pair> ties;   // of variables in one small class

  Landmarks landmarks;
  std::vector<Pair> uneven = {};  // edges of small colors that were not just a complete block

  void observe(const ColoredGraph& before, const ColoredGraph& after);
};

}  // namespace cerise
