// What a chain hands out.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

// A recorded state. Equal graphs carry bit-identical scores, in every chain.
struct Draw {
  std::uint64_t iteration = 0;  // proposals since warm-up ended: thin, 2 thin, ...
  ScoredGraph model;
  std::vector<double> values = {};  // of K, from a kernel that does not integrate it out
};

class DrawSink {
 public:
  virtual ~DrawSink() = default;
  virtual void record(const Draw& draw) = 0;
};

// How one move fared after warm-up.
struct MoveTally {
  std::string name;
  std::uint64_t proposed = 0;
  std::uint64_t accepted = 0;
};

}  // namespace cerise
