#include "core/model/any_graph/hamiltonian_path.hpp"

#include <vector>

#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

void add_along_path(AlignedDoubles& out, double factor, const AlignedDoubles& vector) {
  const double negative = -factor;
  subtract_rows(out.data(), static_cast<int>(out.size()), &negative, vector.data(), 0, 1);
}

}  // namespace

// The first pivot that failed is w'Kw, for the w that makes this least with a 1 in the pivot's
// place and zeros after it. The momentum is reflected along its slope. Like a kick, that keeps
// volumes and is undone on the way back.
void HamiltonianPath::bounce(const Curvature& curvature, int size, AlignedDoubles& momentum) {
  int failed = 0;
  while (failed + 1 < size && factor_[failed][failed] > 0.0) ++failed;
  std::vector<double> w(size);
  w[failed] = 1.0;
  for (int k = failed - 1; k >= 0; --k) {
    for (int j = k + 1; j <= failed; ++j) w[k] -= factor_[k][j] * w[j];
    w[k] /= factor_[k][k];
  }
  curvature.slope_of_form(w.data(), step_);
  const double along = lanes().dot(momentum.data(), step_.data(), padded(curvature.colors()));
  add_along_path(momentum, -along / half_square(step_), step_);
}

bool HamiltonianPath::follow(const Curvature& curvature, const Statistics& statistics,
                             const Steps& steps, Precision& point, AlignedDoubles& force,
                             AlignedDoubles& momentum) {
  const Bridge* bridge = steps.bridge;
  const auto kick = [&] {
    add_along_path(momentum, 0.5 * steps.size * (bridge != nullptr ? bridge->beta : 1.0), force);
    if (bridge == nullptr) return;
    add_along_path(momentum, -0.5 * steps.size * bridge->stiffness, bridge->position);
  };
  step_.resize(momentum.size());
  bool inside = true;
  for (int step = 0; step < steps.count; ++step) {
    if (step == 0) stop_point();
    if (inside) kick();
    lanes().scale(step_.data(), momentum.data(), steps.size, padded(curvature.colors()));
    if (bridge != nullptr) add_along_path(bridge->position, 1.0, step_);
    curvature.move(step_.data(), point.entries);
    inside = point.invert(factor_, work_);
    if (inside) {
      curvature.force(point, statistics, force);
      kick();
    } else if (bridge != nullptr) {
      bounce(curvature, point.size(), momentum);
    } else {
      return false;
    }
  }
  return inside;
}

}  // namespace cerise
