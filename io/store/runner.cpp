#include "io/store/runner.hpp"

#include <algorithm>

#include "io/store/layout.hpp"
#include "io/store/resolved_config.hpp"
#include "io/store/run_directory.hpp"
#include "io/store/run_session.hpp"
#include "io/write/numbers.hpp"

namespace cerise {
namespace {

void tell(const std::function<void(const std::string&)>& listener, const std::string& message) {
  if (listener && !message.empty()) listener(message);
}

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

// What one process holds while it works on a run. Preparing it is the first step of every rank.
class OpenRun {
 public:
  OpenRun(std::filesystem::path directory, const Execution& execution)
      : directory_(std::move(directory)),
        execution_(execution),
        ranks_(execution.ranks != nullptr ? *execution.ranks : alone_) {}

  RunEnd lead(const std::function<void()>& prepare) {
    ranks_.together([&] {
      prepare();
      announce();
      return shared_identity();
    });
    return session_->run(longest_);
  }

  RunEnd follow() {
    const std::uint64_t identity = ranks_.together([] { return 0; });
    ranks_.before_next_step([&] { join(identity); });
    return session_->run(0);
  }

  void create(RunPlan plan, RunLength length, bool overwrite) {
    check_run_length(plan, length);
    require_room_for_run(directory_, overwrite);
    *file_ = {length, CERISE_VERSION, std::move(plan)};
    open_session();
    file_->plan.target = session_->target().settings();
    for (const std::string& warning : session_->target().warnings()) warn(warning);
    lock_ = create_run_directory(directory_, *file_, overwrite);
    for (int chain = 0; chain < file_->plan.chains; ++chain) {
      if (session_->owns(chain)) session_->add_chain(chain, std::nullopt);
    }
  }

  // Everything that can refuse comes before the first change to the directory.
  void reopen(std::optional<RunLength> length) {
    require_run_directory(directory_);
    lock_ = RunLock::lead(directory_, directory_);
    *file_ = read_plan(directory_);
    warn(compare_resolved_config(directory_, *file_));
    std::vector<FoundCheckpoint> found = find_checkpoints();
    if (length) check_new_length(*length);
    open_session();

    if (length && *length != file_->length) change_run_length(directory_, *file_, *length);
    if (!path_exists(directory_ / kConfigName)) write_resolved_config(directory_, *file_);
    for (int chain = 0; chain < file_->plan.chains; ++chain) {
      warn(found[chain].warning);
      if (found[chain].fell_back) set_finished_mark(directory_, std::nullopt);
      adopt_checkpoint(directory_, chain, found[chain]);
      if (session_->owns(chain)) session_->add_chain(chain, std::move(found[chain].checkpoint));
    }
    if (file_->version != CERISE_VERSION) {
      note("cerise " + file_->version +
           " started this run. Version " CERISE_VERSION
           " samples the same posterior, but may continue with other draws than that would have");
    }
  }

 private:
  void note(const std::string& message) const { tell(execution_.callbacks.note, message); }
  void warn(const std::string& message) const { tell(execution_.callbacks.warning, message); }
  std::uint64_t shared_identity() const { return file_->identity / 2; }
  void open_session() { session_.emplace(directory_, file_, execution_, ranks_, started_); }

  std::vector<FoundCheckpoint> find_checkpoints() {
    std::vector<FoundCheckpoint> all;
    for (int chain = 0; chain < file_->plan.chains; ++chain) {
      FoundCheckpoint found = find_checkpoint(directory_, *file_, chain, TraceCheck::verify);
      if (found.checkpoint) report_in(*found.checkpoint, directory_, file_->plan);
      longest_ = std::max(longest_, found.iterations(file_->plan));
      shortest_ = std::min(shortest_.value_or(longest_), found.iterations(file_->plan));
      all.push_back(std::move(found));
    }
    return all;
  }

  void check_new_length(RunLength length) const {
    if (length.iterations < longest_) {
      throw InputError(directory_.string() + " already has " + counted(longest_, "iteration") +
                       ", more than the " + grouped_text(length.iterations) +
                       " asked for. The number is the run's total, and a run cannot be shortened");
    }
    check_run_length(file_->plan, length);
  }

  void join(std::uint64_t identity) {
    if (path_exists(directory_ / kPlanName)) *file_ = read_plan(directory_);
    if (shared_identity() != identity) {
      throw InputError("MPI rank " + std::to_string(ranks_.rank()) + " does not find the run of " +
                       "rank 0 in " + directory_.string() +
                       ". All ranks must name one folder on a shared file system");
    }
    lock_ = RunLock::follow(directory_);
    open_session();
    for (int chain = 0; chain < file_->plan.chains; ++chain) {
      if (!session_->owns(chain)) continue;
      session_->add_chain(chain,
                          find_checkpoint(directory_, *file_, chain, TraceCheck::trust).checkpoint);
    }
  }

  void announce() const {
    const RunPlan& plan = file_->plan;
    if (!lock_->enforced()) {
      warn("the file system of " + directory_.string() +
           " has no locks, so nothing keeps a second process from writing to this run");
    }
    if (ranks_.count() > plan.chains) {
      warn("there are more MPI ranks than chains, so some ranks stay idle");
    }
    const std::string chains = counted(plan.chains, "chain") + " on " +
                               (ranks_.count() > 1 ? counted(ranks_.count(), "MPI rank")
                                                   : counted(session_->thread_count(), "thread"));
    const std::string length = (file_->length.until_converged ? "until converged, at most " : "") +
                               counted(file_->length.iterations, "iteration");
    if (shortest_) {
      note("Resuming " + chains + " from iteration " + grouped_text(*shortest_) +
           (file_->length.until_converged ? " " : " to ") + length);
    } else {
      note("Running " + chains + " with seed " + std::to_string(plan.chain.seed) +
           ": a warm-up of " + grouped_text(plan.chain.warmup) + ", then " + length);
    }
  }

  std::filesystem::path directory_;
  const Execution& execution_;
  RunClock::time_point started_ = RunClock::now();
  Ranks alone_;
  Ranks& ranks_;
  std::shared_ptr<PlanFile> file_ = std::make_shared<PlanFile>();
  std::optional<RunLock> lock_;  // outlives the session and its threads
  std::optional<RunSession> session_;
  std::uint64_t longest_ = 0;
  std::optional<std::uint64_t> shortest_;  // nothing in a new run
};

}  // namespace

RunEnd start_run(const std::filesystem::path& directory, RunPlan plan, RunLength length,
                 bool overwrite, const Execution& execution) {
  OpenRun run(directory, execution);
  return run.lead([&] { run.create(std::move(plan), length, overwrite); });
}

RunEnd resume_run(const std::filesystem::path& directory, std::optional<RunLength> length,
                  const Execution& execution) {
  OpenRun run(directory, execution);
  return run.lead([&] { run.reopen(length); });
}

RunEnd follow_run(const std::filesystem::path& directory, const Execution& execution) {
  return OpenRun(directory, execution).follow();
}

}  // namespace cerise
