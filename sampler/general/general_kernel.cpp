#include "sampler/general/general_kernel.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "cerise/error.hpp"
#include "sampler/general/columns/cluster_sweep.hpp"
#include "sampler/general/columns/pair_sweep.hpp"
#include "sampler/general/general_memory.hpp"
#include "sampler/general/start/first_point.hpp"
#include "sampler/general/start/group_start.hpp"
#include "sampler/general/state/stand_in.hpp"
#include "sampler/general/ties/laplace.hpp"

namespace cerise {
namespace {

constexpr int general_kernel_version = 5;
// Far from the posterior, overrelaxed values would swing for long, and all pairs need a look.
constexpr std::uint64_t sweeps_of_start = 8;

// Unless entries of K are tied, an ordinal variable's scale is drawn anew with its latent values.
Statistics statistics_of(const Model& model, const GeneralSpace& space) {
  Statistics statistics(model);
  if (space.orbits().empty() || space.ties_partial_correlations())
    statistics.take_units(space.size());
  return statistics;
}

class GeneralKernels final : public KernelFactory {
 public:
  GeneralKernels(std::shared_ptr<const Target> target, const ChainSettings& settings)
      : target_(std::move(target)),
        space(*target_),
        statistics(statistics_of(target_->model(), space)),
        sites(space, statistics),
        regions(space.layout().has_groups() ? std::vector<Region>() : leap_regions(space.orbits())),
        clusters(correlated_clusters(space, statistics)),
        close_pairs(sites.rivals.variables() > 0),
        thin(settings.thin),
        start_is_given(settings.start.has_value()) {
    ColoredGraph graph = settings.start ? *settings.start : space.sparsest_graph();
    try {
      if (settings.start && space.layout().has_groups()) graph = graph_for_each_group(space, graph);
      space.require_member(graph);
    } catch (const InputError& error) {
      throw InputError(std::string("cannot start from this graph: ") + error.what());
    }
    OrbitGraph structure(space);
    structure.load(graph);
    if (structure.log_prior() == impossible) {
      throw InputError("the prior excludes the starting graph; give a start that it allows");
    }
    start_ = diagonal_point(graph, statistics);
    for (int v = 0; v < space.size(); ++v) unmoved += space.orbits().moves(v) ? 0 : 1;
  }

  int version() const override { return general_kernel_version; }
  const Target& target() const override { return *target_; }
  Point start() const override { return start_; }
  std::unique_ptr<Kernel> make_kernel_on(const Model& model) const override;
  DefaultLengths default_lengths() const override {
    return general_lengths(space.layout().variables(), has_symmetry());
  }

  // A round starts by inverting K anew, which costs about a sweep.
  Schedule schedule() const override {
    const double cube = std::pow(space.size() + 20.0, 3) * (has_symmetry() ? 30 : 1);
    const auto sweeps_in_a_few_milliseconds = static_cast<std::uint64_t>(1 + 1e7 / cube);
    return {.round = 32 + sweeps_in_a_few_milliseconds, .stretch = sweeps_in_a_few_milliseconds};
  }

  bool has_symmetry() const { return !space.orbits().empty(); }
  bool has_averages() const { return unmoved > 1; }

 private:
  std::shared_ptr<const Target> target_;
  Point start_;

 public:
  GeneralSpace space;
  Statistics statistics;
  JumpSites sites;
  std::vector<Region> regions;
  std::vector<Cluster> clusters;
  bool close_pairs;
  std::uint64_t thin;
  bool start_is_given;
  int unmoved = 0;
};

class GeneralKernel final : public Kernel {
 public:
  GeneralKernel(const GeneralKernels& shared, const Model& model)
      : shared_(shared),
        model_(model),
        state_(shared.space),
        columns_(shared.space.size()),
        pairs_(shared.space.size()) {
    if (shared.has_symmetry() || (shared.close_pairs && state_.size() <= most_colors_at_once))
      saved_.tuning.emplace(shared.sites, shared.space, shared.statistics);
  }

  // There is no tempering, so all replicas are the one state.
  std::unique_ptr<Replica> make_replica() override { return std::make_unique<Handle>(*this); }

