#include "sampler/cer/moves/ties/class_surgery.hpp"

#include <algorithm>
#include <array>

#include "sampler/cer/state/hash.hpp"

namespace cerise {

void ClassSurgery::find_units(const MoveContext& context, int a, int b) {
  const WorkingGraph& graph = context.graph;
  const bool by_clique = !graph.adjacent(a, b);
  members_ = graph.classmates(a);
  std::sort(members_.begin(), members_.end());
  unit_of_.resize(graph.size());
  units_.clear();
  for (const int v : members_) {
    int leader = v;
    std::uint64_t neighbors = 0;
    for (const auto& link : graph.links(v)) {
      if (graph.class_of(link.vertex) != graph.class_of(a)) {
        neighbors += scramble(graph.class_of(link.vertex));
      } else if (by_clique) {
        leader = std::min(leader, link.vertex);
      }
    }
    if (leader == v) units_.push_back({v, 0, 0.0, 0});
    unit_of_[v] = leader == v ? static_cast<int>(units_.size()) - 1 : unit_of_[leader];
    Unit& unit = units_[unit_of_[v]];
    ++unit.size;
    unit.log_variance += context.candidates.log_variance(v);
    unit.neighbors += neighbors;
  }
}

// Fills on_b_, or retraces it. A unit leans to the anchor with its neighbors and its variance.
void ClassSurgery::deal_members(const MoveContext& context, int a, int b, Path& path) {
  find_units(context, a, b);
  if (unit_of_[a] == unit_of_[b]) return path.rule_out();
  const Unit& first = units_[unit_of_[a]];
  const Unit& second = units_[unit_of_[b]];
  const auto misfit = [&](const Unit& unit, const Unit& anchor) {
    const double gap = unit.log_variance / unit.size - anchor.log_variance / anchor.size;
    return context.candidates.rows() * unit.size * gap * gap / 16.0;
  };

  const auto leaning = [&](const Unit& unit) {
    double lean = std::clamp(misfit(unit, first) - misfit(unit, second), -1.5, 1.5);
    if (unit.neighbors == first.neighbors) lean -= 2.5;
    if (unit.neighbors == second.neighbors) lean += 2.5;
    return std::exp(lean);
  };

  Urn urn;
  for (const Unit& unit : units_) {
    if (&unit == &first) continue;
    const bool given = on_b_.contains(unit.leader);
    const bool to_b = peeling_ || &unit == &second || urn.deal(path, given, leaning(unit));
    if (to_b == given) continue;
    if (!path.is_drawn()) return path.rule_out();
    on_b_.insert(unit.leader);
  }
  for (const int v : members_) {
    const bool with_leader = on_b_.contains(units_[unit_of_[v]].leader);
    if (with_leader == on_b_.contains(v)) continue;
    if (!path.is_drawn()) return path.rule_out();
    on_b_.insert(v);
  }
}

// How many ends of the edge are on the side of b.
int ClassSurgery::side_of(const WorkingGraph& graph, int edge) const {
  return (on_b_.contains(graph.ends(edge).u) ? 1 : 0) +
         (on_b_.contains(graph.ends(edge).v) ? 1 : 0);
}

// A color that belongs to the class must be cut by side, and one that belongs to an earlier class
// may stay. Only where it joins the class to one other can it be either.
double ClassSurgery::split_probability(const WorkingGraph& graph, int color,
                                       int vertex_class) const {
  const std::vector<int>& edges = graph.colors().members(color);
  int far_class = none;
  bool one_far_class = true;
  bool one_side = true;
  for (const int edge : edges) {
    const int x = graph.class_of(graph.ends(edge).u);
    const int y = graph.class_of(graph.ends(edge).v);
    if (x != vertex_class && y != vertex_class) return 0.0;
    const int far = x == vertex_class ? y : x;
    if (far_class == none) far_class = far;
    one_far_class = one_far_class && far == far_class;
    one_side = one_side && side_of(graph, edge) == side_of(graph, edges[0]);
  }
  if (one_side) return 0.0;
  if (!one_far_class || far_class == vertex_class) return 1.0;
  return graph.classes().size(far_class) == 1 ? 0.85 : 0.3;
}

// Fills cut_colors_, or retraces the choice of cut_.
void ClassSurgery::choose_colors(const WorkingGraph& graph, int a, Path& path) {
  seen_.reset(graph.colors().slots());
  cut_colors_.clear();
  for (const int v : members_) {
    for (const auto& link : graph.links(v)) {
      const int color = graph.color_of(link.edge);
      if (!seen_.insert(color)) continue;
      const bool given = !path.is_drawn() && cut_.contains(color);
      if (path.chance(split_probability(graph, color, graph.class_of(a)), given)) {
        cut_colors_.push_back(color);
      }
    }
  }
}

void ClassSurgery::cut_color(WorkingGraph& graph, int color) {
  edges_ = graph.colors().members(color);
  std::array<int, 3> sizes{};
  for (const int edge : edges_) ++sizes[side_of(graph, edge)];
  std::array<int, 3> parts = {none, none, none};
  parts[std::max_element(sizes.begin(), sizes.end()) - sizes.begin()] = color;
  for (const int edge : edges_) {
    int& part = parts[side_of(graph, edge)];
    if (part == none) origins_.emplace_back(part = graph.fresh_color(), color);
    if (part != color) graph.recolor(edge, part);
  }
}

double ClassSurgery::split(const MoveContext& context, int a, int b) {
  WorkingGraph& graph = context.graph;
  Path forth = Path::drawn(context.choose);
  on_b_.reset(graph.size());
  deal_members(context, a, b, forth);
  choose_colors(graph, a, forth);

  // Here and below the smaller part moves, which keeps the edit short.
  const auto on_b =
      std::count_if(members_.begin(), members_.end(), [&](int v) { return on_b_.contains(v); });
  const bool b_moves = 2 * on_b < static_cast<int>(members_.size());
  const int new_class = graph.fresh_class();
  for (const int v : members_) {
    if (on_b_.contains(v) == b_moves) graph.set_class(v, new_class);
  }
  origins_.clear();
  for (const int color : cut_colors_) cut_color(graph, color);

  if (!matcher_.survey(context, a, b)) return refused;
  for (SidedColor& sided : matcher_.colors()) {
    for (const auto& [part, origin] : origins_) {
      if (sided.color == part) sided.merged = origin;
    }
  }
  Path back = Path::retraced();
  matcher_.match(context.candidates, back);
  return back.log_probability() - forth.log_probability();
}

double ClassSurgery::merge(const MoveContext& context, int a, int b) {
  WorkingGraph& graph = context.graph;
  if (!matcher_.survey(context, a, b)) return refused;
  Path forth = Path::drawn(context.choose);
  matcher_.match(context.candidates, forth);

  on_b_.reset(graph.size());
  for (const int v : graph.classmates(b)) on_b_.insert(v);
  if (graph.classmates(a).size() < graph.classmates(b).size()) {
    graph.merge_classes(graph.class_of(a), graph.class_of(b));
  } else {
    graph.merge_classes(graph.class_of(b), graph.class_of(a));
  }
  cut_.reset(graph.colors().slots());
  for (const SidedColor& sided : matcher_.colors()) {
    if (sided.merged == sided.color) continue;
    const auto leader =
        std::find_if(matcher_.colors().begin(), matcher_.colors().end(),
                     [&](const SidedColor& other) { return other.color == sided.merged; });
    int kept = graph.color(leader->first.u, leader->first.v);
    int dropped = sided.color;
    if (graph.colors().size(kept) < graph.colors().size(dropped)) std::swap(kept, dropped);
    graph.merge_colors(dropped, kept);
    cut_.insert(kept);
  }

  Path back = Path::retraced();
  deal_members(context, a, b, back);
  choose_colors(graph, a, back);
  return back.log_probability() - forth.log_probability();
}

}  // namespace cerise
