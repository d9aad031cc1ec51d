// Moves one vertex to another class, or to a class of its own.
#include "sampler/cer/moves/guides/nearby.hpp"

namespace cerise {
namespace {

class RecolorVertexMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    const int v = context.choose.index(graph.size());
    const int from = graph.class_of(v);
    int to = none;
    if (context.choose.chance(alone_share)) {
      if (graph.is_alone(v)) return refused;
      to = graph.fresh_class();
    } else {
      const int w = relative(context, v);
      if (w == none || graph.class_of(w) == from || !may_share_class(graph, v, w)) return refused;
      to = graph.class_of(w);
    }
    graph.set_class(v, to);
    return log_ratio(probability(context, v, from), probability(context, v, to));
  }

 private:
  static constexpr double alone_share = 0.25;

  static double probability(const MoveContext& context, int v, int vertex_class) {
    bool alone = true;
    double sum = 0.0;
    for (const int w : context.graph.classes().members(vertex_class)) {
      if (w == v) continue;
      alone = false;
      sum += relative_probability(context, v, w);
    }
    return alone ? alone_share : (1.0 - alone_share) * sum;
  }
};

}  // namespace

std::unique_ptr<Move> make_recolor_vertex_move() { return std::make_unique<RecolorVertexMove>(); }

}  // namespace cerise
