// Leapfrog steps of K on the listed colors. With the curvature as the mass, the whitened momentum
// is standard normal.
#pragma once

#include "core/model/any_graph/curvature.hpp"

namespace cerise {

class HamiltonianPath {
 public:
  explicit HamiltonianPath(int size) : work_(size, size) {}

  // Follows density^beta exp(-stiffness |position|^2 / 2) in place of the density, and bounces off
  // the edge of the cone, which the law of few rows comes close to.
  struct Bridge {
    double beta;
    double stiffness;
    AlignedDoubles& position;  // whitened; it moves with K
  };
  struct Steps {
    double size;
    int count;
    const Bridge* bridge = nullptr;
  };

  // Moves K's entries, the whitened force of its density and the momentum, and computes the rest of
  // K. Returns false when the path ends outside the cone.
  bool follow(const Curvature& curvature, const Statistics& statistics, const Steps& steps,
              Precision& point, AlignedDoubles& force, AlignedDoubles& momentum);

 private:
  void bounce(const Curvature& curvature, int size, AlignedDoubles& momentum);

  PaddedMatrix factor_, work_;
  AlignedDoubles step_;
};

inline double half_square(const AlignedDoubles& vector) {
  return 0.5 * lanes().dot(vector.data(), vector.data(), static_cast<int>(vector.size()));
}

}  // namespace cerise
