// Traces and running edge probabilities at a bounded number of points.
#pragma once

#include <cstdint>
#include <vector>

#include "sampler/analysis/summary.hpp"

namespace cerise {

class PlotRecorder {
 public:
  // Takes the edge probabilities and the diagnostics from the summary, and fills its plots.
  explicit PlotRecorder(const Summary& summary, Plots& plots);

  // Chain after chain; the index counts a chain's draws from 0.
  void record(int chain, std::uint64_t index, const Draw& draw);

 private:
  Plots& plots_;
  std::uint64_t draws_;
  std::uint64_t stride_;
  std::vector<std::uint64_t> visits_;  // to each followed edge, in the current chain
};

}  // namespace cerise
