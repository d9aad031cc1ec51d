// Run::start(), resume() and follow(): from settings and callbacks to the runner.
#include "app/api/room.hpp"
#include "app/api/runs/run_contents.hpp"
#include "app/api/runs/same_plan.hpp"
#include "app/api/settings/auto/auto_plan.hpp"
#include "app/api/settings/run_settings.hpp"
#include "cerise/error.hpp"
#include "io/store/directory_store.hpp"
#include "io/store/layout.hpp"
#include "io/store/memory_store.hpp"
#include "io/store/plan/resolved_config.hpp"
#include "io/store/run_directory.hpp"

namespace cerise {
namespace {

class GivenRanks : public Ranks {
 public:
  explicit GivenRanks(const Processes& processes) : processes_(processes) {
    if (rank() < 0 || rank() >= count() || (count() > 1 && !processes.maximum)) {
      throw InputError("several processes need ranks from 0, and a way to find their maximum");
    }
  }

  int rank() const final { return processes_.rank; }
  int count() const final { return processes_.count; }
  std::uint64_t maximum(std::uint64_t value) override {
    return count() > 1 ? processes_.maximum(value) : value;
  }

 private:
  Processes processes_;
};

// One call that samples. Its time limit counts the reading of the data too.
class SamplingCall {
 public:
  SamplingCall(const Callbacks& callbacks, const Processes& processes)
      : callbacks_(callbacks), ranks_(processes) {}

  // Reads and checks the input. When that fails, so do the ranks that wait for this one.
  void prepare(const Settings& settings, std::string_view operation,
               const std::function<void(const Options&)>& read) {
    if (!ranks_.leads()) throw InputError("only the process of rank 0 starts or resumes a run");
    ranks_.before_next_step([&] {
      const Options options(settings, operation, callbacks_);
      if (options.given("iterations") && options.given("max-iterations")) {
        options.log().warning("--iterations fixes the length, so --max-iterations has no effect");
      }
      read(options);
      get_ready(options);
    });
  }

  Run sample(const std::shared_ptr<RunStore>& store,
             const std::function<RunOutcome(const Execution&, const Log&)>& steps) {
    const Log log{
        {watched(callbacks_.detail)}, {watched(callbacks_.note)}, {watched(callbacks_.warning)}};
    RunOutcome outcome;
    try {
      outcome = steps(execution_, log);
    } catch (const InputError&) {
      throw;
    } catch (const std::runtime_error& failure) {
      std::error_code ignored;
      const std::filesystem::path& directory = store->directory();
      if (callback_threw_ || directory.empty() || !exists(directory / kPlanName, ignored)) throw;
      throw std::runtime_error(std::string(failure.what()) +
                               ". The run is safe up to its last checkpoint; once the cause is "
                               "mended, continue it with: " +
                               resume_command_line(directory));
    }
    if (outcome.end != RunEnd::finished) log.warning(stop_in_words(outcome.end, *store));
    return RunContents::make(store, std::move(outcome));
  }

  // The first rank says why the run failed, unless the failure is this one's.
  void follow(const std::filesystem::path& directory, const Settings& settings) {
    ranks_.before_next_step([&] { get_ready(Options(settings, "run", callbacks_)); });
    try {
      follow_run(directory, execution_);
    } catch (const OtherRankFailed& failure) {
      log_of(callbacks_).detail(failure.what());
    }
  }

 private:
  static std::string stop_in_words(RunEnd end, const RunStore& store) {
    const std::string cause =
        end == RunEnd::interrupted ? "interrupted" : "the time limit is reached";
    if (store.directory().empty()) return cause + "; the run is unfinished, and can be resumed";
    return cause +
           "; the run is unfinished and has a checkpoint. `cerise summarize` tells what is known "
           "so far. Continue it with:\n  " +
           resume_command_line(store.directory());
  }

  // The caller's own exception, such as that of an interrupt, must reach it unchanged.
  template <class Return, class... Parameters>
  std::function<Return(Parameters...)> watched(
      const std::function<Return(Parameters...)>& callback) {
    if (!callback) return {};
    return [this, &callback](Parameters... values) {
      try {
        return callback(values...);
      } catch (...) {
        callback_threw_ = true;
        throw;
      }
    };
  }

  void get_ready(const Options& options) {
    execution_.threads = static_cast<int>(options.find<std::uint64_t>("threads").value_or(0));
    execution_.checkpoint_every = options.get<double>("checkpoint-every");
    if (const auto limit = options.find<double>("time-limit")) {
      execution_.time_limit = *limit - Seconds(RunClock::now() - started_).count();
    }
    execution_.ranks = &ranks_;
    if (callbacks_.progress) {
      execution_.callbacks.progress = [show = watched(callbacks_.progress)](
                                          const RunProgress& now) { show(shown_progress(now)); };
    }
    execution_.callbacks.interrupted = watched(callbacks_.stop);
    if (callbacks_.ready) callbacks_.ready();
  }

  const Callbacks& callbacks_;
  GivenRanks ranks_;
  RunClock::time_point started_ = RunClock::now();
  Execution execution_;
  bool callback_threw_ = false;
};

Run resume_in(const std::shared_ptr<RunStore>& store, const std::function<RunPlan()>& plan,
              const Settings& settings, const Callbacks& callbacks, const Processes& processes) {
  SamplingCall call(callbacks, processes);
  std::optional<RunLength> length;
  call.prepare(settings, "resume", [&](const Options& options) {
    require_room_to_open(store->directory());
    if (gives_plan_setting(options)) require_same_plan(options, plan());
    length = given_length(options);
  });
  return call.sample(store, [&](const Execution& execution, const Log& log) {
    return resume_run(*store, length, execution, log);
  });
}

}  // namespace

Run Run::start(const Settings& settings, const Callbacks& callbacks, const Processes& processes) {
  SamplingCall call(callbacks, processes);
  std::shared_ptr<RunStore> store = std::make_shared<MemoryStore>();
  RunPlan plan;
  RunLength length;
  call.prepare(settings, "run", [&](const Options& options) {
    if (options.given("out")) {
      require_room_for_run(options.text("out"), options.flag("overwrite"));
      store = std::make_shared<DirectoryStore>(options.text("out"), options.flag("overwrite"));
    } else if (processes.count > 1) {
      throw InputError("several processes share a run through its directory; give --out");
    }
    plan = load_plan_with_choices(options);
    length = length_of_new_run(options, plan);
  });
  return call.sample(store, [&](const Execution& execution, const Log& log) {
    return start_run(*store, std::move(plan), length, execution, log);
  });
}

Run Run::resume(const std::filesystem::path& directory, const Settings& settings,
                const Callbacks& callbacks, const Processes& processes) {
  return resume_in(
      std::make_shared<DirectoryStore>(directory), [&] { return read_plan(directory).plan; },
      settings, callbacks, processes);
}

Run Run::resume(const Run& run, const Settings& settings, const Callbacks& callbacks) {
  if (!run.directory().empty()) return resume(run.directory(), settings, callbacks);
  const auto store = std::make_shared<MemoryStore>();
  copy_run(*run.contents_->store, *store);
  return resume_in(store, [&] { return store->file()->plan; }, settings, callbacks, {});
}

void Run::follow(const std::filesystem::path& directory, const Settings& settings,
                 const Callbacks& callbacks, const Processes& processes) {
  SamplingCall(callbacks, processes).follow(directory, settings);
}

}  // namespace cerise
