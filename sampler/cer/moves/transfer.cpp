// Moves part of a vertex class, such as one exchangeable block, to another class: a split and a
// merge in one step, so that the graph in between need not be likely.
#include "sampler/cer/moves/class_surgery.hpp"
#include "sampler/cer/moves/nearby.hpp"

namespace cerise {
namespace {

class TransferMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    const WorkingGraph& graph = context.graph;
    const int a = context.choose.index(graph.size());
    if (graph.is_alone(a)) return refused;
    const int left = context.choose.other_than(a, graph.classmates(a));
    const int joined = context.candidates.alike(a, context.choose);
    if (joined == none || graph.class_of(joined) == graph.class_of(a)) return refused;
    if (!may_share_class(graph, a, joined)) return refused;
    const double forth = anchors(context, a, joined);

    surgery_.set_peeling(context.choose.chance(0.8));
    const double split = surgery_.split(context, a, left);
    if (split == refused) return refused;
    const double merge = surgery_.merge(context, a, joined);
    if (merge == refused) return refused;
    return split + merge + log_ratio(anchors(context, a, left), forth);
  }

 private:
  static double anchors(const MoveContext& context, int a, int destination) {
    return context.candidates.alike_probability(a, destination) /
           static_cast<double>(context.graph.classmates(a).size() - 1);
  }

  ClassSurgery surgery_;
};

}  // namespace

std::unique_ptr<Move> make_transfer_move() { return std::make_unique<TransferMove>(); }

}  // namespace cerise
