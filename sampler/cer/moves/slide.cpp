// Replaces an untied or mirrored edge by one whose ends are at most a step away. This slides an
// edge along another, turns the chord of a 4-cycle, or opens a 4-cycle at another place: changes
// that single flips could make only through a much worse graph.
#include "sampler/cer/moves/nearby.hpp"

namespace cerise {
namespace {

class SlideMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    const int edges_before = graph.edge_count();
    if (edges_before == 0) return refused;
    const auto [u, v] = directed_edge(context);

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
};

}  // namespace

std::unique_ptr<Move> make_slide_move() { return std::make_unique<SlideMove>(); }

}  // namespace cerise