  void begin_round(const Round& round, const Replica& /*cold*/) override {
    now_ = saved_;
    now_.flips.failures += lost_values_ ? 1 : 0;
    warming_up_ = round.warming_up;
    if (warming_up_ || !shared_.has_averages()) return;
    if (!averager_) averager_.emplace(state_.size());
    if (!now_.owed_averages.empty()) averager_->unpack(std::exchange(now_.owed_averages, {}));
  }
  void observe(const Replica& /*cold*/) override {}
  void end_round(const Round& /*round*/, const Point& /*before*/, const Point& /*after*/) override {
    saved_ = now_;
    if (averager_) saved_.owed_averages = averager_->pack();
  }
  void end_warmup() override { saved_.end_warmup(); }

  void notice_new_data() override { own_statistics_ = statistics_of(model_, shared_.space); }

  ScoredGraph rescored(ScoredGraph running) const override { return running; }
  void complete(Draw& draw) const override {
    round_values(draw.values, state_, shared_.statistics.nu);
    draw.edge_averages = averages_;
  }

  std::vector<MoveTally> tallies() const override {
    std::vector<MoveTally> moves;
    const auto add = [&](bool used, const char* name, const MoveCounts& counts) {
      if (used) moves.push_back({name, counts.proposed, counts.accepted});
    };
    add(shared_.has_averages() || now_.flips.proposed > 0, "column", now_.flips);
    add(now_.pairs.proposed > 0, "pair", now_.pairs);
    add(now_.star_jumps.proposed > 0, "star-jump", now_.star_jumps);
    add(now_.star_values.proposed > 0, "star-values", now_.star_values);
    add(now_.tuning.has_value(), shared_.has_symmetry() ? "orbit-jump" : "jump", now_.jumps);
    add(now_.tuning.has_value(), "hamiltonian", now_.paths);
    add(!shared_.regions.empty(), "leap", now_.leaps);
    return moves;
  }
  std::uint64_t numerical_failures() const override { return now_.failures(); }

  void save(Packer& out) const override { saved_.save(out); }
  void restore(Unpacker& in, int version) override {
    // Version 3 stored a tuning even where there are too many variables to use it.
    const bool is_unused = version == 3 && shared_.close_pairs && !saved_.tuning;
    if (is_unused) saved_.tuning.emplace(shared_.sites, shared_.space, shared_.statistics);
    saved_.restore(in, version, shared_.space, shared_.has_averages());
    if (is_unused) saved_.tuning.reset();
  }

 private:
  struct Handle final : Replica {
    explicit Handle(GeneralKernel& owner) : kernel(owner) {}
    void load(const Point& point) override { kernel.load(point); }
    Point point() const override { return kernel.state_.point(); }
    Score score() const override { return kernel.state_.score(kernel.statistics()); }
    bool step(Random& random, double /*beta*/) override {
      kernel.sweep(random);
      return true;
    }
    // The schedule has no stage of search.
    void search(int /*stage*/, std::uint64_t /*iterations*/, Random& /*random*/,
                const std::function<void()>& /*visited*/) override {}
    GeneralKernel& kernel;
  };

  const Statistics& statistics() const {
    return own_statistics_ ? *own_statistics_ : shared_.statistics;
  }

  void load(const Point& point) {
    const ColoredGraph& graph = point.graph;
    Unpacker::require(std::ssize(point.values) ==
                      graph.vertex_class_count() + graph.edge_class_count());
    try {
      shared_.space.require_member(graph);
    } catch (const InputError& error) {
      throw DamageError(error.what());
    }
    lost_values_ = !state_.load(point);
    // Only a K at the edge of double precision loses its Cholesky factor.
    if (lost_values_) state_.load(diagonal_point(graph, statistics()));
  }

  void leave_start(Random& random) {
    if (shared_.space.layout().has_groups()) {
      find_group_start(state_, model_, shared_.start_is_given, random);
    } else if (shared_.start_is_given) {
      fit_values(state_, statistics(), random);
    } else if (shared_.has_symmetry()) {
      find_untied_start(state_, statistics(), random);
    } else {
      draw_start(state_, statistics(), random);
    }
  }

