#include "core/model/any_graph/newton.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

// Without a maximum, K about doubles at each step, so it passes the bound below in far fewer.
constexpr int kMostNewtonSteps = 300;
// Of a variable's variance over its variance given the others. Beyond, the curvature is mere
// rounding.
constexpr double kMostVarianceInflation = 1e9;

bool has_run_off(const Precision& point, const Statistics& statistics) {
  for (int v = 0; v < point.size(); ++v) {
    const double inflation = point.entries[v][v] * statistics.scatter[v][v] / (statistics.nu - 2.0);
    if (!(inflation < kMostVarianceInflation)) return true;
  }
  return false;
}

}  // namespace

// The logarithm of a determinant is self-concordant. So there is a maximum if the Newton decrement
// is below 1 anywhere, a step shorter than 1 / (1 + decrement) keeps K positive definite, and below
// 1/4 full steps converge quadratically.
bool move_to_mode(Precision& point, Curvature& curvature, const Statistics& statistics,
                  double tolerance) {
  Precision trial = point;
  PaddedMatrix factor;
  PaddedMatrix work(point.size(), point.size());
  AlignedDoubles force;
  double last_decrement = 1.0;
  for (int iteration = 0; iteration < kMostNewtonSteps; ++iteration) {
    stop_point();
    if (has_run_off(point, statistics) || !curvature.factor(point.covariance, statistics, -2.0)) {
      return false;
    }
    curvature.force(point, statistics, force);
    const int length = padded(curvature.colors());
    const double gain = lanes().dot(force.data(), force.data(), length);
    const double decrement = std::sqrt(2.0 * gain / (statistics.nu - 2.0));
    if (std::sqrt(gain) < tolerance) return true;
    // A step that no longer halves the decrement has met the limits of rounding.
    if (last_decrement < 0.25 && decrement > 0.5 * last_decrement) return decrement < 1e-3;
    last_decrement = decrement;

    const double here = curvature.log_density(point, statistics);
    for (double share = 1.0;; share /= 2.0) {
      AlignedDoubles step(length);
      lanes().scale(step.data(), force.data(), share, length);
      trial.entries = point.entries;
      curvature.move(step.data(), trial.entries);
      const bool inside = trial.invert(factor, work);
      const bool safe = decrement < 0.25 || !(share * (1.0 + decrement) > 0.5);
      if (safe && !inside) return false;
      if (safe || (inside && curvature.log_density(trial, statistics) > here + 0.1 * share * gain))
        break;
    }
    std::swap(point, trial);
  }
  return false;
}

}  // namespace cerise
