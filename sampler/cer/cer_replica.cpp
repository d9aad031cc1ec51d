#include "sampler/cer/cer_replica.hpp"

#include <utility>

#include "core/graph/chordal_cover.hpp"
#include "sampler/cer/moves/ties/twin_walk.hpp"

namespace cerise {
namespace {

class CerReplica final : public Replica {
 public:
  explicit CerReplica(ReplicaParts parts)
      : parts_(std::move(parts)), state_(parts_.candidates.target(), parts_.scorer) {}

  void load(const Point& point) override {
    walking_ = false;
    const Weighing loaded = state_.load(point.graph);
    Unpacker::require(loaded != Weighing::outside);
    // A graph at the edge of double precision can be scored in one order and not in another.
    if (loaded == Weighing::numerical_failure) state_.load(parts_.start);
  }

  Point point() const override { return {walking_ ? walk_->graph().canonical() : state_.graph()}; }
  Score score() const override { return walking_ ? walk_->score() : state_.score(); }

  double log_density(double beta) const override {
    const bool is_allowed = beta == 1.0 || walking_ || TwinGraph::can_hold(state_.working());
    return is_allowed ? beta * score().log_posterior() : impossible;
  }

  bool step(Random& random, double beta) override {
    if (beta < 1.0) {
      if (!walking_) start_walking(random);
      return walk_->run(place_, parts_.hot_steps, false, beta, random);
    }
    if (walking_) stop_walking();
    return parts_.metropolis.step(state_, random, parts_.tallies);
  }

  void search(int stage, std::uint64_t iterations, Random& random,
              const std::function<void()>& visited) override {
    parts_.search(state_, stage, iterations, random, visited);
  }

 private:
  // Only a new rung can hold other ties, and then it drops them all. The first place is random, or
  // else the places that a rung visits would depend on which swaps were accepted.
  void start_walking(Random& random) {
    if (!walk_) walk_ = std::make_unique<TwinWalk>(parts_.candidates, parts_.twin_terms);
    place_ = random.index(static_cast<int>(parts_.candidates.places().size()));
    if (!TwinGraph::can_hold(state_.working())) load({without_ties(state_.graph())});
    walking_ = walk_->load(state_.working(), state_.score().log_likelihood);
  }

  void stop_walking() {
    walking_ = false;
    if (state_.load(walk_->graph().canonical()) != Weighing::enough) state_.load(parts_.start);
  }

  ReplicaParts parts_;
  State state_;
  std::unique_ptr<TwinWalk> walk_;  // once it has been hot
  bool walking_ = false;
  int place_ = 0;
};

}  // namespace

std::unique_ptr<Replica> make_cer_replica(ReplicaParts parts) {
  return std::make_unique<CerReplica>(std::move(parts));
}

}  // namespace cerise
