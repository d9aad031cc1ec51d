// Swaps the places of two variables, which finds the right pairing or cyclic order.
#include <array>

#include "sampler/cer/moves/guides/nearby.hpp"

namespace cerise {
namespace {

class SwapMove : public Move {
 public:
  // Each way to pick the pair is as likely after the swap as before.
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    const auto [u, v] = pick(context);
    if (v == none) return refused;

    writes_.clear();
    for (const int end : {u, v}) {
      const int other = end == u ? v : u;
      for (const auto& link : graph.links(end)) {
        if (link.vertex == other) continue;
        writes_.push_back({other, link.vertex, graph.color_of(link.edge)});
        if (!graph.adjacent(other, link.vertex)) writes_.push_back({end, link.vertex, none});
      }
    }
    for (const Edge& write : writes_) graph.set_color(write.u, write.v, write.color);
    if (!graph.is_alone(u) || !graph.is_alone(v)) {
      const int class_of_u = graph.class_of(u);
      graph.set_class(u, graph.class_of(v));
      graph.set_class(v, class_of_u);
    }
    return 0.0;
  }

 private:
  static WorkingGraph::Ends pick(const MoveContext& context) {
    enum Way { adjacent, classmates, alike, correlated };
    static constexpr std::array<double, 4> weights = {0.3, 0.3, 0.2, 0.2};
    const WorkingGraph& graph = context.graph;
    const int way = context.choose.weighted(weights, 1.0);
    if (way == adjacent) {
      if (graph.edge_count() == 0) return {none, none};
      return graph.ends(context.choose.among(graph.edges()));
    }
    const int u = context.choose.index(graph.size());
    if (way == alike) return {u, context.candidates.alike(u, context.choose)};
    if (way == correlated) return {u, context.candidates.partner(u, context.choose)};
    return {u, graph.is_alone(u) ? none : context.choose.other_than(u, graph.classmates(u))};
  }

  std::vector<Edge> writes_;
};

}  // namespace

std::unique_ptr<Move> make_swap_move() { return std::make_unique<SwapMove>(); }

}  // namespace cerise
