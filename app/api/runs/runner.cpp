#include "app/api/runs/runner.hpp"

#include <algorithm>

#include "app/api/kernels.hpp"
#include "app/api/room.hpp"
#include "app/api/runs/run_summaries.hpp"
#include "app/api/runs/search_stage.hpp"
#include "cerise/stopped.hpp"
#include "io/store/directory_store.hpp"
#include "io/store/layout.hpp"
#include "io/system/resources.hpp"
#include "io/text/numbers.hpp"
#include "sampler/augment/augmentation.hpp"

namespace cerise {
namespace {

void check_run_length(const RunPlan& plan, RunLength length) {
  if (plan.chains < 1 || plan.chains > kMostChains) {
    throw InputError("a run has from 1 to " + counted(kMostChains, "chain"));
  }
  if (plan.chain.thin == 0) throw InputError("thin must be at least 1");
  if (std::max(length.iterations, plan.chain.warmup) > kMostIterations) {
    throw InputError("a run has at most " + counted(kMostIterations, "iteration"));
  }
  if (length.iterations < plan.chain.thin) {
    throw InputError("with thin = " + std::to_string(plan.chain.thin) + ", " +
                     counted(length.iterations, "iteration") +
                     " would record no draw; ask for more iterations or a smaller --thin");
  }
}

Execution logging_checkpoints(Execution execution, const Log& log) {
  execution.callbacks.saved = [&log](const Checkpoint& checkpoint) {
    log.detail("Checkpoint of chain " + std::to_string(checkpoint.chain + 1) + " after " +
               counted(checkpoint.position, "proposal") + ", with " +
               counted(checkpoint.trace.draws, "draw"));
  };
  return execution;
}

// What one process holds while it works on a run. Preparing it is the first step of every rank.
class OpenRun {
 public:
  OpenRun(RunStore& store, const Execution& execution, const Log& log)
      : store_(store),
        execution_(logging_checkpoints(execution, log)),
        log_(log),
        ranks_(execution.ranks != nullptr ? *execution.ranks : alone_) {}
  OpenRun(const OpenRun&) = delete;
  OpenRun& operator=(const OpenRun&) = delete;
  // The threads end first.
  ~OpenRun() {
    session_.reset();
    store_.release();
  }

  RunOutcome lead(const std::function<void()>& prepare) {
    ranks_.together([&] {
      set_up(prepare);
      if (early_end_ != RunEnd::finished) return kStoppedEarly;
      announce();
      return shared_identity();
    });
    if (early_end_ != RunEnd::finished) return {early_end_};
    const RunEnd end =
        session_->run(store_.file()->length, longest_,
                      [this](std::uint64_t iterations) { return check(iterations); });
    if (end != RunEnd::finished) last_check_.reset();
    if (end == RunEnd::time_limit && !session_->has_advanced()) {
      log_.warning("the run's next step takes longer than this --time-limit; allow more to go on");
    }
    return {end, std::move(last_check_)};
  }

  RunEnd follow(DirectoryStore& store) {
    const std::uint64_t identity = ranks_.together([] { return 0; });
    if (identity == kStoppedEarly) return RunEnd::time_limit;
    ranks_.before_next_step([&] { join(store, identity); });
    return session_->run(store.file()->length, 0, {});
  }

  void create(RunPlan plan, RunLength length) {
    check_run_length(plan, length);
    open_session(plan);
    plan.target = sampler_->target().settings();
    for (const std::string& warning : sampler_->target().warnings()) log_.warning(warning);
    store_.create({length, CERISE_VERSION, std::move(plan)});
    if (store_.file()->plan.pending_search) {
      session_.reset();
      if (!finish_search(std::nullopt)) return;
      open_session(store_.file()->plan);
    }
    for (int chain = 0; chain < chains(); ++chain) {
      if (session_->owns(chain)) session_->add_chain(chain, std::nullopt);
    }
  }

