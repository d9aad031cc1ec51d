// Flips a short chain of untied or mirrored edges among the pairs that changed during warm-up.
// Rival ways to connect a few variables differ in several edges at once, and those lie next to each
// other.
#include "sampler/cer/moves/guides/nearby.hpp"

namespace cerise {
namespace {

class FlipChainMove : public Move {
 public:
  // The choices do not depend on the graph, and making them again undoes the move.
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    const Adaptation& adaptation = context.adaptation;
    if (adaptation.history.edges.empty()) return refused;
    auto [u, v] = context.choose.among(adaptation.history.edges);
    const bool mirrored = context.choose.chance(0.5);
    for (int flips = 1;; ++flips) {
      if (!toggle_edge(graph, u, v, mirrored)) return refused;
      if (flips == most_flips || !context.choose.chance(0.55)) return 0.0;
      const int from = context.choose.chance(0.5) ? u : v;
      const int to = context.choose.among(adaptation.changing_neighbors[from]);
      if (to == u || to == v) return refused;
      std::tie(u, v) = std::pair(from, to);
    }
  }

 private:
  static constexpr int most_flips = 4;
};

}  // namespace

std::unique_ptr<Move> make_flip_chain_move() { return std::make_unique<FlipChainMove>(); }

}  // namespace cerise
