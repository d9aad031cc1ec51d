#include "app/binding/arrows.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <functional>
#include <limits>
#include <numbers>
#include <utility>

namespace cerise::binding {
namespace {

using Spot = std::complex<double>;
using Curve = std::function<Spot(double)>;  // from a share of the way

// In ems at full size.
constexpr double kTipFromCenter = 1.0;
constexpr double kLoopFromCenter = 1.5;
constexpr double kLoopRadius = 1.0;
constexpr double kShortestHead = 0.5;

constexpr double kBend = 0.26;  // so that opposite arrows pass each other
constexpr int kPointsOfPath = 33;
constexpr int kLoopDirections = 24;

Spot spot_of(Extent point) { return {point.x, point.y}; }

Curve bow_between(Spot from, Spot to) {
  return
      [=](double share) { return from + (to - from) * Spot(share, kBend * share * (1 - share)); };
}

// On the side with the most room: within the panel, off the name, and off the other arrows.
Curve loop_at(const Placement& placed, Extent panel, const Matrix& widths, int v) {
  const Spot at = spot_of(placed.vertices[v]);
  const double radius = kLoopRadius * placed.size;
  Spot best;
  double least = std::numeric_limits<double>::infinity();
  for (int i = 0; i < kLoopDirections; ++i) {
    const Spot way = std::polar(1.0, 2 * std::numbers::pi * i / kLoopDirections);
    const auto toward = [&](Spot other) {
      return std::pow(std::max(0.0, std::cos(std::arg(other) - std::arg(way))), 2);
    };
    const Spot center = at + kLoopFromCenter * placed.size * way;
    const double room =
        std::min({center.real(), center.imag(), panel.x - center.real(), panel.y - center.imag()});
    double cost = 8 * toward(spot_of(placed.names[v])) + 2 * std::max(0.0, radius - room);
    for (int u = 0; u < widths.rows(); ++u) {
      if (u == v) continue;
      const Spot other = spot_of(placed.vertices[u]);
      if (widths(u, v) > 0 || widths(v, u) > 0) cost += toward(other - at);
      for (const Spot taken : {other, other + spot_of(placed.names[u])}) {
        cost += 3 * std::max(0.0, 2.5 * radius - std::abs(taken - center));
      }
    }
    if (cost >= least) continue;
    least = cost;
    best = way;
  }
  return [=, reach = kLoopFromCenter * placed.size](double share) {
    return at + best * (reach - std::polar(radius, 2 * std::numbers::pi * share));
  };
}

// The last share of the way up to `end` that is so far from the spot.
double share_before(const Curve& curve, Spot spot, double distance, double end) {
  constexpr double step = 0.004;
  constexpr double earliest = 0.3;
  double share = end;
  while (share > earliest && std::abs(curve(share) - spot) < distance) share -= step;
  return share;
}

Matrix matrix_of_spots(const std::vector<Spot>& spots) {
  Matrix points(static_cast<int>(spots.size()), 2);
  for (int i = 0; i < points.rows(); ++i) {
    points(i, 0) = spots[i].real();
    points(i, 1) = spots[i].imag();
  }
  return points;
}

}  // namespace

Value drawn_arrows(const Placement& placed, Extent panel, const Matrix& widths) {
  Value::List arrows;
  for (int u = 0; u < widths.rows(); ++u) {
    for (int v = 0; v < widths.rows(); ++v) {
      if (!(widths(u, v) > 0)) continue;
      const Spot to = spot_of(placed.vertices[v]);
      const Curve curve =
          u == v ? loop_at(placed, panel, widths, v) : bow_between(spot_of(placed.vertices[u]), to);
      const double end = share_before(curve, to, kTipFromCenter * placed.size, 1.0);
      const Spot tip = curve(end);
      const double neck =
          share_before(curve, tip, placed.size * (kShortestHead + widths(u, v)), end);
      std::vector<Spot> path(kPointsOfPath);
      for (int i = 0; i < kPointsOfPath; ++i) path[i] = curve(neck * i / (kPointsOfPath - 1));
      const Spot side = (tip - path.back()) * Spot(0, 0.5);
      arrows.emplace_back(
          Value::Record{{"from", u + 1},
                        {"to", v + 1},
                        {"path", matrix_of_spots(path)},
                        {"head", matrix_of_spots({tip, path.back() + side, path.back() - side})}});
    }
  }
  return Value(std::move(arrows));
}

}  // namespace cerise::binding
