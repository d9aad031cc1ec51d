#include "core/model/hamiltonian_chain.hpp"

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
    : density_(graph, law), engine_(engine) {
  const auto mode = density_.unit_mode();
  if (!mode) throw_singular_scale();
  mode_ = density_.exponent() * *mode;
  // This multiple of the mode has the mean of tr(D K). On a complete graph, it is the mean of K.
  const double freedom = density_.exponent() + 2.0 * density_.dimension() / density_.size();
  scales_.setConstant(density_.dimension(), 1.0 / std::sqrt(freedom));
  set_center(freedom * *mode, freedom * *mode);
  for (const int steps : kWarmupWindows) {
    tune(kStepSizeTuning);
    fit_coordinates(steps);
  }
  tune(kStepSizeTuning);
}

void HamiltonianChain::set_center(const Eigen::VectorXd& center, const Eigen::VectorXd& current) {
  auto curvature = density_.curvature(center);
  if (!curvature) throw_singular_scale();
  curvature_ = std::move(*curvature);
  center_ = center;
  log_jacobian_ = (scales_.array() / curvature_.matrixLLT().diagonal().array()).log().sum();
  here_ = point_at((curvature_.matrixU() * (current - center)).cwiseQuotient(scales_));
  if (!std::isfinite(here_.log_density)) throw_singular_scale();
}

// The new variances lean on the old ones, which are close to right whenever the rows are many.
void HamiltonianChain::fit_coordinates(int steps) {
  Eigen::ArrayXd mean = Eigen::ArrayXd::Zero(density_.dimension());
  Eigen::ArrayXd squares = mean;
  for (int i = 0; i < steps; ++i) {
    step();
    mean += position().array() / steps;
    squares += position().array().square() / steps;
  }
  const Eigen::VectorXd center = values_at(mean.matrix());
  const Eigen::VectorXd current = values_at(position());
  const double lean = kWarmupWindows[1];
  scales_.array() *= ((steps * (squares - mean.square()) + lean) / (steps + lean)).sqrt();
  set_center(center, current);
}

Eigen::VectorXd HamiltonianChain::values_at(const Eigen::VectorXd& position) const {
  return center_ + curvature_.matrixU().solve(position.cwiseProduct(scales_));
}

HamiltonianChain::Point HamiltonianChain::point_at(Eigen::VectorXd position) {
  Point point{std::move(position), {}};
  point.log_density = density_.log_density(values_at(point.position), point.gradient);
  point.gradient = curvature_.matrixL().solve(point.gradient);
  point.gradient.array() *= scales_.array();
  return point;
}

Eigen::VectorXd HamiltonianChain::normal_draw() {
  Eigen::VectorXd draw(density_.dimension());
  for (double& z : draw) z = boost::random::normal_distribution<double>()(engine_);
  return draw;
}

double HamiltonianChain::log_target(const Point& point) const {
  return beta_ * point.log_density -
         0.5 * (1.0 - beta_) * point.position.squaredNorm() / (spread_ * spread_);
}

double HamiltonianChain::log_ratio() const {
  const double variance = spread_ * spread_;
  return here_.log_density + log_jacobian_ + 0.5 * position().squaredNorm() / variance +
         0.5 * density_.dimension() * std::log(2.0 * std::numbers::pi * variance);
}

void HamiltonianChain::temper(double beta, double spread) {
  beta_ = beta;
  spread_ = spread;
}

bool HamiltonianChain::jump_to_normal_draw() {
  Point point = point_at(spread_ * normal_draw());
  if (!std::isfinite(point.log_density)) return false;
  here_ = std::move(point);
  return true;
}

void HamiltonianChain::tune(int steps) {
  for (int i = 0; i < steps; ++i) {
    step_size_ *= std::exp((step() - kWantedAcceptance) / std::sqrt(i + 4.0));
    step_size_ = std::clamp(step_size_, kTrajectoryTime / kMostLeaps, 0.5 * kTrajectoryTime);
  }
}

// At a point off the cone, the momentum is reflected; like a kick, that keeps volumes and is undone
// on the way back. The step size varies, so that some steps are small enough for a point near the
// edge.
double HamiltonianChain::step() {
  boost::random::uniform_01<double> uniform;
  const double pull = (1.0 - beta_) / (spread_ * spread_);
  const double size = step_size_ * (0.5 + uniform(engine_)) / std::sqrt(pull + beta_);
  const auto leaps = std::lround(kTrajectoryTime / step_size_);
  Eigen::VectorXd momentum = normal_draw();
  const double before = log_target(here_) - 0.5 * momentum.squaredNorm();
  const auto kick = [&](const Point& at) {
    if (std::isfinite(at.log_density))
      momentum += 0.5 * size * (beta_ * at.gradient - pull * at.position);
  };
  Point point = here_;
  for (int leap = 0; leap < leaps; ++leap) {
    kick(point);
    point = point_at(point.position + size * momentum);
    kick(point);
    if (std::isfinite(point.log_density)) continue;
    momentum -= 2.0 * momentum.dot(point.gradient) / point.gradient.squaredNorm() * point.gradient;
  }
  if (!std::isfinite(point.log_density)) return 0.0;
  const double acceptance =
      std::exp(std::min(0.0, log_target(point) - 0.5 * momentum.squaredNorm() - before));
  if (uniform(engine_) < acceptance) here_ = std::move(point);
  return acceptance;
}

}  // namespace cerise
