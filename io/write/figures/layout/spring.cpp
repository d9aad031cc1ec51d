#include "io/write/figures/layout/spring.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/fruchterman_reingold.hpp>
#include <boost/graph/topology.hpp>
#include <cmath>
#include <functional>

#include "core/stop/stop_point.hpp"
#include "io/write/figures/layout/ordering.hpp"

namespace cerise::figures {
namespace {

struct EdgePull {
  double share = 1.0;  // of that of the strongest edge
};

using LayoutGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS,
                                          boost::no_property, EdgePull>;

// Among more vertices than this, clusters say more than a circle does, and names need more room.
constexpr int kSmallComponent = 12;
// The side of the square that each vertex has to itself, on average.
constexpr double kUsualSpacing = 1.35;
// Large components are spread more evenly, so that their names can be larger.
constexpr int kLargeComponent = 50;
constexpr double kTightSpacing = 1.1;
// With more neighbors than this, the many weak edges would outpull the few strong ones.
constexpr double kCrowdedDegree = 6;
constexpr double kHeatOfCrowd = 3;  // how much farther its vertices may move in a step
constexpr double kPageRatio = 1.4;  // of width to height

// Dense components go on a circle, where no edge runs through a vertex and symmetry shows.
Points circle_drawing(int size) {
  const double side = size > 4 ? 1.25 : 1.0;  // room for the labels of the diagonals
  const double radius = size == 1 ? 0.0 : side / (2 * std::sin(kFullTurn / 2 / std::min(size, 12)));
  const double stretched = std::max(radius, size * 0.6 / kFullTurn);
  const double first = size == 2 ? kFullTurn / 2 : kFullTurn * (0.25 + 0.5 / size);
  Points drawing;
  for (int v = 0; v < size; ++v) {
    drawing.push_back(polar(size == 1 ? 0.0 : stretched, first + kFullTurn * v / size));
  }
  return drawing;
}

// The vertices in order of their distance from the root, and the tree of shortest paths.
struct PathTree {
  std::vector<int> order;
  std::vector<int> parent;
  std::vector<int> depth;

