// The normal approximation to the entries of a block, while the other colors follow them.
//
// The log density is taken to be linear'x - x' precision x / 2 in the entries x. A pattern confines
// x to the values of its colors.
#pragma once

#include <vector>

#include "sampler/general/ties/blocks.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

class BlockNormal {
 public:
  std::vector<double> precision;  // by entry, row after row
  std::vector<double> linear;
  std::vector<double> log_units;  // what each entry adds by being present, if anything

  // Returns the logarithm of the integral over the pattern's values, or minus infinity when
  // rounding leaves it without one. The next two calls are about this pattern.
  double confine(const Pattern& pattern);

  // Each returns the log density of the entries.
  double draw(Random& random, std::vector<double>& entries);
  double log_density(const std::vector<double>& entries) const;

 private:
  double& lower(int row, int column) { return lower_[row * firsts_.size() + column]; }
  double lower(int row, int column) const { return lower_[row * firsts_.size() + column]; }

  std::vector<int> color_;        // by entry
  std::vector<int> firsts_;       // by color
  std::vector<double> lower_;     // the Cholesky factor L of the colors' precision
  std::vector<double> whitened_;  // their linear term, solved with L
  std::vector<double> values_;
  double log_peak_ = 0.0;
};

}  // namespace cerise
