// Adds or deletes one untied edge.
#include "sampler/cer/moves/guides/nearby.hpp"

namespace cerise {
namespace {

class FlipMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    if (context.choose.chance(adding_share)) {
      const int u = context.choose.index(graph.size());
      const int v = reach(context, u);
      if (u == v || graph.adjacent(u, v)) return refused;
      const double forth = adding_share * pair_probability(context, u, v);
      graph.set_color(u, v, graph.fresh_color());
      return log_ratio((1.0 - adding_share) / graph.edge_count(), forth);
    }
    if (graph.edge_count() == 0) return refused;
    const int edge = context.choose.among(graph.edges());
    if (!graph.is_untied(edge)) return refused;
    const double forth = (1.0 - adding_share) / graph.edge_count();
    const auto [u, v] = graph.ends(edge);
    graph.recolor(edge, none);
    return log_ratio(adding_share * pair_probability(context, u, v), forth);
  }

 private:
  static constexpr double adding_share = 0.6;

  static double pair_probability(const MoveContext& context, int u, int v) {
    return (reach_probability(context, u, v) + reach_probability(context, v, u)) /
           context.graph.size();
  }
};

}  // namespace

std::unique_ptr<Move> make_flip_move() { return std::make_unique<FlipMove>(); }

}  // namespace cerise