  PathTree(const LayoutGraph& graph, int root)
      : order{root}, parent(num_vertices(graph), -1), depth(num_vertices(graph), 0) {
    parent[root] = root;
    for (std::size_t next = 0; next < order.size(); ++next) {
      const int u = order[next];
      for (const auto v : boost::make_iterator_range(adjacent_vertices(u, graph))) {
        if (parent[v] >= 0) continue;
        parent[v] = u;
        depth[v] = depth[u] + 1;
        order.push_back(static_cast<int>(v));
      }
    }
  }
};

// Branches fan out from the middle of a long path. Forces started here leave few crossings.
Points radial_drawing(const LayoutGraph& graph) {
  const PathTree longest(graph, PathTree(graph, 0).order.back());
  int middle = longest.order.back();
  for (int steps = longest.depth[middle] / 2; steps > 0; --steps) middle = longest.parent[middle];
  const PathTree tree(graph, middle);

  const std::size_t size = tree.order.size();
  std::vector<double> leaves(size, 0.0);
  for (std::size_t i = size - 1; i > 0; --i) {
    const int v = tree.order[i];
    leaves[v] = std::max(leaves[v], 1.0);
    leaves[tree.parent[v]] += leaves[v];
  }
  std::vector<double> free_from(size, 0.0);
  Points drawing(size);
  for (std::size_t i = 1; i < size; ++i) {
    const int v = tree.order[i];
    const double wedge = kFullTurn * leaves[v] / leaves[middle];
    free_from[v] = free_from[tree.parent[v]];
    free_from[tree.parent[v]] += wedge;
    // The twist keeps a path from lying on one line, which no force could leave.
    drawing[v] = polar(tree.depth[v], free_from[v] + wedge / 2 + 0.15 * tree.depth[v]);
  }
  return drawing;
}

Points force_drawing(const LayoutGraph& graph, Points drawing, double heat) {
  using Plane = boost::rectangle_topology<>;

  const auto size = static_cast<double>(drawing.size());
  const double reach = 2 + std::min(size, 300.0);
  const Plane plane(-reach, -reach, reach, reach);
  std::vector<Plane::point_type> points(drawing.size());
  for (std::size_t v = 0; v < points.size(); ++v) {
    points[v][0] = drawing[v].x;
    points[v][1] = drawing[v].y;
  }
  // A repulsion that fades fast keeps the edges of large components about equally long.
  const auto pull = [&graph](auto edge, double, double length, const auto&) {
    return graph[edge].share * length * length;
  };
  const auto push = [](auto, auto, double, double length, const auto&) {
    return 1 / (length * length);
  };
  const auto steps = static_cast<std::size_t>(std::clamp(3e7 / (size * size), 40.0, 300.0));
  boost::linear_cooling<double> cooling(steps, heat * (0.1 + std::sqrt(size) / 40));
  const auto cool = [&cooling] {
    stop_point();
    return cooling();
  };
  boost::fruchterman_reingold_force_directed_layout(
      graph, boost::make_iterator_property_map(points.begin(), get(boost::vertex_index, graph)),
      plane,
      boost::attractive_force(pull)
          .repulsive_force(push)
          .force_pairs(boost::all_force_pairs())
          .cooling(std::function<double()>(cool)));

  const auto lost = [](const auto& point) { return !std::isfinite(point[0] + point[1]); };
  if (std::any_of(points.begin(), points.end(), lost)) return drawing;
  for (std::size_t v = 0; v < points.size(); ++v) drawing[v] = {points[v][0], points[v][1]};
  return drawing;
}

// Pages are wider than a figure is high, so the long axis is turned to the horizontal.
void lay_flat(Points& drawing) {
  const auto size = static_cast<double>(drawing.size());
  Point mean;
  for (const Point& p : drawing) mean = {mean.x + p.x / size, mean.y + p.y / size};
  double difference = 0.0;
  double cross = 0.0;
  for (Point& p : drawing) {
    p = {p.x - mean.x, p.y - mean.y};
    difference += p.x * p.x - p.y * p.y;
    cross += 2 * p.x * p.y;
  }
  const Point axis = polar(1.0, std::atan2(cross, difference) / 2);
  for (Point& p : drawing) p = {p.x * axis.x + p.y * axis.y, p.y * axis.x - p.x * axis.y};
}

// Forces crowd the vertices of large cliques; this moves apart those that would overlap.
void spread_out(Points& drawing, double least) {
  for (int pass = 0; pass < 30; ++pass) {
    for (std::size_t u = 0; u < drawing.size(); ++u) {
      for (std::size_t v = 0; v < u; ++v) {
        const double dx = drawing[u].x - drawing[v].x;
        const double dy = drawing[u].y - drawing[v].y;
        const double square = dx * dx + dy * dy;
        if (square >= least * least) continue;
        const Point step = polar((least - std::sqrt(square)) / 2, std::atan2(dy, dx));
        drawing[u] = {drawing[u].x + step.x, drawing[u].y + step.y};
        drawing[v] = {drawing[v].x - step.x, drawing[v].y - step.y};
      }
    }
  }
}

// Cubes the pulls, and makes those on a vertex add up to 2 on average, as along a path.
void favor_strong_edges(LayoutGraph& graph) {
  const auto all = boost::make_iterator_range(edges(graph));
  double total = 0.0;
  for (const auto edge : all) total += graph[edge].share = std::pow(graph[edge].share, 3);
  for (const auto edge : all) graph[edge].share *= static_cast<double>(num_vertices(graph)) / total;
}

Points component_drawing(const Matrix& strength, const std::vector<int>& members) {
  const int size = static_cast<int>(members.size());
  LayoutGraph graph(size);
  double strongest = 0.0;
  for (const int u : members) {
    for (const int v : members) strongest = std::max(strongest, strength(u, v));
  }
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < u; ++v) {
      const double pull = strength(members[u], members[v]);
      if (pull > 0) add_edge(v, u, {pull / strongest}, graph);
    }
  }
  const bool small = size <= kSmallComponent;
  const double degree = 2.0 * static_cast<double>(num_edges(graph)) / size;
  if (degree >= (small ? 0.65 : 0.9) * (size - 1)) return circle_drawing(size);
  // Paths say little in a crowd. There the circle, on which clusters are together, starts better.
  const bool crowded = !small && degree > kCrowdedDegree;
  if (crowded) favor_strong_edges(graph);
  Points drawing = crowded ? force_drawing(graph, circle_drawing(size), kHeatOfCrowd)
                           : force_drawing(graph, radial_drawing(graph), 1.0);
  lay_flat(drawing);
  // The closest two will be about a unit apart, whatever the forces made of it.
  const Box box = Box::of(drawing);
  const double spacing = std::sqrt(std::max(box.height(), box.width() / 4) * box.width() / size);
  for (Point& p : drawing)
    p = (small ? 1.0 : (size > kLargeComponent ? kTightSpacing : kUsualSpacing) / spacing) * p;
  spread_out(drawing, small ? 0.7 : 1.0);
  return drawing;
}

// Moves the drawing's corner to the origin, and returns the opposite corner.
Point move_to_origin(Points& drawing) {
  const Box box = Box::of(drawing);
  for (Point& p : drawing) p = p - Point{box.left, box.top};
  return {box.width(), box.height()};
}

}  // namespace

Points spring_layout(const Matrix& strength) {
  const auto components = linked_clusters(strength, 0.0);
  std::vector<Points> drawings;
  std::vector<Point> boxes;
  double area = 0.0;
  double width = 0.0;
  for (const auto& members : components) {
    const Point extent =
        move_to_origin(drawings.emplace_back(component_drawing(strength, members)));
    const Point& box = boxes.emplace_back(extent + Point{kUsualSpacing, kUsualSpacing});
    area += box.x * box.y;
    width = std::max(width, box.x);
  }
  width = std::max(width, std::sqrt(kPageRatio * area));

  // Rows of components, each row centered.
  Points positions(strength.rows());
  double top = 0.0;
  for (std::size_t first = 0, end = 0; first < components.size(); first = end) {
    Point row;
    for (; end < components.size() && row.x + boxes[end].x <= width + 1e-9; ++end) {
      row = {row.x + boxes[end].x, std::max(row.y, boxes[end].y)};
    }
    double left = (width - row.x) / 2;
    for (std::size_t c = first; c < end; left += boxes[c++].x) {
      const Point corner{left, top + (row.y - boxes[c].y) / 2};
      for (std::size_t i = 0; i < components[c].size(); ++i) {
        positions[components[c][i]] = corner + drawings[c][i];
      }
    }
    top += row.y;
  }
  return positions;
}

}  // namespace cerise::figures
