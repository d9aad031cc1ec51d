// Merges two vertex classes, or splits one, together with their edge classes. This ties mirrored
// leaves, pools exchangeable blocks, and grows a symmetric structure class by class.
#include "sampler/cer/moves/guides/nearby.hpp"
#include "sampler/cer/moves/ties/class_surgery.hpp"

namespace cerise {
namespace {

class SplitMergeVerticesMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    const WorkingGraph& graph = context.graph;
    if (context.choose.chance(anchored_share)) {
      const auto [a, b] = tie_anchors(context);
      surgery_.set_peeling(false);
      if (b == none) return refused;
      if (graph.class_of(a) == graph.class_of(b)) return surgery_.split(context, a, b);
      return may_share_class(graph, a, b) ? surgery_.merge(context, a, b) : refused;
    }
    const int a = context.choose.index(graph.size());
    surgery_.set_peeling(context.choose.chance(0.4));
    if (context.choose.chance(split_share)) {
      if (graph.is_alone(a)) return refused;
      const int b = context.choose.other_than(a, graph.classmates(a));
      const double anchors = log_ratio(merge_anchor(context, a, b), split_anchor(graph, a));
      return anchors + surgery_.split(context, a, b);
    }
    const int b = relative(context, a);
    if (b == none || graph.class_of(a) == graph.class_of(b) || !may_share_class(graph, a, b)) {
      return refused;
    }
    const double choices = surgery_.merge(context, a, b);
    if (choices == refused) return refused;
    return choices + log_ratio(split_anchor(graph, a), merge_anchor(context, a, b));
  }

 private:
  // Likely pairs serve small classes. A large one is split at any two of its members.
  static constexpr double anchored_share = 0.5;
  static constexpr double split_share = 0.35;

  static double split_anchor(const WorkingGraph& graph, int a) {
    return split_share / static_cast<double>(graph.classmates(a).size() - 1);
  }
  static double merge_anchor(const MoveContext& context, int a, int b) {
    return (1.0 - split_share) * relative_probability(context, a, b);
  }

  ClassSurgery surgery_;
};

}  // namespace

std::unique_ptr<Move> make_split_merge_vertices_move() {
  return std::make_unique<SplitMergeVerticesMove>();
}

}  // namespace cerise
