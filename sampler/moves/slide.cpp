// Replaces an untied edge by one whose ends are at most a step away. This slides an edge along
// another, turns the chord of a 4-cycle, or opens a 4-cycle at another place: changes that single
// flips could make only through a much worse graph.
#include "sampler/moves/nearby.hpp"

namespace cerise {
namespace {

class SlideMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    if (graph.edge_count() == 0) return refused;
    const auto [u, v] = directed_edge(context);
    if (!graph.is_untied(graph.edge(u, v))) return refused;
    const bool both_ends = context.choose.chance(0.5);
    const int x = both_ends ? context.choose.among(graph.links(u)).vertex : u;
    const int y = context.choose.among(graph.links(v)).vertex;
    if (x == y || x == v || y == u || graph.adjacent(x, y)) return refused;

    // The way back starts from the edge (x, y) and steps to u and v.
    const double forth = 1.0 / (graph.degree(v) * (both_ends ? graph.degree(u) : 1));
    graph.set_color(u, v, none);
    graph.set_color(x, y, graph.fresh_color());
    return log_ratio(1.0 / (graph.degree(y) * (both_ends ? graph.degree(x) : 1)), forth);
  }
};

}  // namespace

std::unique_ptr<Move> make_slide_move() { return std::make_unique<SlideMove>(); }

}  // namespace cerise
