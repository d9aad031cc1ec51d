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

  // After any of those has changed.
  void forget();
  // Returns the logarithm of the integral over the pattern's values, or minus infinity when
  // rounding leaves it without one. It costs little when only the last colors differ from those of
  // the call before. The next two calls are about this pattern.
  double confine(const Pattern& pattern);

  // Each returns the log density of the entries.
  double draw(Random& random, std::vector<double>& entries);
  double log_density(const std::vector<double>& entries) const;

 private:
  // Of the colors up to one.
  struct Sums {
    double squares = 0.0;
    double log_diagonal = 0.0;
  };

  double lower(int row, int column) const { return lower_[row * color_.size() + column]; }
  bool add_row(int color);
  double log_peak() const;

  std::vector<int> color_;        // by entry
  std::vector<int> firsts_;       // by color
  int factored_ = 0;              // colors
  std::vector<double> lower_;     // the Cholesky factor L of the colors' precision
  std::vector<double> whitened_;  // their linear term, solved with L
  std::vector<Sums> sums_;        // by the number of colors
  std::vector<double> values_;
};

}  // namespace cerise
