// run() and resume(), which take structs in place of settings by name.
#include "app/api/runs/runner.hpp"
#include "app/api/settings/run_settings.hpp"
#include "cerise/error.hpp"
#include "cerise/run.hpp"
#include "io/store/directory_store.hpp"

namespace cerise {
namespace {

Settings settings_by_name(const Data& data, const RunSettings& settings) {
  Settings named(data, {{"delta", settings.delta},
                        {"scale", settings.scale},
                        {"space", settings.space},
                        {"chains", settings.chains}});
  if (!settings.prior.empty()) named.set("prior", settings.prior);
  if (settings.seed) named.set("seed", *settings.seed);
  if (settings.warmup) named.set("warmup", *settings.warmup);
  if (settings.iterations) named.set("iterations", *settings.iterations);
  if (settings.thin) named.set("thin", *settings.thin);
  return named;
}

Execution execution_of_control(const RunControl& control) {
  if (control.threads < 0) throw InputError("threads cannot be negative; 0 uses all cores");
  if (!(control.checkpoint_every > 0)) throw InputError("checkpoint_every must be above 0");
  Execution execution;
  execution.threads = control.threads;
  execution.checkpoint_every = control.checkpoint_every;
  execution.time_limit = control.time_limit;
  execution.callbacks.interrupted = control.stop;
  return execution;
}

}  // namespace

bool run(const Data& data, const std::filesystem::path& directory, const RunSettings& settings,
         const RunControl& control) {
  const Options options(settings_by_name(data, settings), "run");
  RunPlan plan = load_plan(options);
  plan.target.prior_parameters = settings.prior_parameters;
  const RunLength length = length_of_new_run(options, plan);
  DirectoryStore store(directory);
  const Log log{.warning = {control.warning}};
  return start_run(store, std::move(plan), length, execution_of_control(control), log).end ==
         RunEnd::finished;
}

bool resume(const std::filesystem::path& directory, std::optional<std::uint64_t> iterations,
            const RunControl& control) {
  const auto length = iterations ? std::optional(RunLength{*iterations, false}) : std::nullopt;
  DirectoryStore store(directory);
  const Log log{.warning = {control.warning}};
  return resume_run(store, length, execution_of_control(control), log).end == RunEnd::finished;
}

}  // namespace cerise
