// A dense K with its inverse, and its density.
#pragma once

#include <utility>
#include <vector>

#include "core/algebra/model.hpp"
#include "core/numeric/dense.hpp"

namespace cerise {

using Pair = std::pair<int, int>;

// The data and the prior on K, as the moves see them: K has a density proportional to
// det(K)^((nu - 2) / 2) exp(-tr(S K) / 2). A move takes them as an argument and keeps nothing of
// them, so they may change between sweeps.
struct Statistics {
  explicit Statistics(const Wishart& posterior);
  // Each block of a stacked model has a nu of its own.
  explicit Statistics(const Model& model);

  // Gives each of so many variables its spread as its unit.
  void take_units(int size);

  double nu_at(int v) const { return nus.empty() ? nu : nus[v]; }

  double nu;
  SharedMatrix scatter;     // S
  std::vector<double> nus;  // by variable, where they differ
  // By variable, where latent values may make its spread wander. Empty where none does.
  std::vector<double> units;
};

class Precision {
 public:
  // With several copies, K is block diagonal.
  explicit Precision(int size, int copies = 1)
      : entries(size, size),
        covariance(size, size),
        size_(size),
        of_blocks_(copies > 1 ? copies : 0) {}

  int size() const { return size_; }

  // Computes the rest from the entries. Returns false unless they are positive definite.
  bool invert(PaddedMatrix& factor, PaddedMatrix& work);

  // (nu - 2) / 2 log det K - tr(S K) / 2
  double log_density(const Statistics& statistics) const;

  PaddedMatrix entries;     // K
  PaddedMatrix covariance;  // its inverse
  double log_determinant = 0.0;

 private:
  bool invert_blocks(PaddedMatrix& factor, PaddedMatrix& work);

  int size_;
  std::vector<double> of_blocks_;  // their log determinants, if there are several
};

}  // namespace cerise
