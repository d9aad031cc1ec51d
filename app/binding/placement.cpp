#include "app/binding/placement.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace cerise::binding {
namespace {

constexpr double kRadius = 1.05;         // of a vertex, with a little room around it
constexpr double kHalfHeight = 0.58;     // of a name
constexpr double kLongestUnitEdge = 11;  // so that a small graph does not fill a large panel
constexpr double kMostStretch = 1.7;     // of one axis against the other
constexpr std::array kSizes{1.0, 0.9, 0.8, 0.7};

// Where a name may go, and its cost there: above and below read best, and corners worst.
struct Side {
  double x, y, cost;
};
constexpr std::array<Side, 8> kSides{{{0, -1, 0},
                                      {0, 1, 0},
                                      {-1, 0, 0.25},
                                      {1, 0, 0.25},
                                      {-0.7, -0.7, 0.45},
                                      {0.7, -0.7, 0.45},
                                      {-0.7, 0.7, 0.45},
                                      {0.7, 0.7, 0.45}}};
constexpr double kCostOfCovering = 20;  // for each square em, where an edge under a name costs 1

double sign_of(double x) { return x == 0 ? 0 : std::copysign(1.0, x); }

class Placer {
 public:
  Placer(const ColoredGraph& graph, const Matrix& layout, const std::vector<double>& widths,
         Extent panel, double size)
      : graph_(graph),
        layout_(layout),
        widths_(widths),
        panel_(panel),
        placed_{std::vector<Extent>(graph.size()), std::vector<Extent>(graph.size()), size} {
    // The names decide how much room is left, and the room where they fit.
    for (int round = 0; round < 4; ++round) {
      fill_panel();
      for (int v = 0; v < graph.size(); ++v) choose_side(v);
    }
    fill_panel();
  }

  const Placement& placed() const { return placed_; }

  bool is_clear() const {
    for (int v = 0; v < graph_.size(); ++v) {
      if (covered(v, placed_.names[v]) > 0) return false;
    }
    return true;
  }

 private:
  Extent half_of_name(int v) const {
    return {placed_.size * (widths_[v] / 2 + 0.1), placed_.size * kHalfHeight};
  }
  Extent in_layout(int v) const { return {layout_(v, 0), -layout_(v, 1)}; }

  // How far the vertex and its name reach along the axis, in the direction 1 or -1.
  double reach(int v, double Extent::*axis, double direction) const {
    return std::max(kRadius * placed_.size,
                    direction * placed_.names[v].*axis + half_of_name(v).*axis);
  }

  double largest_scale(double Extent::*axis) const {
    double scale = kLongestUnitEdge;
    for (int u = 0; u < graph_.size(); ++u) {
      for (int v = 0; v < graph_.size(); ++v) {
        const double apart = in_layout(u).*axis - in_layout(v).*axis;
        const double room = panel_.*axis - reach(u, axis, 1) - reach(v, axis, -1);
        if (apart > 0) scale = std::min(scale, std::max(room, panel_.*axis / 4) / apart);
      }
    }
    return scale;
  }

  void fill_panel() {
    const Extent largest{largest_scale(&Extent::x), largest_scale(&Extent::y)};
    for (double Extent::*axis : {&Extent::x, &Extent::y}) {
      const double scale = std::min(largest.*axis, kMostStretch * std::min(largest.x, largest.y));
      double low = std::numeric_limits<double>::infinity();
      double high = -low;
      for (int v = 0; v < graph_.size(); ++v) {
        const double at = placed_.vertices[v].*axis = scale * in_layout(v).*axis;
        low = std::min(low, at - reach(v, axis, -1));
        high = std::max(high, at + reach(v, axis, 1));
      }
      for (Extent& vertex : placed_.vertices) vertex.*axis += (panel_.*axis - low - high) / 2;
    }
  }

  // The area of other names and vertices that the name would cover at this offset.
  double covered(int v, Extent offset) const {
    const Extent own = half_of_name(v);
    const auto overlap = [&](Extent apart, Extent half) {
      return std::max(0.0, own.x + half.x - std::abs(apart.x)) *
             std::max(0.0, own.y + half.y - std::abs(apart.y));
    };
    const double radius = 0.8 * kRadius * placed_.size;  // of a square as large as the disk
    double area = 0.0;
    for (int u = 0; u < graph_.size(); ++u) {
      if (u == v) continue;
      const Extent apart{placed_.vertices[u].x - placed_.vertices[v].x - offset.x,
                         placed_.vertices[u].y - placed_.vertices[v].y - offset.y};
      area +=
          overlap(apart, {radius, radius}) +
          overlap({apart.x + placed_.names[u].x, apart.y + placed_.names[u].y}, half_of_name(u));
    }
    return area;
  }

  void choose_side(int v) {
    std::array<double, kSides.size()> costs{};
    for (const Edge& edge : graph_.edges()) {
      if (edge.u != v && edge.v != v) continue;
      const Extent other = placed_.vertices[edge.u + edge.v - v];
      const Extent way{other.x - placed_.vertices[v].x, other.y - placed_.vertices[v].y};
      const double length = std::max(std::hypot(way.x, way.y), 1e-9);
      for (std::size_t i = 0; i < kSides.size(); ++i) {
        costs[i] +=
            std::pow(std::max(0.0, (way.x * kSides[i].x + way.y * kSides[i].y) / length), 2);
      }
    }
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < kSides.size(); ++i) {
      const auto [x, y, usual] = kSides[i];
      const Extent offset{x * kRadius * placed_.size + sign_of(x) * half_of_name(v).x,
                          y * kRadius * placed_.size + sign_of(y) * half_of_name(v).y};
      const double cost = usual + costs[i] + kCostOfCovering * covered(v, offset);
      if (cost >= least) continue;
      least = cost;
      placed_.names[v] = offset;
    }
  }

  const ColoredGraph& graph_;
  const Matrix& layout_;
  const std::vector<double>& widths_;
  Extent panel_;
  Placement placed_;
};

}  // namespace

Placement place_network(const ColoredGraph& graph, const Matrix& layout,
                        const std::vector<double>& name_widths, Extent panel) {
  for (const double size : kSizes) {
    const Placer placer(graph, layout, name_widths, panel, size);
    if (size == kSizes.back() || placer.is_clear()) return placer.placed();
  }
  return {};
}

}  // namespace cerise::binding