  // Everything that can refuse comes before the first change to the store.
  void reopen(std::optional<RunLength> length) {
    store_.claim();
    if (store_.file()->plan.pending_search) {
      if (length) check_new_length(*length);
      if (!finish_search(length)) return;
    }
    open_session(store_.file()->plan);
    std::vector<FoundCheckpoint> found = find_checkpoints();
    if (length) check_new_length(*length);

    store_.continue_from(found, length.value_or(store_.file()->length));
    for (int chain = 0; chain < chains(); ++chain) {
      log_.warning(found[chain].warning);
      if (session_->owns(chain)) session_->add_chain(chain, std::move(found[chain].checkpoint));
    }
    log_.note(notice_);
  }

 private:
  // What the first rank shares in place of the run's identity, which is less.
  static constexpr std::uint64_t kStoppedEarly = std::uint64_t{1} << 63;

  void set_up(const std::function<void()>& prepare) {
    const RunEnd end = unless_stopped(execution_, started_, prepare);
    if (end == RunEnd::finished) return;
    early_end_ = end;
    if (store_.file()) return;
    if (end == RunEnd::time_limit) throw OutOfTime();
    throw Stopped();
  }

  bool finish_search(std::optional<RunLength> length) {
    early_end_ = continue_search(store_, length, execution_, started_, log_);
    return early_end_ == RunEnd::finished;
  }

  int chains() const { return store_.file()->plan.chains; }
  std::uint64_t shared_identity() const { return store_.file()->identity / 2; }
  std::string name() const {
    return store_.directory().empty() ? "the run" : store_.directory().string();
  }

  void open_session(const RunPlan& plan) {
    const int own_chains = (plan.chains + ranks_.count() - 1) / ranks_.count();
    execution_.threads = allowed_threads(execution_.threads);
    execution_.open_chains = std::min(execution_.open_chains.value_or(own_chains),
                                      open_chains_with_room(plan, own_chains, execution_.threads));
    auto target =
        std::make_shared<const Target>(Model::stacked(plan.sample, plan.wishart), plan.target);
    auto kernels = kernels_for(std::move(target), plan.chain);
    if (plan.sample.is_augmented()) kernels = augmented_kernels(std::move(kernels), plan.sample);
    sampler_ = std::make_unique<Sampler>(std::move(kernels), plan.chain);
    session_ = std::make_unique<RunSession>(*sampler_, store_, execution_, ranks_, started_);
  }

  std::vector<FoundCheckpoint> find_checkpoints() {
    const RunPlan& plan = store_.file()->plan;
    std::vector<FoundCheckpoint> all;
    for (int chain = 0; chain < plan.chains; ++chain) {
      FoundCheckpoint found = store_.checkpoint(chain, TraceCheck::verify);
      if (found.checkpoint) {
        const int saved = report_in(*found.checkpoint, store_.directory(), plan).kernel_version;
        std::string notice = kernel_notice(saved, sampler_->kernels().version());
        if (!notice.empty()) notice_ = std::move(notice);
      }
      longest_ = std::max(longest_, found.iterations(plan));
      shortest_ = std::min(shortest_.value_or(longest_), found.iterations(plan));
      all.push_back(std::move(found));
    }
    return all;
  }

  void check_new_length(RunLength length) const {
    if (length.iterations < longest_) {
      throw InputError(name() + " already has " + counted(longest_, "iteration") +
                       ", more than the " + grouped_text(length.iterations) +
                       " asked for. The number is the run's total, and a run cannot be shortened");
    }
    check_run_length(store_.file()->plan, length);
  }

  void join(DirectoryStore& store, std::uint64_t identity) {
    if (path_exists(store.directory() / kPlanName)) store.open();
    if (!store.file() || shared_identity() != identity) {
      throw InputError("MPI rank " + std::to_string(ranks_.rank()) + " does not find the run of " +
                       "rank 0 in " + name() +
                       ". All ranks must name one folder on a shared file system");
    }
    store.follow();
    open_session(store.file()->plan);
    for (int chain = 0; chain < chains(); ++chain) {
      if (!session_->owns(chain)) continue;
      session_->add_chain(chain, store.checkpoint(chain, TraceCheck::trust).checkpoint);
    }
  }