  void sweep(Random& random) {
    const Statistics& statistics = this->statistics();
    if (now_.sweeps == 0) leave_start(random);
    EdgeAverager* averager = averager_ ? &*averager_ : nullptr;
    if (shared_.unmoved > 0 || shared_.space.frees_untied_entries()) {
      const bool has_left_start = now_.sweeps >= sweeps_of_start;
      if (warming_up_ && has_left_start) now_.columns = ColumnPlan::suiting(state_);
      columns_.run(state_, statistics, random, now_.flips,
                   {.averages = averager,
                    .overrelaxes = has_left_start,
                    .plan = now_.columns,
                    .number = now_.sweeps});
      if (shared_.close_pairs && shared_.unmoved > 1)
        pairs_.run(state_, statistics, random, now_.pairs);
    }
    sweep_clusters(shared_.clusters, now_.columns, now_.sweeps, state_, statistics, random,
                   now_.flips);
    if (!shared_.regions.empty()) {
      const Region& region = shared_.regions[now_.sweeps % shared_.regions.size()];
      leap(region, state_, statistics, random, now_.leaps);
    }
    if (now_.tuning && (warming_up_ || now_.sweeps == 0)) now_.tuning->observe(state_, statistics);
    if (now_.tuning && !now_.tuning->is_idle()) {
      if (!tied_moves_) tied_moves_.emplace(state_);
      now_.tuning->run({*tied_moves_, statistics, now_.sweeps, warming_up_, random, now_.star_jumps,
                        now_.star_values, now_.jumps, now_.paths});
    }
    ++now_.sweeps;
    now_.sampled += warming_up_ ? 0 : 1;
    if (averager != nullptr) average_edges(*averager);
  }

  // Jumps have no conditional probabilities, so their edges count as they are.
  void average_edges(EdgeAverager& averager) {
    const SymmetryOrbits& orbits = shared_.space.orbits();
    for (int u = 0; u < state_.size() && !orbits.empty(); ++u) {
      state_.structure.for_neighbors(u, [&](int v) {
        if (u < v && orbits.of(u, v) >= 0) averager.add(u, v, 1.0);
      });
    }
    if (now_.sampled % shared_.thin != 0) return;
    averages_ = averager.take(now_.sampled / shared_.thin, shared_.thin);
  }

  const GeneralKernels& shared_;
  const Model& model_;
  std::optional<Statistics> own_statistics_;  // once the model differs from the target's
  GeneralState state_;
  ColumnSweep columns_;
  PairSweep pairs_;
  std::optional<TiedMoves> tied_moves_;   // once they are used, since they hold several matrices
  GeneralMemory saved_, now_;             // at the start of the round, and since
  std::optional<EdgeAverager> averager_;  // once warm-up is over
  bool warming_up_ = false;
  bool lost_values_ = false;
  EdgeAverages averages_;  // of the latest draw
};

std::unique_ptr<Kernel> GeneralKernels::make_kernel_on(const Model& model) const {
  return std::make_unique<GeneralKernel>(*this, model);
}

}  // namespace

std::shared_ptr<const KernelFactory> general_kernels(std::shared_ptr<const Target> target,
                                                     const ChainSettings& settings) {
  if (settings.temperatures > 1 || !settings.moves.empty()) {
    throw InputError("the general space has no tempering and no choice of moves");
  }
  if (!is_zero_off_diagonal(target->model().prior().scale)) {
    throw InputError("the general space needs a diagonal scale matrix");
  }
  if (const TargetSettings& ties = target->settings();
      target->model().layout().has_groups() && proposes_ties(ties) &&
      (ties.prior != default_prior(Space::general) || ties.ties_partial_correlations)) {
    throw InputError("ties within groups need the prior 'orbits', and are between entries of K");
  }
  return std::make_shared<GeneralKernels>(std::move(target), settings);
}

double general_log_prior(const Target& target, const ColoredGraph& graph) {
  const GeneralSpace space(target);
  space.require_member(graph);
  OrbitGraph structure(space);
  structure.load(graph);
  return structure.log_prior();
}

}  // namespace cerise
