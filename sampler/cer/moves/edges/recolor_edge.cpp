// Moves one edge to another class, or to a class of its own.
#include <algorithm>

#include "sampler/cer/moves/guides/nearby.hpp"

namespace cerise {
namespace {

class RecolorEdgeMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    const bool untying = context.choose.chance(untie_share);
    const int tied_before = tied_edges(graph);
    if ((untying ? tied_before : graph.edge_count()) == 0) return refused;
    const int edge = untying ? tied_edge(graph, context.choose.index(tied_before))
                             : context.choose.among(graph.edges());
    const int from = graph.color_of(edge);
    int to = none;
    if (untying) {
      to = graph.fresh_color();
    } else {
      const int sibling = sibling_edge(context, edge);
      if (sibling == none || graph.color_of(sibling) == from) return refused;
      if (!may_share_color(graph, edge, sibling)) return refused;
      to = graph.color_of(sibling);
    }
    graph.recolor(edge, to);
    return log_ratio(probability(graph, edge, from, tied_edges(graph)),
                     probability(graph, edge, to, tied_before));
  }

 private:
  static constexpr double untie_share = 0.3;

  static int tied_edges(const WorkingGraph& graph) {
    return graph.edge_count() - graph.colors().lone_count();
  }

  // Untying chooses among the tied edges alone. A chance tie in a dense graph would else last for
  // many thousands of steps, in which the chain can neither sweep nor swap.
  static int tied_edge(const WorkingGraph& graph, int number) {
    return *std::ranges::find_if(graph.edges(),
                                 [&](int edge) { return !graph.is_untied(edge) && number-- == 0; });
  }

  // Of giving the edge this color, in a graph with so many tied edges.
  static double probability(const WorkingGraph& graph, int edge, int color, int tied) {
    bool alone = true;
    double sum = 0.0;
    for (const int other : graph.colors().members(color)) {
      if (other == edge) continue;
      alone = false;
      sum += sibling_edge_probability(graph, edge, other);
    }
    return alone ? untie_share / tied : (1.0 - untie_share) * sum / graph.edge_count();
  }
};

}  // namespace

std::unique_ptr<Move> make_recolor_edge_move() { return std::make_unique<RecolorEdgeMove>(); }

}  // namespace cerise
