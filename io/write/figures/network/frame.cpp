#include "io/write/figures/network/frame.hpp"

#include <limits>

namespace cerise::figures {
namespace {

constexpr double kMostStretch = 1.6;
constexpr double kWidestSpacing = 150.0;  // so that a few nodes do not flee to the corners
constexpr std::size_t kFewestOnCircle = 5;
constexpr std::size_t kMostAvoidedNodes = 60;
constexpr int kPiecesOfCurve = 24;
constexpr int kLoopDirections = 24;
constexpr double kBow = 0.09;       // of the length
constexpr double kMostBow = 0.3;    // likewise
constexpr double kClearance = 2.5;  // between a link and a node that it passes
constexpr int kBowsOfEachSide = 5;

// Of the circle through three points that are far apart.
std::optional<Point> circle_center(const Points& points) {
  if (points.size() < kFewestOnCircle) return {};
  const Point origin = points[0];
  const Point a = points[points.size() / 3] - origin;
  const Point b = points[2 * points.size() / 3] - origin;
  const double cross = 2 * dot(a.normal(), b);
  if (std::abs(cross) < 1e-9 * dot(a, a) || cross == 0) return {};
  const Point center = origin + (1 / cross) * (dot(b, b) * a - dot(a, a) * b).normal();
  const double radius = distance(center, origin);
  const Box box = Box::of(points);
  const auto is_on_it = [&](Point p) { return std::abs(distance(p, center) / radius - 1) < 1e-3; };
  if (radius > std::min(box.width(), box.height()) || !std::ranges::all_of(points, is_on_it))
    return {};
  return center;
}

double closest_of(const Points& points, double most) {
  double square = most * most;
  for (std::size_t u = 0; u < points.size(); ++u) {
    for (std::size_t v = 0; v < u; ++v) {
      const Point way = points[u] - points[v];
      square = std::min(square, dot(way, way));
    }
  }
  return std::sqrt(square);
}

template <class Curve>
Points sampled(Curve curve) {
  Points path(kPiecesOfCurve + 1);
  for (int i = 0; i <= kPiecesOfCurve; ++i) path[i] = curve(1.0 * i / kPiecesOfCurve);
  return path;
}

// A parabola whose middle is so far to the right.
Points bowed_path(Point from, Point to, double height) {
  if (height == 0) return {from, to};
  const Point aside = (height / distance(from, to)) * (to - from).normal();
  return sampled([=](double t) { return from + t * (to - from) + 4 * t * (1 - t) * aside; });
}

// How deep that parabola cuts into the room around the other nodes.
double intrusion(const Frame& frame, const Link& link, double height) {
  const Point from = frame.points[link.u];
  const Point way = frame.points[link.v] - from;
  const double length = way.length();
  const double room = frame.radius + kClearance + link.stroke.width / 2;
  double sum = 0.0;
  for (const Point node : frame.points) {
    const double t = dot(node - from, way) / (length * length);
    if (t < 0.02 || t > 0.98) continue;
    const double off = dot(node - from, way.normal()) / length - 4 * t * (1 - t) * height;
    sum += std::max(0.0, room - std::abs(off));
  }
  return sum;
}

// The flattest that clears the nodes, toward the center if that will do.
double clearing_bow(const Frame& frame, const Link& link) {
  const Point from = frame.points[link.u];
  const Point way = frame.points[link.v] - from;
  const double toward = dot(frame.center - from, way.normal());
  const double inward = (std::abs(toward) > 1e-6 ? toward : way.x) >= 0 ? 1.0 : -1.0;
  // Opposite arrows each keep to their right.
  const double first_side = link.arrow && link.bowed ? 1.0 : inward;
  double best = link.bowed ? first_side * kBow * way.length() : 0.0;
  if (frame.points.size() > kMostAvoidedNodes) return best;
  double least = intrusion(frame, link, best);
  for (int step = 1; step <= kBowsOfEachSide && least > 0; ++step) {
    const double height = step * 0.6 * (frame.radius + kClearance);
    if (height > kMostBow * way.length()) break;
    for (const double side : {first_side, -first_side}) {
      if (side != first_side && (link.bowed || frame.form == Form::circle)) continue;
      if (height < std::abs(best)) continue;
      const double depth = intrusion(frame, link, side * height);
      if (depth > least - 0.5 && (depth > 0 || least == 0)) continue;
      least = depth;
      best = side * height;
    }
  }
  return best;
}

// Half an ellipse above the line, unless the ends are neighbors. Arrows that run back are flatter.
Points arc_over_line(const Frame& frame, const Link& link) {
  const Point from = frame.points[link.u];
  const Point to = frame.points[link.v];
  const auto between = [&](Point p) { return (p.x - from.x) * (p.x - to.x) < 0; };
  const bool runs_back = link.bowed && to.x < from.x;
  if (std::ranges::none_of(frame.points, between) && !runs_back) return {from, to};
  const double span = std::abs(to.x - from.x);
  const double room = from.y - frame.box.top;
  const double height = room * std::tanh((runs_back ? 0.75 : 1.0) * kArcHeight * span / room);
  return sampled([&](double t) {
    const Point turn = polar(1.0, kFullTurn / 2 * t);
    return Point{from.x + (to.x - from.x) * (1 - turn.x) / 2, from.y - height * turn.y};
  });
}

}  // namespace

Form form_of(const Points& layout) {
  const Box box = Box::of(layout);
  if (layout.size() > 3 && box.height() < 1e-6 * box.width()) return Form::line;
  return circle_center(layout) ? Form::circle : Form::free;
}

Frame fitted_frame(const Points& layout, const Box& box) {
  Frame frame{.form = form_of(layout), .points = {}, .box = box, .center = box.center()};
  Box from = Box::of(layout);
  if (const auto center = circle_center(layout)) {
    const double diameter = 2 * distance(*center, layout[0]);
    from = Box::around(*center, {diameter, diameter});
  }
  const double extent = std::max({from.width(), from.height(), 1e-300});
  Point scale{std::max(box.width(), 1.0) / std::max(from.width(), 1e-6 * extent),
              std::max(box.height(), 1.0) / std::max(from.height(), 1e-6 * extent)};
  const double least = std::min(scale.x, scale.y);
  const double stretch = frame.form == Form::circle ? 1.0 : kMostStretch;
  const double most = std::min(
      least * stretch, kWidestSpacing / std::max(closest_of(layout, extent), 1e-6 * extent));
  scale = {std::min(scale.x, most), std::min(scale.y, most)};
  if (frame.form == Form::line) frame.center.y = box.bottom;
  for (const Point point : layout) {
    const Point off = point - from.center();
    frame.points.push_back(frame.center + Point{scale.x * off.x, scale.y * off.y});
  }
  frame.closest = closest_of(frame.points, kWidestSpacing);
  return frame;
}

Points route_of(const Frame& frame, const Link& link, Point aside) {
  const Point from = frame.points[link.u];
  if (link.u == link.v) {
    const double radius = 0.5 * kLoopReach + 0.2 * frame.radius;
    const Point center = from + (frame.radius + kLoopReach - radius) * aside;
    return sampled([&](double t) { return center - polar(radius, aside.angle() + kFullTurn * t); });
  }
  const Point to = frame.points[link.v];
  if (distance(from, to) <= 2 * frame.radius) return {from, to};
  if (frame.form == Form::line) return arc_over_line(frame, link);
  return bowed_path(from, to, clearing_bow(frame, link));
}

std::vector<std::vector<int>> neighbors_of(std::size_t nodes, const std::vector<Link>& links) {
  std::vector<std::vector<int>> neighbors(nodes);
  for (const Link& link : links) {
    neighbors[link.u].push_back(link.v);
    neighbors[link.v].push_back(link.u);
  }
  return neighbors;
}

Points loop_directions(const Frame& frame, const std::vector<std::vector<int>>& neighbors) {
  Points directions(frame.points.size(), {0, -1});
  for (int v = 0; v < std::ssize(directions) && frame.form != Form::line; ++v) {
    if (std::ranges::count(neighbors[v], v) == 0) continue;
    const Point at = frame.points[v];
    double least = std::numeric_limits<double>::infinity();
    for (int i = 0; i < kLoopDirections; ++i) {
      const Point way = polar(1.0, kFullTurn * i / kLoopDirections);
      double cost = 0.3 * std::cos((frame.center - at).angle() - way.angle());
      for (const int u : neighbors[v]) {
        if (u != v)
          cost += std::exp(2 * std::cos((frame.points[u] - at).angle() - way.angle()) - 2);
      }
      const Point tip = at + (frame.radius + kLoopReach) * way;
      for (const Point other : frame.points)
        cost += std::max(0.0, frame.radius + 0.9 * kLoopReach - distance(other, tip));
      if (cost >= least) continue;
      least = cost;
      directions[v] = way;
    }
  }
  return directions;
}

Point point_along(const Points& path, double share) {
  const double place = share * static_cast<double>(path.size() - 1);
  const auto piece = std::min(static_cast<std::size_t>(place), path.size() - 2);
  return path[piece] + (place - static_cast<double>(piece)) * (path[piece + 1] - path[piece]);
}

void stop_short(Points& path, Point center, double radius) {
  constexpr int halvings = 12;
  while (path.size() > 2 && distance(path[path.size() - 2], center) < radius) path.pop_back();
  Point outside = path[path.size() - 2];
  for (int i = 0; i < halvings; ++i) {
    const Point middle = 0.5 * (outside + path.back());
    (distance(middle, center) < radius ? path.back() : outside) = middle;
  }
}

}  // namespace cerise::figures
