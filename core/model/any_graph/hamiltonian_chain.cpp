#include "core/model/any_graph/hamiltonian_chain.hpp"

#include <algorithm>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/uniform_01.hpp>
#include <cmath>
#include <numbers>
#include <utility>

#include "cerise/error.hpp"

namespace cerise {
namespace {

// A quarter of an orbit of a standard normal gives an independent draw.
constexpr double kTrajectoryTime = std::numbers::pi / 2;
// With few rows, most rejections come from the edge of the cone, and smaller steps hardly avoid
// them.
constexpr int kMostLeaps = 25;
constexpr double kWantedAcceptance = 0.65;
// Each window starts from the coordinates that the one before it found.
constexpr int kWarmupWindows[] = {40, 80, 240};
constexpr int kStepSizeTuning = 40;

[[noreturn]] void throw_singular_scale() {
  throw NumericalError(
      "the scale matrix is nearly singular on this graph; remove collinear columns or use a larger "
      "scale");
}

}  // namespace

HamiltonianChain::HamiltonianChain(const ColoredGraph& graph, const Wishart& law,
                                   DrawEngine& engine)
    : statistics_(law),
      engine_(engine),
      center_(graph.size()),
      curvature_(curvature_on(graph)),
      path_(graph.size()),
      work_(graph.size(), graph.size()),
      here_{center_},
      trial_{center_} {
  const std::optional<Precision> mode = unit_mode(graph, law.scale);
  if (!mode) throw_singular_scale();
  mode_ = values_by_class(graph, mode->entries, law.delta - 2.0);
  // This multiple of the mode has the mean of tr(D K). On a complete graph, it is the mean of K.
  const double freedom = law.delta - 2.0 + 2.0 * dimension() / graph.size();
  scales_.assign(dimension(), std::sqrt(law.delta / freedom));
  for (int v = 0; v < graph.size(); ++v) {
    lanes().scale(here_.precision.entries[v], mode->entries[v], freedom, padded(graph.size()));
  }
  set_center(precision());
  for (const int steps : kWarmupWindows) {
    tune(kStepSizeTuning);
    fit_coordinates(steps);
  }
  tune(kStepSizeTuning);
}

void HamiltonianChain::set_center(PaddedMatrix center) {
  center_.entries = std::move(center);
  if (!center_.invert(factor_, work_) || !curvature_.factor(center_.covariance, statistics_)) {
    throw_singular_scale();
  }
  curvature_.stretch(scales_);
  log_jacobian_ = -0.5 * curvature_.log_determinant();
  if (!place(here_, curvature_.step_between(center_.entries, precision()))) throw_singular_scale();
}

// The new variances lean on the old ones, which are close to right whenever the rows are many.
void HamiltonianChain::fit_coordinates(int steps) {
  AlignedDoubles mean(position().size());
  std::vector<double> squares(dimension());
  for (int i = 0; i < steps; ++i) {
    step();
    for (int k = 0; k < dimension(); ++k) {
      mean[k] += position()[k] / steps;
      squares[k] += position()[k] * position()[k] / steps;
    }
  }
  const double lean = kWarmupWindows[1];
  for (int k = 0; k < dimension(); ++k) {
    scales_[k] *= std::sqrt((steps * (squares[k] - mean[k] * mean[k]) + lean) / (steps + lean));
  }
  set_center(precision_at(mean));
}

PaddedMatrix HamiltonianChain::precision_at(AlignedDoubles position) const {
  PaddedMatrix entries = center_.entries;
  curvature_.move(position.data(), entries);
  return entries;
}

// Returns false unless K is positive definite there.
bool HamiltonianChain::place(Point& point, AlignedDoubles position) {
  point.precision.entries = precision_at(position);
  point.position = std::move(position);
  if (!point.precision.invert(factor_, work_)) return false;
  curvature_.force(point.precision, statistics_, point.gradient);
  point.log_density = point.precision.log_density(statistics_);
  return true;
}

AlignedDoubles HamiltonianChain::normal_draw(double deviation) {
  AlignedDoubles draw(padded(dimension()));
  for (int k = 0; k < dimension(); ++k) {
    draw[k] = deviation * boost::random::normal_distribution<double>()(engine_);
  }
  return draw;
}

double HamiltonianChain::log_target(const Point& point) const {
  return beta_ * point.log_density -
         (1.0 - beta_) * half_square(point.position) / (spread_ * spread_);
}

double HamiltonianChain::log_ratio() const {
  const double variance = spread_ * spread_;
  return here_.log_density + log_jacobian_ + half_square(position()) / variance +
         0.5 * dimension() * std::log(2.0 * std::numbers::pi * variance);
}

void HamiltonianChain::temper(double beta, double spread) {
  beta_ = beta;
  spread_ = spread;
}

bool HamiltonianChain::jump_to_normal_draw() {
  if (!place(trial_, normal_draw(spread_))) return false;
  std::swap(here_, trial_);
  return true;
}

void HamiltonianChain::tune(int steps) {
  for (int i = 0; i < steps; ++i) {
    step_size_ *= std::exp((step() - kWantedAcceptance) / std::sqrt(i + 4.0));
    step_size_ = std::clamp(step_size_, kTrajectoryTime / kMostLeaps, 0.5 * kTrajectoryTime);
  }
}

// The step size varies, so that some steps are small enough for a point near the edge of the cone.
double HamiltonianChain::step() {
  boost::random::uniform_01<double> uniform;
  const double stiffness = (1.0 - beta_) / (spread_ * spread_);
  const double size = step_size_ * (0.5 + uniform(engine_)) / std::sqrt(stiffness + beta_);
  const auto leaps = static_cast<int>(std::lround(kTrajectoryTime / step_size_));
  AlignedDoubles momentum = normal_draw(1.0);
  const double before = log_target(here_) - half_square(momentum);
  trial_ = here_;
  const HamiltonianPath::Bridge bridge{beta_, stiffness, trial_.position};
  if (!path_.follow(curvature_, statistics_, {size, leaps, &bridge}, trial_.precision,
                    trial_.gradient, momentum)) {
    return 0.0;
  }
  trial_.log_density = trial_.precision.log_density(statistics_);
  const double acceptance =
      std::exp(std::min(0.0, log_target(trial_) - half_square(momentum) - before));
  if (uniform(engine_) < acceptance) std::swap(here_, trial_);
  return acceptance;
}

}  // namespace cerise
