// Whether the chains agree on K. Where it is nearly singular, they can agree on the log posterior
// and on the graph while K is still on its way.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sampler/analysis/summary.hpp"

namespace cerise {

class PrecisionCheck {
 public:
  // It will be fed so many draws of each chain, chain after chain, each with its values.
  PrecisionCheck(int chains, std::uint64_t draws);

  void record(const Draw& draw);
  // Nothing when the draws are too few, or one of them is not positive definite.
  std::optional<PrecisionDiagnostics> finish() const;

 private:
  struct Entry {
    Pair pair;
    double origin;  // of the sums, which keeps their rounding small
    std::uint64_t present = 0;
    double sum = 0.0, squares = 0.0;                           // in the present half of a chain
    double means = 0.0, squared_means = 0.0, variances = 0.0;  // summed over the halves
  };

  void follow_entries_of(const Draw& draw);
  void close_half();

  int chains_;
  std::uint64_t draws_;
  std::uint64_t half_;  // the picked draws of half a chain
  std::uint64_t seen_ = 0, picked_ = 0;
  std::vector<Entry> entries_;
  std::vector<double> log_determinants_;
  bool singular_ = false;
};

}  // namespace cerise
