// The library's Data, run() and resume(), in terms of what the program itself uses.
#include "cerise/run.hpp"

#include <random>

#include "app/api/kernels.hpp"
#include "app/api/runs/runner.hpp"
#include "cerise/error.hpp"
#include "io/read/data.hpp"
#include "io/read/scale_file.hpp"
#include "io/store/directory_store.hpp"
#include "sampler/chain/defaults.hpp"

namespace cerise {

struct DataContents {
  LoadedData loaded;
  OptionTexts sources;

  static const DataContents& of(const Data& data) { return *data.contents_; }
};

namespace {

std::string recorded_path(const std::filesystem::path& path) {
  return path == "-" ? path.string() : std::filesystem::absolute(path).lexically_normal().string();
}

DataContents contents_of_table(const std::filesystem::path& file, const DataSettings& settings) {
  DataOptions options;
  options.path = file.string();
  options.center = settings.center;
  options.standardize = settings.standardize;
  options.drop_missing = settings.drop_missing;
  options.columns = settings.columns;
  options.exclude = settings.exclude;

  DataContents contents{load_data(options), {{"data", recorded_path(file)}}};
  if (settings.standardize) contents.sources.emplace_back("standardize", "true");
  if (settings.drop_missing) contents.sources.emplace_back("drop-missing", "true");
  for (const std::string& item : settings.columns) contents.sources.emplace_back("columns", item);
  for (const std::string& item : settings.exclude) contents.sources.emplace_back("exclude", item);
  return contents;
}

RunPlan plan_of_settings(const DataContents& data, const RunSettings& settings) {
  if (settings.space != "colored" && settings.space != "uncolored") {
    throw InputError("the space is colored or uncolored, not '" + settings.space + "'");
  }
  RunPlan plan;
  plan.sample = data.loaded.sample;
  const VariableIndex variables(plan.sample.variables, data.loaded.left_out);
  plan.wishart = {settings.delta, read_scale(settings.scale, plan.sample, variables)};
  plan.target.space = settings.space == "colored" ? Space::colored : Space::uncolored;
  plan.target.prior = settings.prior;
  plan.target.prior_parameters = settings.prior_parameters;
  const DefaultLengths lengths = default_lengths(plan.target.space, variables.size());
  plan.chains = settings.chains;
  plan.chain.seed = settings.seed.value_or(std::random_device()() % 1'000'000'000);
  plan.chain.warmup = settings.warmup.value_or(lengths.warmup);
  plan.chain.thin =
      settings.thin.value_or(default_thin(lengths, variables.size(), settings.iterations));
  plan.sources = data.sources;
  plan.sources.emplace_back(
      "scale", scale_names_file(settings.scale) ? recorded_path(settings.scale) : settings.scale);
  return plan;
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

Data::Data(const std::filesystem::path& file, const DataSettings& settings)
    : contents_(std::make_shared<const DataContents>(contents_of_table(file, settings))) {}

const std::vector<std::string>& Data::variables() const {
  return contents_->loaded.sample.variables;
}

std::int64_t Data::rows() const { return contents_->loaded.sample.rows; }

const std::vector<std::string>& Data::warnings() const { return contents_->loaded.report.warnings; }

bool run(const Data& data, const std::filesystem::path& directory, const RunSettings& settings,
         const RunControl& control) {
  RunPlan plan = plan_of_settings(DataContents::of(data), settings);
  const RunLength length{
      settings.iterations.value_or(default_lengths(plan.target.space, plan.sample.size()).cap),
      !settings.iterations};
  DirectoryStore store(directory);
  return start_run(store, std::move(plan), length, execution_of_control(control),
                   {.warning = {control.warning}})
             .end == RunEnd::finished;
}

bool resume(const std::filesystem::path& directory, std::optional<std::uint64_t> iterations,
            const RunControl& control) {
  const auto length = iterations ? std::optional(RunLength{*iterations, false}) : std::nullopt;
  DirectoryStore store(directory);
  return resume_run(store, length, execution_of_control(control), {.warning = {control.warning}})
             .end == RunEnd::finished;
}

}  // namespace cerise
