#include "sampler/chain.hpp"

#include <algorithm>

#include "sampler/bytes.hpp"
#include "sampler/replicas.hpp"
#include "sampler/sampler.hpp"
#include "sampler/warmup.hpp"

namespace cerise {

class Chain::Implementation {
 public:
  Implementation(const Sampler& sampler, int index, std::optional<std::string_view> saved)
      : settings_(sampler.settings()), warmup_(sampler), replicas_(sampler, index) {
    snapshot_.weights = sampler.shared().weights;
    std::uint64_t reached = 0;
    if (saved) {
      reached = decode_chain(*saved, sampler.target().size(), snapshot_);
    } else {
      snapshot_.best = sampler.shared().start;
      snapshot_.replicas = {snapshot_.best.graph};
      warmup_.adapt(snapshot_);
    }
    begin_round();
    ChainDecoder::require(reached == position_ || reached - position_ < longest_replay);
    while (position_ < reached) stretch(reached, nullptr);
  }

  std::uint64_t position() const { return position_; }

  void advance(std::uint64_t until, DrawSink& sink, const std::function<bool()>& pause) {
    while (position_ < until) {
      stretch(std::min(until, position_ + stretch_length), &sink);
      if (pause && pause()) return;
    }
  }

  ChainReport report() const {
    ChainReport report = replicas_.report();
    report.position = position_;
    if (position_ < settings_.warmup) {
      for (MoveTally& move : report.moves) move.proposed = move.accepted = 0;
    }
    return report;
  }

  std::string save() const { return encode_chain(report(), snapshot_); }

 private:
  static constexpr std::uint64_t stretch_length = 2000;
  static constexpr std::uint64_t longest_replay = 1U << 24;

  void begin_round() {
    position_ = snapshot_.position;
    boundary_ = warmup_.next_boundary(snapshot_);
    replicas_.begin(snapshot_);
  }

  void end_round() {
    const ColoredGraph before = snapshot_.replicas[0];
    replicas_.finish(snapshot_);
    // The first round only leads away from the start.
    if (boundary_ <= settings_.warmup && snapshot_.round > 1)
      snapshot_.focus.observe(before, snapshot_.replicas[0]);
    snapshot_.position = boundary_;
    warmup_.adapt(snapshot_);
    begin_round();
  }

  // A stage of the search, or proposals up to `until` or the end of the round.
  void stretch(std::uint64_t until, DrawSink* sink) {
    if (warmup_.is_searching(snapshot_)) {
      replicas_.search(snapshot_.search_stage++, boundary_ - position_);
      return end_round();
    }
    until = std::min(until, boundary_);
    const std::uint64_t sampled = position_ > settings_.warmup ? position_ - settings_.warmup : 0;
    std::uint64_t iteration = sampled - sampled % settings_.thin + settings_.thin;
    while (position_ < until) {
      replicas_.step();
      if (++position_ != settings_.warmup + iteration) continue;
      if (sink != nullptr) sink->record({iteration, replicas_.current()});
      iteration += settings_.thin;
    }
    if (position_ == boundary_) end_round();
  }

  const ChainSettings& settings_;
  Warmup warmup_;
  Replicas replicas_;
  Snapshot snapshot_;
  std::uint64_t position_ = 0;
  std::uint64_t boundary_ = 0;
};

Chain::Chain(const Sampler& sampler, int index)
    : implementation_(std::make_unique<Implementation>(sampler, index, std::nullopt)) {}
Chain::Chain(const Sampler& sampler, int index, std::string_view saved)
    : implementation_(std::make_unique<Implementation>(sampler, index, saved)) {}
Chain::Chain(Chain&&) noexcept = default;
Chain& Chain::operator=(Chain&&) noexcept = default;
Chain::~Chain() = default;

std::uint64_t Chain::position() const { return implementation_->position(); }

void Chain::advance(std::uint64_t until, DrawSink& sink, const std::function<bool()>& pause) {
  implementation_->advance(until, sink, pause);
}

std::string Chain::save() const { return implementation_->save(); }
ChainReport Chain::report() const { return implementation_->report(); }

}  // namespace cerise
