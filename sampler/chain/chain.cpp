#include "sampler/chain/chain.hpp"

#include <algorithm>

#include "core/stop/stop_point.hpp"
#include "sampler/chain/execution.hpp"
#include "sampler/chain/replicas.hpp"
#include "sampler/chain/warmup.hpp"

namespace cerise {

namespace {

constexpr int most_temperatures = 256;

// Far more than any round, so that damage cannot make a chain replay forever.
constexpr std::uint64_t longest_replay = 1U << 24;

// Steps that are long have stop points of their own.
constexpr std::uint64_t steps_between_stop_points = 64;

// So often a chain without draws notes its state, in case a later step is abandoned.
constexpr Seconds between_notes_of_state(0.5);

}  // namespace

Sampler::Sampler(std::shared_ptr<const KernelFactory> kernels, ChainSettings settings)
    : kernels_(std::move(kernels)),
      settings_(std::move(settings)),
      schedule_(kernels_->schedule()) {
  if (settings_.thin == 0) throw InputError("thin must be at least 1");
  if (settings_.temperatures < 0 || settings_.temperatures > most_temperatures) {
    throw InputError("temperatures must be auto, or between 1 and " +
                     std::to_string(most_temperatures));
  }
}

class Chain::Implementation {
 public:
  Implementation(const Sampler& sampler, int index, std::optional<std::string_view> saved)
      : sampler_(sampler),
        settings_(sampler.settings()),
        kernel_(sampler.kernels().make_kernel()),
        warmup_(sampler, *kernel_),
        replicas_(sampler, *kernel_, index) {
    try {
      saved ? restore(unpack_chain(*saved)) : start();
    } catch (const DamageError&) {
      throw_damaged_chain();
    }
  }

  std::uint64_t position() const { return position_; }
  bool is_between_rounds() const { return position_ == snapshot_.position; }

  void advance(std::uint64_t until, DrawSink& sink, const std::function<bool()>& pause) {
    while (position_ < until) {
      is_midway_ = true;
      stretch(std::min(until, position_ + sampler_.schedule().stretch), &sink);
      is_midway_ = false;
      if (awaits_draws() && RunClock::now() - noted_at_ > between_notes_of_state) {
        noted_ = latest();
        noted_at_ = RunClock::now();
      }
      if (pause && pause()) return;
    }
  }

  ChainReport report() const {
    const StopScope protection({});
    ChainReport report = replicas_.report(is_midway_);
    if (awaits_draws()) report.latest = is_midway_ ? noted_ : latest();
    report.position = position_;
    report.kernel_version = sampler_.kernels().version();
    if (position_ < settings_.warmup) {
      for (MoveTally& move : report.moves) move.proposed = move.accepted = 0;
    }
    return report;
  }

  std::string save() const {
    Packer kernel;
    kernel_->save(kernel);
    return pack_chain({report(), snapshot_, std::move(kernel.bytes)});
  }

 private:
  bool awaits_draws() const { return position_ < settings_.warmup + settings_.thin; }

  std::optional<Draw> latest() const {
    try {
      Draw draw = replicas_.cold_state();
      if (!draw.values.empty()) return draw;
    } catch (const NumericalError&) {
      return noted_;
    }
    return std::nullopt;
  }

  void start() {
    snapshot_.replicas = {sampler_.kernels().start()};
    const std::unique_ptr<Replica> first = kernel_->make_replica();
    first->load(snapshot_.replicas[0]);
    snapshot_.best = running_model(*first);
    warmup_.adapt(snapshot_);
    begin_round();
  }

  void restore(SavedChain saved) {
    if (saved.report.kernel_version > sampler_.kernels().version()) {
      throw InputError(
          "a chain was saved by a later version of cerise; upgrade cerise to resume it");
    }
    snapshot_ = std::move(saved.snapshot);
    noted_ = std::move(saved.report.latest);
    const std::uint64_t reached = saved.report.position;
    Unpacker::require(snapshot_.best.graph.size() == sampler_.target().size() &&
                      reached - snapshot_.position < longest_replay);
    Unpacker in(saved.kernel);
    kernel_->restore(in, saved.report.kernel_version);
    Unpacker::require(in.rest().empty());
    begin_round();
    while (position_ < reached) {
      stretch(std::min(reached, position_ + sampler_.schedule().stretch), nullptr);
    }
  }

  void begin_round() {
    position_ = snapshot_.position;
    boundary_ = warmup_.next_boundary(snapshot_);
    replicas_.begin(snapshot_);
  }

  // The snapshot and the kernel's memory must change together.
  void end_round() {
    {
      const StopScope protection({});
      replicas_.finish(snapshot_);
      snapshot_.position = boundary_;
      warmup_.adapt(snapshot_);
    }
    begin_round();
  }

  // And so must the position and the draws.
  void record(std::uint64_t iteration, DrawSink& sink) {
    const StopScope protection({});
    Draw& draw = replicas_.current();
    draw.iteration = iteration;
    sink.record(draw);
  }

  // A stage of the search, or proposals up to `until` or the end of the round.
  void stretch(std::uint64_t until, DrawSink* sink) {
    stop_point();
    if (warmup_.is_searching(snapshot_)) {
      replicas_.search(snapshot_.search_stage, boundary_ - position_);
      ++snapshot_.search_stage;
      return end_round();
    }
    until = std::min(until, boundary_);
    const std::uint64_t sampled = position_ > settings_.warmup ? position_ - settings_.warmup : 0;
    std::uint64_t iteration = sampled - sampled % settings_.thin + settings_.thin;
    while (position_ < until) {
      if (position_ % steps_between_stop_points == 0) stop_point();
      replicas_.step();
      if (++position_ != settings_.warmup + iteration) continue;
      if (sink != nullptr) record(iteration, *sink);
      iteration += settings_.thin;
    }
    if (position_ == boundary_) end_round();
  }

  const Sampler& sampler_;
  const ChainSettings& settings_;
  std::unique_ptr<Kernel> kernel_;
  Warmup warmup_;
  Replicas replicas_;
  Snapshot snapshot_;
  std::uint64_t position_ = 0;
  std::uint64_t boundary_ = 0;
  bool is_midway_ = false;  // through a stretch, which may have been abandoned
  std::optional<Draw> noted_;
  RunClock::time_point noted_at_ = RunClock::now();
};

Chain::Chain(const Sampler& sampler, int index)
    : implementation_(std::make_unique<Implementation>(sampler, index, std::nullopt)) {}
Chain::Chain(const Sampler& sampler, int index, std::string_view saved)
    : implementation_(std::make_unique<Implementation>(sampler, index, saved)) {}
Chain::Chain(Chain&&) noexcept = default;
Chain& Chain::operator=(Chain&&) noexcept = default;
Chain::~Chain() = default;

std::uint64_t Chain::position() const { return implementation_->position(); }
bool Chain::is_between_rounds() const { return implementation_->is_between_rounds(); }

void Chain::advance(std::uint64_t until, DrawSink& sink, const std::function<bool()>& pause) {
  implementation_->advance(until, sink, pause);
}

std::string Chain::save() const { return implementation_->save(); }
ChainReport Chain::report() const { return implementation_->report(); }

}  // namespace cerise
