// Jumps from one of the graphs that warm-up kept as landmarks to another. On a few variables a
// chain is often at one, and then moves freely between modes that no small step connects.
#include <algorithm>

#include "sampler/cer/moves/move.hpp"

namespace cerise {
namespace {

class JumpMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    const std::vector<std::uint64_t>& known = context.adaptation.landmark_fingerprints;
    if (!std::binary_search(known.begin(), known.end(), graph.fingerprint())) return refused;
    const auto& landmarks = context.adaptation.history.landmarks;
    const ColoredGraph& next =
        landmarks[context.choose.index(static_cast<int>(landmarks.size()))].graph;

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
    return 0.0;
  }

 private:
  std::vector<int> labels_;
};

}  // namespace

std::unique_ptr<Move> make_jump_move() { return std::make_unique<JumpMove>(); }

}  // namespace cerise
