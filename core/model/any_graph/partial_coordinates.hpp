// Coordinates in which partial correlations can be tied: K = A C A, with A diagonal and C of unit
// diagonal. An edge has its entry of C, and a variable its entry of A over that at a reference.
#pragma once

#include <cmath>
#include <vector>

#include "core/model/any_graph/precision.hpp"

namespace cerise {

// What turns an entry of C into one of K.
inline double partial_unit(Pair edge, const PaddedMatrix& entries) {
  return std::sqrt(entries[edge.first][edge.first]) * std::sqrt(entries[edge.second][edge.second]);
}

class PartialCoordinates {
 public:
  // Takes the inverse of a K. Returns false unless it is positive definite.
  bool set_reference(const PaddedMatrix& covariance, int size);
  // The inverse of its C.
  const PaddedMatrix& covariance() const { return covariance_; }

  double log_unit(Pair edge) const { return std::log(roots_[edge.first] * roots_[edge.second]); }

  // The curvature over nu, between a variable and any entry.
  double between(int variable, Pair entry) const;

  // The density of these coordinates has the factor A_vv^(1 + edges at v), as it has without ties.
  static double log_jacobian(const Precision& precision);
  double slope(int variable, const Precision& precision, const Statistics& statistics) const;

  // K_vv after a step. It is negative where A_vv would be.
  double moved(int variable, double step, const PaddedMatrix& entries) const;

 private:
  PaddedMatrix covariance_, partials_, work_;
  std::vector<double> roots_;  // of the reference's diagonal
};

}  // namespace cerise
