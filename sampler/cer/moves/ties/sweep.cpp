// Flips edges and ties twins, at many places in a row, where the graph has no other kind of tie.
#include <algorithm>
#include <optional>

#include "sampler/cer/moves/move.hpp"
#include "sampler/cer/moves/ties/twin_walk.hpp"

namespace cerise {
namespace {

// Going through the same places backwards undoes the walk, and each of its steps is reversible. So
// the Hastings ratio is the posterior's between the ends, and the whole is always accepted.
class SweepMove : public Move {
 public:
  double propose(const MoveContext& context) override {
    const auto places = static_cast<int>(context.candidates.places().size());
    if (!walk_) walk_.emplace(context.candidates, context.twin_terms);
    if (places == 0 || !walk_->load(context.graph)) return refused;
    const double before = walk_->score().log_posterior();
    int place = context.choose.index(places);
    const bool backwards = context.choose.chance(0.5);
    const int size = context.graph.size();
    const int steps = size <= listable_size
                          ? listable_steps
                          : std::min(context.candidates.places_a_sweep(), most_steps);
    if (!walk_->run(place, steps, backwards, context.power, context.choose)) return 0.0;
    walk_->graph().write_changes(context.graph);
    return context.power * (before - walk_->score().log_posterior());
  }

 private:
  // Enough that loading the graph and writing it back are the smaller part of the work.
  static constexpr int most_steps = 500;
  // Other moves serve a few variables well, and the tests can follow every path of a short walk.
  static constexpr int listable_size = 6;
  static constexpr int listable_steps = 2;

  std::optional<TwinWalk> walk_;
};

}  // namespace

std::unique_ptr<Move> make_sweep_move() { return std::make_unique<SweepMove>(); }

}  // namespace cerise
