#include "core/model/colored_density.hpp"

#include <cmath>
#include <limits>
#include <string>

#include "cerise/error.hpp"
#include "core/numeric/logarithms.hpp"

namespace cerise {
namespace {

// At these sizes, one step of Newton's method takes about a second.
constexpr int kMostDenseVariables = 500;
constexpr int kMostDenseClasses = 3000;
constexpr int kMostDenseEdges = 20'000;

// Without a maximum, K about doubles at each step, so it passes the bound below in far fewer.
constexpr int kMostNewtonSteps = 300;
// Of a variable's variance over its variance given the others. Beyond, the Hessian is mere
// rounding.
constexpr double kMostVarianceInflation = 1e9;

}  // namespace

void require_dense_size(const ColoredGraph& graph) {
  if (graph.size() > kMostDenseVariables ||
      graph.vertex_class_count() + graph.edge_class_count() > kMostDenseClasses ||
      graph.edge_count() > kMostDenseEdges) {
    throw InputError(
        "a graph that is not CER may have at most " + std::to_string(kMostDenseVariables) +
        " variables, " + std::to_string(kMostDenseClasses) + " classes and " +
        std::to_string(kMostDenseEdges) + " edges; add chords, or take its parts one at a time");
  }
}

ColoredDensity::ColoredDensity(const ColoredGraph& graph, const Wishart& law)
    : vertex_classes_(graph.vertex_class_count()),
      exponent_(law.delta - 2.0),
      costs_(Eigen::VectorXd::Zero(vertex_classes_ + graph.edge_class_count())) {
  require_dense_size(graph);
  lower_ = root_ = Eigen::MatrixXd::Zero(graph.size(), graph.size());
  entries_.reserve(graph.size() + graph.edge_count());
  for (int v = 0; v < graph.size(); ++v) entries_.push_back({v, v, graph.vertex_class(v), 0.5});
  for (const auto& [u, v, color] : graph.edges())
    entries_.push_back({u, v, vertex_classes_ + color, 1.0});
  for (const Entry& entry : entries_)
    costs_[entry.color] += entry.weight * law.scale(entry.u, entry.v);
}

double ColoredDensity::log_unit_volume() const {
  Eigen::VectorXd places = Eigen::VectorXd::Zero(dimension());
  for (const Entry& entry : entries_) places[entry.color] += 2.0 * entry.weight;
  return 0.5 * places.array().log().sum();
}

ClassValues ColoredDensity::by_class(const Eigen::VectorXd& values) const {
  const double* first_edge = values.data() + vertex_classes_;
  return {{values.data(), first_edge}, {first_edge, values.data() + values.size()}};
}

// Unlike Eigen's, this factorization skips zeros and tells where it fails.
double ColoredDensity::factorize(const Eigen::VectorXd& values) {
  lower_.setZero();
  for (const Entry& entry : entries_) lower_(entry.v, entry.u) = values[entry.color];
  LogProduct determinant;
  for (pivots_ = 0; pivots_ < size(); ++pivots_) {
    auto column = lower_.col(pivots_).tail(size() - pivots_);
    for (int k = 0; k < pivots_; ++k) {
      if (const double factor = lower_(pivots_, k); factor != 0.0)
        column -= factor * lower_.col(k).tail(column.size());
    }
    if (!(column[0] > 0.0)) return -std::numeric_limits<double>::infinity();
    column *= 1.0 / std::sqrt(column[0]);
    determinant.multiply(column[0]);
  }
  return determinant.log();
}

// The pivot is w'Kw, for the w that makes this least with a 1 in the pivot's place and zeros after
// it.
Eigen::VectorXd ColoredDensity::slope_of_failed_pivot() const {
  Eigen::VectorXd w = Eigen::VectorXd::Unit(size(), pivots_);
  for (int k = pivots_ - 1; k >= 0; --k) w[k] = -lower_.col(k).dot(w) / lower_(k, k);
  Eigen::VectorXd slope = Eigen::VectorXd::Zero(dimension());
  for (const auto& [u, v, color, weight] : entries_) slope[color] += weight * w[u] * w[v];
  return slope;
}

void ColoredDensity::invert_factor() {
  root_.setIdentity();
  for (int column = 0; column < size(); ++column) {
    for (int row = column; row < size(); ++row) {
      if (root_(row, column) == 0.0) continue;
      const double value = root_(row, column) /= lower_(row, row);
      const int below = size() - row - 1;
      root_.col(column).tail(below) -= value * lower_.col(row).tail(below);
    }
  }
}

// Only the entries of the inverse that lie on the graph are needed, each a product of two columns.
Eigen::VectorXd ColoredDensity::slope() {
  invert_factor();
  Eigen::VectorXd slope = Eigen::VectorXd::Zero(dimension());
  for (const auto& [u, v, color, weight] : entries_) {
    slope[color] += weight * root_.col(u).tail(size() - v).dot(root_.col(v).tail(size() - v));
  }
  return slope;
}

double ColoredDensity::log_density(const Eigen::VectorXd& values, Eigen::VectorXd& gradient) {
  const double half_log_determinant = factorize(values);
  if (pivots_ < size()) {
    gradient = slope_of_failed_pivot();
    return half_log_determinant;
  }
  gradient = exponent_ * slope() - costs_;
  return exponent_ * half_log_determinant - costs_.dot(values);
}

std::optional<Eigen::LLT<Eigen::MatrixXd>> ColoredDensity::curvature(
    const Eigen::VectorXd& values) {
  if (!std::isfinite(factorize(values))) return std::nullopt;
  invert_factor();
  const Eigen::MatrixXd sigma = root_.transpose() * root_;
  Eigen::MatrixXd hessian = Eigen::MatrixXd::Zero(dimension(), dimension());
  for (const Entry& a : entries_) {
    for (const Entry& b : entries_) {
      if (b.color < a.color) continue;
      hessian(b.color, a.color) +=
          a.weight * b.weight *
          (sigma(b.u, a.u) * sigma(b.v, a.v) + sigma(b.v, a.u) * sigma(b.u, a.v));
    }
  }
  Eigen::LLT<Eigen::MatrixXd> factor(hessian);
  if (factor.info() != Eigen::Success) return std::nullopt;
  return factor;
}

// The function is self-concordant. So it has a maximum if its Newton decrement is below 1 anywhere,
// and below 1/4 full steps converge quadratically.
std::optional<Eigen::VectorXd> ColoredDensity::unit_mode() {
  Eigen::VectorXd start = Eigen::VectorXd::Zero(dimension());
  for (int v = 0; v < size(); ++v) start[entries_[v].color] += 0.5 / costs_[entries_[v].color];
  const auto height = [&](const Eigen::VectorXd& at) { return factorize(at) - costs_.dot(at); };
  Eigen::VectorXd values = start;
  double last_decrement = 1.0;
  for (int iteration = 0; iteration < kMostNewtonSteps; ++iteration) {
    const auto hessian = curvature(values);
    const double inflation = (values.array() / start.array()).head(vertex_classes_).maxCoeff();
    if (!hessian || !(inflation < kMostVarianceInflation)) break;
    const Eigen::VectorXd gradient = slope() - costs_;
    const Eigen::VectorXd step = hessian->solve(gradient);
    const double gain = gradient.dot(step);
    const double decrement = std::sqrt(2.0 * std::abs(gain));
    // A step that no longer halves the decrement has met the limits of rounding.
    if (decrement < 1e-12 || (last_decrement < 0.25 && decrement > 0.5 * last_decrement)) {
      if (decrement < 1e-3) return values;
      break;
    }
    last_decrement = decrement;
    double length = 1.0;
    if (decrement >= 0.25) {
      const double here = height(values);
      while (length * (1.0 + decrement) > 0.5 &&
             !(height(values + length * step) > here + 0.1 * length * gain))
        length /= 2.0;
    }
    values += length * step;
  }
  return std::nullopt;
}

}  // namespace cerise
