// Merges or splits the classes of two variables that shared a class during warm-up.
#include "sampler/cer/moves/class_surgery.hpp"
#include "sampler/cer/moves/nearby.hpp"

namespace cerise {
namespace {

class FocusedTiesMove : public Move {
 public:
  // The choice of the pair does not depend on the graph, so it cancels.
  double propose(const MoveContext& context) override {
    const WorkingGraph& graph = context.graph;
    if (context.adaptation.history.ties.empty()) return refused;
    auto [a, b] = context.choose.among(context.adaptation.history.ties);
    if (context.choose.chance(0.5)) std::swap(a, b);
    if (graph.class_of(a) == graph.class_of(b)) return surgery_.split(context, a, b);
    return may_share_class(graph, a, b) ? surgery_.merge(context, a, b) : refused;
  }

 private:
  ClassSurgery surgery_;
};

}  // namespace

std::unique_ptr<Move> make_focused_ties_move() { return std::make_unique<FocusedTiesMove>(); }

}  // namespace cerise
