// What a chain hands out.
#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

// The probability of each edge since the draw before, as a whole number of steps. Its mean over the
// draws has less noise than the frequency of the edge.
struct EdgeAverages {
  struct Count {
    int u = 0;
    int v = 0;
    int count = 0;
    bool operator==(const Count&) const = default;
  };

  int steps = 0;                  // that make 1; 0 when a kernel has no such averages
  std::vector<Count> pairs = {};  // sorted, with u < v and a count above 0
  bool operator==(const EdgeAverages&) const = default;
};

// The unknowns of a model of the rows that a draw records. The lists go group by group.
struct RowValues {
  double freedom = 0.0;              // of Student's tails; 0 without them
  std::vector<double> arrows = {};   // by lag, variable before and variable after; 0 for none
  std::vector<double> between = {};  // partial correlations of the subjects' means, for u < v
  bool operator==(const RowValues&) const = default;
};

// To about six digits, which are four bytes.
inline double rounded_for_trace(double value) {
  constexpr std::uint64_t unit = std::uint64_t{1} << 32U;
  return std::bit_cast<double>((std::bit_cast<std::uint64_t>(value) + unit / 2) & ~(unit - 1));
}

// A recorded state. Without values, equal graphs carry bit-identical scores, in every chain. With
// them, the marginal likelihood gives way to the joint density of the data and those values.
struct Draw {
  std::uint64_t iteration = 0;  // proposals since warm-up ended: thin, 2 thin, ...
  ScoredGraph model;
  // Of K, from a kernel that does not integrate it out: by vertex class, then by edge class.
  std::vector<double> values = {};
  EdgeAverages edge_averages = {};
  RowValues rows = {};
};

class DrawSink {
 public:
  virtual ~DrawSink() = default;
  virtual void record(const Draw& draw) = 0;
};

// How one move fared after warm-up. A run that began in version 0.1.0 did not tell the failures
// apart, so there they add up to less.
struct MoveTally {
  std::string name;
  std::uint64_t proposed = 0;
  std::uint64_t accepted = 0;
  std::uint64_t refused = 0;   // the move's choices led nowhere, or back to the same state
  std::uint64_t outside = 0;   // of the space or the constraints
  std::uint64_t rejected = 0;  // by its score

  MoveTally& operator+=(const MoveTally& other) {
    proposed += other.proposed;
    accepted += other.accepted;
    refused += other.refused;
    outside += other.outside;
    rejected += other.rejected;
    return *this;
  }
};

}  // namespace cerise
