#include "sampler/cer/cer_kernel.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "cerise/error.hpp"
#include "sampler/cer/cer_replica.hpp"
#include "sampler/cer/state/score_graph.hpp"
#include "sampler/cer/tuning.hpp"
#include "sampler/cer/warmup/search.hpp"

namespace cerise {
namespace {

constexpr int cer_kernel_version = 5;

// At this power of the posterior, the modes of real tables have merged. Hotter replicas fill with
// edges, all at once, and do not come back.
constexpr double hottest_power = 0.3;

// The steps on twins that all tempered replicas together make in one iteration. Near 30 variables,
// where real tables need them most, they take most of the time. On a few variables far
// fewer are enough, and on many a ladder seldom mixes, so there its trial should cost little.
int hot_steps_in_all(int size) { return std::min(size * size / 10, 3000 / size); }

// A cold state with other ties than twins can swap only in the moments when it has none.
constexpr int swaps_a_sweep = 3;

// The barrier grows as the root of the number of parameters.
int trial_rungs(int size) { return 2 + static_cast<int>(1.7 * std::sqrt(size)); }

// With so many of its jumps accepted, a chain has landmarks on most of its posterior.
constexpr double free_share_of_jumps = 1.0 / 3.0;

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
        start_(scored_start(*target_, settings.start)),
        hot_steps_(std::max(1, hot_steps_in_all(target_->size()) / trial_rungs(target_->size()))) {
    if (start_.log_prior == impossible) {
      throw InputError("the prior excludes the starting graph; give a start that it allows");
    }
  }

  int version() const override { return cer_kernel_version; }
  const Target& target() const override { return *target_; }
  DefaultLengths default_lengths() const override { return cer_lengths(target_->size()); }
  Point start() const override { return {start_.graph}; }
  std::unique_ptr<Kernel> make_kernel_on(const Model& model) const override;

  Schedule schedule() const override {
    return {.round = std::max<std::uint64_t>(4000, std::uint64_t{100} * target_->size()),
            .stretch = 2000,
            .between_swaps = std::max<std::uint64_t>(
                1, candidates_.places_a_sweep() / hot_steps() / swaps_a_sweep),
            .search_shares = search_shares(),
            .trial_rungs = trial_rungs(target_->size()),
            .hottest = hottest_power};
  }

  // Of the walk on twins, in one iteration of a tempered replica.
  int hot_steps() const { return hot_steps_; }

  const Candidates& candidates() const { return candidates_; }
  const std::vector<double>& weights() const { return weights_; }
  const ColoredGraph& start_graph() const { return start_.graph; }

 private:
  std::shared_ptr<const Target> target_;
  Candidates candidates_;
  std::vector<double> weights_;  // by move
  ScoredGraph start_;
  int hot_steps_;
};

class CerKernel final : public Kernel {
 public:
  CerKernel(const CerKernels& shared, const Model& model)
      : shared_(shared),
        scorer_(model),
        twin_terms_(model),
        metropolis_(shared.candidates(), twin_terms_),
        judge_(std::make_unique<State>(shared.target(), scorer_)) {
    for (const Permutation& suspected : shared.target().settings().symmetry) {
      if (!suspected.moved().empty()) saved_.symmetries.push_back(suspected);
    }
  }

  std::unique_ptr<Replica> make_replica() override {
    return make_cer_replica({shared_.candidates(), shared_.start_graph(), shared_.hot_steps(),
                             scorer_, twin_terms_, metropolis_, now_.tallies,
                             std::bind_front(&CerKernel::search, this)});
  }

  void begin_round(const Round& round, const Replica& cold) override {
    now_ = saved_;
    metropolis_.configure(shared_.weights(), {size(), now_.symmetries, now_.history});
    peak_.reset();
    if (round.warming_up && Landmarks::are_kept(size())) peak_ = running_model(cold);
  }

  void observe(const Replica& cold) override {
    if (peak_ && cold.score().log_posterior() > peak_->log_posterior() + least_rise_of_peak) {
      peak_ = running_model(cold);
    }
  }

  void end_round(const Round& round, const Point& before, const Point& after) override {
    saved_ = now_;
    if (peak_) saved_.history.landmarks.add({*peak_});
    // The first round only leads away from the start.
    if (round.warming_up && round.index > 0) saved_.history.observe(before.graph, after.graph);
  }

  bool jumps_freely() const override {
    const MoveTally& jumps = saved_.tallies.moves[find_move("jump")];
    return static_cast<double>(jumps.accepted) >
           free_share_of_jumps * static_cast<double>(jumps.proposed);
  }

  void end_warmup() override { saved_.tallies.moves = Tallies().moves; }

  // The candidates stay those of the target's model: they only shape proposals.
  void notice_new_data() override {
    scorer_.forget();
    twin_terms_.forget();
  }

  ScoredGraph rescored(ScoredGraph running) const override {
    if (judge_->load(running.graph) != Weighing::enough) return running;
    return {std::move(running.graph), judge_->score().log_likelihood, judge_->score().log_prior};
  }

  std::vector<MoveTally> tallies() const override {
    std::vector<MoveTally> moves;
    for (std::size_t i = 0; i < shared_.weights().size(); ++i) {
      if (shared_.weights()[i] > 0.0) moves.push_back(now_.tallies.moves[i]);
    }
    return moves;
  }

  std::uint64_t numerical_failures() const override { return now_.tallies.numerical_failures; }
  void save(Packer& out) const override { pack_tuning(out, saved_); }
  void restore(Unpacker& in, int version) override { saved_ = unpack_tuning(in, size(), version); }

 private:
  void search(State& state, int stage, std::uint64_t iterations, Random& random,
              const std::function<void()>& visited) {
    const auto leave_landmark = [&] {
      visited();
      const Score& score = state.score();
      if (peak_)
        now_.history.landmarks.add({{state.graph(), score.log_likelihood, score.log_prior}});
    };
    SearchState search({shared_.target(), shared_.candidates(), shared_.start_graph(),
                        shared_.weights(), state, metropolis_, random, now_.symmetries,
                        now_.history, twin_terms_, leave_landmark});
    run_search_stage(stage, search, iterations);
    now_.tallies.numerical_failures += search.numerical_failures();
  }

  int size() const { return shared_.target().size(); }

  const CerKernels& shared_;
  ClassScorer scorer_;
  TwinTerms twin_terms_;
  Metropolis metropolis_;
  std::unique_ptr<State> judge_;     // scores whole graphs
  Tuning saved_, now_;               // at the start of the round, and since
  std::optional<ScoredGraph> peak_;  // of this round, while landmarks are kept
};

std::unique_ptr<Kernel> CerKernels::make_kernel_on(const Model& model) const {
  return std::make_unique<CerKernel>(*this, model);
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
          .thin = size <= 6 ? 50 : sweep,
          .least_thin = static_cast<std::uint64_t>(size <= 10 ? 1 : size),
          .first_check = std::max<std::uint64_t>(size <= 6 ? 1'000'000 : 200'000, 200 * sweep),
          .cap = std::max<std::uint64_t>(16'000'000, 8'000 * sweep)};
}

std::vector<std::string> cer_move_names() {
  std::vector<std::string> names;
  for (const MoveDefinition& definition : move_definitions()) names.push_back(definition.name);
  return names;
}

}  // namespace cerise
