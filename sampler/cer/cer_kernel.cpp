#include "sampler/cer/cer_kernel.hpp"

#include <algorithm>
#include <cmath>

#include "cerise/error.hpp"
#include "sampler/cer/state/score_graph.hpp"
#include "sampler/cer/tuning.hpp"
#include "sampler/cer/warmup/search.hpp"

namespace cerise {
namespace {

constexpr int cer_kernel_version = 1;

// On more variables a useful ladder needs so many rungs that a longer plain run does better.
constexpr int largest_tempered_size = 16;

// Well above the rounding that a running score gathers in a round.
constexpr double least_rise_of_peak = 1e-7;

ScoredGraph scored_start(const Target& target, const std::optional<ColoredGraph>& given) {
  if (!given) {
    return score_graph(target, target.constraints().sparse_start(target.model().variables()));
  }
  try {
    return score_graph(target, *given);
  } catch (const InputError& error) {
    throw InputError(std::string("cannot start from this graph: ") + error.what());
  }
}

class CerKernels final : public KernelFactory {
 public:
  CerKernels(std::shared_ptr<const Target> target, const ChainSettings& settings)
      : target_(std::move(target)),
        candidates_(*target_),
        weights_(move_weights(*target_, settings.moves)),
        start_(scored_start(*target_, settings.start)) {
    if (start_.log_prior == impossible) {
      throw InputError("the prior excludes the starting graph; give a start that it allows");
    }
  }

  int version() const override { return cer_kernel_version; }
  const Target& target() const override { return *target_; }
  DefaultLengths default_lengths() const override { return cer_lengths(target_->size()); }
  Point start() const override { return {start_.graph}; }
  std::unique_ptr<Kernel> make_kernel() const override;

  Schedule schedule() const override {
    return {.round = std::max<std::uint64_t>(4000, std::uint64_t{100} * target_->size()),
            .stretch = 2000,
            .between_swaps = 16,
            .search_shares = search_shares(),
            .may_temper = target_->size() <= largest_tempered_size};
  }

  const Candidates& candidates() const { return candidates_; }
  const std::vector<double>& weights() const { return weights_; }
  const ColoredGraph& start_graph() const { return start_.graph; }

 private:
  std::shared_ptr<const Target> target_;
  Candidates candidates_;
  std::vector<double> weights_;  // by move, before any adaptation
  ScoredGraph start_;
};

class CerKernel final : public Kernel {
 public:
  explicit CerKernel(const CerKernels& shared)
      : shared_(shared),
        scorer_(shared.target().model()),
        metropolis_(shared.candidates()),
        judge_(std::make_unique<State>(shared.target(), scorer_)),
        saved_{shared.weights()} {}

  std::unique_ptr<Replica> make_replica() override { return std::make_unique<CerReplica>(*this); }

  void begin_round(const Round& round, const Replica& cold) override {
    now_ = saved_;
    metropolis_.configure(now_.weights, {size(), now_.symmetries, now_.history});
    peak_.reset();
    if (round.warming_up && History::keeps_landmarks(size())) peak_ = running_model(cold);
  }

  void observe(const Replica& cold) override {
    if (peak_ && cold.score().log_posterior() > peak_->log_posterior() + least_rise_of_peak) {
      peak_ = running_model(cold);
    }
  }

  void end_round(const Round& round, const Point& before, const Point& after) override {
    saved_ = now_;
    if (peak_) saved_.history.add_landmark(*peak_);
    // The first round only leads away from the start.
    if (round.warming_up && round.index > 0) saved_.history.observe(before.graph, after.graph);
  }

  // A move that is hardly ever accepted keeps a tenth of its weight, so none is lost.
  void end_warmup() override {
    Tallies& tallies = saved_.tallies;
    for (std::size_t i = 0; i < saved_.weights.size(); ++i) {
      const double rate = (static_cast<double>(tallies.accepted[i]) + 1.0) /
                          (static_cast<double>(tallies.proposed[i]) + 100.0);
      saved_.weights[i] = shared_.weights()[i] * std::clamp(std::sqrt(rate / 0.01), 0.1, 2.0);
    }
    tallies = {.numerical_failures = tallies.numerical_failures};
  }

