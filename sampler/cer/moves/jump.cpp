// Jumps from one of the graphs that warm-up kept as landmarks to another, by a Gibbs step among
// them. On a few variables a chain is often at one, and then moves freely between modes that no
// small step connects.
#include "sampler/cer/moves/move.hpp"

namespace cerise {
namespace {

class JumpMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    const Landmarks& landmarks = context.adaptation.history.landmarks;
    const int from = landmarks.find(graph.fingerprint());
    if (from == none) return refused;
    const int to = context.choose.weighted(landmarks.weights(), 1.0);
    if (to == from) return refused;
    const ColoredGraph& next = landmarks.models()[to].graph;

    for (int i = graph.edge_count() - 1; i >= 0; --i) {
      const auto [u, v] = graph.ends(graph.edges()[i]);
      if (next.edge_class(u, v) < 0) graph.set_color(u, v, none);
    }
    labels_.resize(next.vertex_class_count());
    for (int& label : labels_) label = graph.fresh_class();
    for (int v = 0; v < graph.size(); ++v) graph.set_class(v, labels_[next.vertex_class(v)]);
    labels_.resize(next.edge_class_count());
    for (int& label : labels_) label = graph.fresh_color();
    for (const Edge& edge : next.edges()) graph.set_color(edge.u, edge.v, labels_[edge.color]);
    return log_ratio(landmarks.weights()[from], landmarks.weights()[to]);
  }

 private:
  std::vector<int> labels_;
};

}  // namespace

std::unique_ptr<Move> make_jump_move() { return std::make_unique<JumpMove>(); }

}  // namespace cerise
