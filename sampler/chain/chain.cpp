#include "sampler/chain/chain.hpp"

#include <algorithm>

#include "sampler/chain/replicas.hpp"
#include "sampler/chain/warmup.hpp"

namespace cerise {

namespace {

constexpr int most_temperatures = 256;

// Far more than any round, so that damage cannot make a chain replay forever.
constexpr std::uint64_t longest_replay = 1U << 24;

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

  void advance(std::uint64_t until, DrawSink& sink, const std::function<bool()>& pause) {
    while (position_ < until) {
      stretch(std::min(until, position_ + sampler_.schedule().stretch), &sink);
      if (pause && pause()) return;
    }
  }

  ChainReport report() const {
    ChainReport report = replicas_.report();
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
    const std::uint64_t reached = saved.report.position;
    Unpacker::require(snapshot_.best.graph.size() == sampler_.target().size() &&
                      reached - snapshot_.position < longest_replay);
    Unpacker in(saved.kernel);
    kernel_->restore(in, saved.report.kernel_version);
    Unpacker::require(in.rest().empty());
    begin_round();
    while (position_ < reached) stretch(reached, nullptr);
  }

  void begin_round() {
    position_ = snapshot_.position;
    boundary_ = warmup_.next_boundary(snapshot_);
    replicas_.begin(snapshot_);
  }

  void end_round() {
    replicas_.finish(snapshot_);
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
      if (sink != nullptr) {
        Draw& draw = replicas_.current();
        draw.iteration = iteration;
        sink->record(draw);
      }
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