  ScoredGraph rescored(ScoredGraph running) const override {
    if (judge_->load(running.graph) != Weighing::enough) return running;
    return {std::move(running.graph), judge_->score().log_likelihood, judge_->score().log_prior};
  }

  std::vector<MoveTally> tallies() const override {
    std::vector<MoveTally> moves;
    for (std::size_t i = 0; i < now_.weights.size(); ++i) {
      if (now_.weights[i] <= 0.0) continue;
      moves.push_back(
          {move_definitions()[i].name, now_.tallies.proposed[i], now_.tallies.accepted[i]});
    }
    return moves;
  }

  std::uint64_t numerical_failures() const override { return now_.tallies.numerical_failures; }
  void save(Packer& out) const override { pack_tuning(out, saved_); }
  void restore(Unpacker& in, int /*version*/) override { unpack_tuning(in, size(), saved_); }

 private:
  class CerReplica final : public Replica {
   public:
    explicit CerReplica(CerKernel& kernel)
        : kernel_(kernel), state_(kernel.shared_.target(), kernel.scorer_) {}

    void load(const Point& point) override {
      const Weighing loaded = state_.load(point.graph);
      Unpacker::require(loaded != Weighing::outside);
      // A graph at the edge of double precision can be scored in one order and not in another.
      if (loaded == Weighing::numerical_failure) state_.load(kernel_.shared_.start_graph());
    }

    Point point() const override { return {state_.graph()}; }
    Score score() const override { return state_.score(); }

    bool step(Random& random, double beta) override {
      Tallies& tallies = beta == 1.0 ? kernel_.now_.tallies : kernel_.hot_tallies_;
      return kernel_.metropolis_.step(state_, random, tallies, {.beta = beta});
    }

    void search(int stage, std::uint64_t iterations, Random& random,
                const std::function<void()>& visited) override {
      const CerKernels& shared = kernel_.shared_;
      Tuning& tuning = kernel_.now_;
      const auto leave_landmark = [&] {
        visited();
        if (kernel_.peak_) tuning.history.add_landmark(running_model(*this));
      };
      SearchState search({shared.target(), shared.candidates(), shared.start_graph(),
                          tuning.weights, state_, kernel_.metropolis_, random, tuning.symmetries,
                          tuning.history, leave_landmark});
      run_search_stage(stage, search, iterations);
      tuning.tallies.numerical_failures += search.numerical_failures();
    }

   private:
    CerKernel& kernel_;
    State state_;
  };

  int size() const { return shared_.target().size(); }

  const CerKernels& shared_;
  ClassScorer scorer_;
  Metropolis metropolis_;
  std::unique_ptr<State> judge_;  // scores whole graphs
  Tuning saved_, now_;            // at the start of the round, and since
  Tallies hot_tallies_;
  std::optional<ScoredGraph> peak_;  // of this round, while landmarks are kept
};

std::unique_ptr<Kernel> CerKernels::make_kernel() const {
  return std::make_unique<CerKernel>(*this);
}

}  // namespace

std::shared_ptr<const KernelFactory> cer_kernels(std::shared_ptr<const Target> target,
                                                 const ChainSettings& settings) {
  return std::make_shared<CerKernels>(std::move(target), settings);
}

DefaultLengths cer_lengths(int size) {
  // About the number of proposals in which every part of a sparse graph gets its turn.
  const std::uint64_t sweep = 10 * static_cast<std::uint64_t>(std::max(size, 2));
  // Draws of a few variables are cheap, and many of them give probabilities to two digits.
  return {.warmup = size <= 5 ? 60'000 : std::max<std::uint64_t>(400'000, 1'600 * sweep),
          .thin = size <= 6 ? 50 : 2 * sweep,
          .least_thin = static_cast<std::uint64_t>(size <= 10 ? 1 : size),
          .first_check = std::max<std::uint64_t>(size <= 6 ? 1'000'000 : 500'000, 500 * sweep),
          .cap = std::max<std::uint64_t>(16'000'000, 8'000 * sweep)};
}

std::vector<std::string> cer_move_names() {
  std::vector<std::string> names;
  for (const MoveDefinition& definition : move_definitions()) names.push_back(definition.name);
  return names;
}

}  // namespace cerise
