// Changes the cyclic order and the colors of a clique together.
//
// It first reads a placing on a ring off the graph, at random, and then walks. The walk is
// reversible for a surrogate posterior times the probability of reading the placing, so the
// Hastings ratio of the whole is the surrogate's ratio between the ends.
#include <algorithm>
#include <optional>

#include "sampler/cer/moves/cliques/ring_walk.hpp"
#include "sampler/cer/moves/move.hpp"

namespace cerise {
namespace {

class RingMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    WorkingGraph& graph = context.graph;
    const int first = context.choose.index(graph.size());
    const int places = static_cast<int>(graph.classmates(first).size());
    if (!is_walkable_clique(graph, first)) return refused;
    const std::vector<RingShape>& shapes = RingShape::with_places(places);
    const RingShape& shape = shapes[context.choose.index(static_cast<int>(shapes.size()))];
    if (!read_order(context, shape, first)) return refused;
    labels_.assign(1, none);
    for (int distance = 1; distance < shape.distances(); ++distance) {
      labels_.push_back(graph.color(first, order_[shape.step(distance)]));
    }
    const int coloring = shape.find(labels_);
    if (coloring == std::ssize(shape.colorings())) return refused;

    if (!walk_) walk_.emplace(context.candidates.target());
    if (!walk_->start(shape, order_, coloring)) return refused;
    const double start = walk_->position().value;
    // Smaller moves serve a few variables, and the tests can follow every path of one step.
    const int steps = graph.size() <= 6 ? 1 : 2 * places * places;
    for (int i = 0; i < steps; ++i) walk_->step(context.choose);
    walk_->paint(graph, walk_->position());
    return start - walk_->position().value;
  }

 private:
  // Each variable is uniform among those that fit, and a dead end is a refusal.
  bool read_order(const MoveContext& context, const RingShape& shape, int first) {
    order_ = context.graph.classmates(first);
    std::iter_swap(order_.begin(), std::find(order_.begin(), order_.end(), first));
    const auto color = [&](int u, int v) { return context.graph.color(u, v); };
    for (int place = 1; place < shape.places(); ++place) {
      fitting_.clear();
      for (int i = place; i < shape.places(); ++i) {
        if (shape.fits(order_, place, order_[i], color)) fitting_.push_back(i);
      }
      if (fitting_.empty()) return false;
      std::swap(order_[place], order_[context.choose.among(fitting_)]);
    }
    return true;
  }

  std::optional<RingWalk> walk_;
  std::vector<int> order_, fitting_, labels_;
};

}  // namespace

std::unique_ptr<Move> make_ring_move() { return std::make_unique<RingMove>(); }

}  // namespace cerise
