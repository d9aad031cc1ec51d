// Replaces an untied or mirrored edge by one whose ends are at most a step away. This slides an
// edge along another, turns the chord of a 4-cycle, or opens a 4-cycle at another place: changes
// that single flips could make only through a much worse graph.
#include <algorithm>

#include "sampler/cer/moves/guides/nearby.hpp"

namespace cerise {
namespace {

class SlideMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    const int edges_before = graph.edge_count();
    if (edges_before == 0) return refused;
    const auto [u, v] = directed_edge(context);
    if (context.choose.chance(chord_share)) return turn_chord(context, u, v);

    const bool both_ends = context.choose.chance(0.5);
    const int x = both_ends ? context.choose.among(graph.links(u)).vertex : u;
    const int y = context.choose.among(graph.links(v)).vertex;
    if (x == y || x == v || y == u || graph.adjacent(x, y)) return refused;

    // The way back starts from the edge (x, y) and steps to u and v.
    const double forth = 1.0 / edges_before / (graph.degree(v) * (both_ends ? graph.degree(u) : 1));
    const bool mirrored = context.choose.chance(0.7);
    if (!toggle_edge(graph, u, v, mirrored) || !toggle_edge(graph, x, y, mirrored)) return refused;
    if (!graph.adjacent(y, v) || (both_ends && !graph.adjacent(x, u))) return refused;
    return log_ratio(
        1.0 / graph.edge_count() / (graph.degree(y) * (both_ends ? graph.degree(x) : 1)), forth);
  }

 private:
  // Steps to random neighbors seldom find the other chord, and on sparse data the choice of a chord
  // is the slowest of all to mix.
  static constexpr double chord_share = 0.3;

  double turn_chord(const MoveContext& context, int u, int v) {
    WorkingGraph& graph = context.graph;
    const double forth = chance_of_a_turn(graph, u, v);
    if (common_.size() < 2) return refused;
    const int x = context.choose.among(common_);
    const int y = context.choose.other_than(x, common_);
    if (graph.adjacent(x, y)) return refused;
    const bool mirrored = context.choose.chance(0.5);
    if (!toggle_edge(graph, u, v, mirrored) || !toggle_edge(graph, x, y, mirrored)) return refused;
    const double back = chance_of_a_turn(graph, x, y);
    const auto is_common = [&](int w) { return std::ranges::count(common_, w) > 0; };
    return is_common(u) && is_common(v) ? log_ratio(back, forth) : refused;
  }

  // Of choosing this edge, and two of its common neighbors, which this lists.
  double chance_of_a_turn(const WorkingGraph& graph, int u, int v) {
    common_.clear();
    graph.for_common_neighbors(u, v, [&](int w, int, int) { common_.push_back(w); });
    const auto count = static_cast<double>(common_.size());
    return count < 2 ? 0.0 : 1.0 / (graph.edge_count() * count * (count - 1));
  }

  std::vector<int> common_;
};

}  // namespace

std::unique_ptr<Move> make_slide_move() { return std::make_unique<SlideMove>(); }

}  // namespace cerise