  void announce() const {
    const RunPlan& plan = store_.file()->plan;
    const RunLength asked = store_.file()->length;
    for (const std::string& warning : store_.warnings()) log_.warning(warning);
    if (ranks_.count() > plan.chains) {
      log_.warning("there are more MPI ranks than chains, so some ranks stay idle");
    }
    const std::string chains = counted(plan.chains, "chain") + " on " +
                               (ranks_.count() > 1 ? counted(ranks_.count(), "MPI rank")
                                                   : counted(session_->thread_count(), "thread"));
    const std::string length = (asked.until_converged ? "until converged, at most " : "") +
                               counted(asked.iterations, "iteration");
    if (shortest_) {
      log_.note("Resuming " + chains + " from iteration " + grouped_text(*shortest_) +
                (asked.until_converged ? " " : " to ") + length);
    } else {
      log_.note("Running " + chains + " with seed " + std::to_string(plan.chain.seed) +
                ": a warm-up of " + grouped_text(plan.chain.warmup) + ", then " + length);
    }
  }

  // It reads the draws back from the store, so it cannot depend on how the run came by them.
  CheckResult check(std::uint64_t iterations) {
    const StoredRun run(store_, RunStatus::finished);
    if (!run.all_chains_at(iterations)) {
      throw std::runtime_error("the checkpoints in " + name() +
                               " are not the ones that this run wrote");
    }
    const Verdict& verdict = last_check_.emplace(check_run(run)).verdict;
    const CheckResult result = check_result(verdict);
    log_.note("Check after " + counted(iterations, "iteration") +
              (verdict.converged ? ": converged" : ": not converged") +
              (result == CheckResult::give_up ? ", and waiting is unlikely to help" : ""));
    for (const std::string& reason : verdict.reasons) log_.detail("  " + reason);
    return result;
  }

  RunStore& store_;
  Execution execution_;
  const Log& log_;
  RunClock::time_point started_ = RunClock::now();
  Ranks alone_;
  Ranks& ranks_;
  std::unique_ptr<Sampler> sampler_;
  std::unique_ptr<RunSession> session_;
  std::uint64_t longest_ = 0;
  std::optional<std::uint64_t> shortest_;  // nothing in a new run
  std::string notice_;
  RunEnd early_end_ = RunEnd::finished;  // in the set-up or the search
  std::optional<RunSummary> last_check_;
};

}  // namespace

RunOutcome start_run(RunStore& store, RunPlan plan, RunLength length, const Execution& execution,
                     const Log& log) {
  OpenRun run(store, execution, log);
  return run.lead([&] { run.create(std::move(plan), length); });
}

RunOutcome resume_run(RunStore& store, std::optional<RunLength> length, const Execution& execution,
                      const Log& log) {
  OpenRun run(store, execution, log);
  return run.lead([&] { run.reopen(length); });
}

RunEnd follow_run(const std::filesystem::path& directory, const Execution& execution) {
  DirectoryStore store(directory);
  const Log silent;
  return OpenRun(store, execution, silent).follow(store);
}

CheckResult check_result(const Verdict& verdict) {
  if (verdict.converged) return CheckResult::converged;
  return verdict.stalled ? CheckResult::give_up : CheckResult::go_on;
}

std::string kernel_notice(int saved_version, int version) {
  if (saved_version > version) {
    throw InputError("a later version of cerise made these draws; upgrade cerise to resume them");
  }
  if (saved_version == version) return "";
  return "An earlier version of the sampler made the draws so far. This one keeps them and samples "
         "the same posterior, but continues with other draws than that would have";
}

}  // namespace cerise
