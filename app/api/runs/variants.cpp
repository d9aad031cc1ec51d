#include "app/api/runs/variants.hpp"

#include <algorithm>
#include <sstream>
#include <stdexcept>

#include "app/api/kernels.hpp"
#include "app/api/runs/run_set.hpp"
#include "app/api/runs/runner.hpp"
#include "app/api/settings/prior_settings.hpp"
#include "app/api/settings/result_settings.hpp"
#include "cerise/error.hpp"
#include "core/algebra/auto_scale.hpp"
#include "io/store/memory_store.hpp"
#include "io/text/numbers.hpp"
#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {
namespace {

// A variant waits for convergence at most so many times as long as the run was.
constexpr std::uint64_t kPatienceOfVariants = 2;

struct PlanVariant {
  std::string label;
  RunPlan plan;
};

std::vector<std::string> words_of_list(std::string text) {
  std::ranges::replace(text, ',', ' ');
  std::istringstream stream(text);
  std::vector<std::string> words;
  for (std::string word; stream >> word && word != "none";) words.push_back(word);
  return words;
}

std::vector<double> numbers_of_list(const std::string& text, double least) {
  const SettingDefinition number{.name = "", .type = SettingType::number, .least = least};
  std::vector<double> numbers;
  for (const std::string& word : words_of_list(text))
    numbers.push_back(number.parse(word).number());
  return numbers;
}

std::vector<double> parse_deltas(const std::string& text) { return numbers_of_list(text, 2); }
std::vector<double> parse_factors(const std::string& text) { return numbers_of_list(text, 1e-12); }

Scale scale_times(const Scale& scale, double factor) {
  std::vector<double> diagonal(scale.size());
  for (int v = 0; v < scale.size(); ++v) diagonal[v] = factor * scale(v, v);
  if (scale.is_diagonal()) return Scale(std::move(diagonal));
  Matrix full = scale.dense();
  for (int u = 0; u < scale.size(); ++u) {
    for (int v = 0; v < scale.size(); ++v) full(u, v) *= factor;
  }
  return Scale(full);
}

// Those that are sound in the space, and differ in it.
std::string usual_priors(const TargetSettings& target) {
  if (target.has_ties()) return std::string(target.traits().priors_for_ties);
  return target.prior == "edges" ? default_prior(target.space) : "edges";
}

std::vector<PlanVariant> plan_variants(const RunPlan& plan, const Options& options) {
  std::vector<PlanVariant> variants;
  for (const double delta : parse_deltas(options.text("deltas"))) {
    if (delta == plan.wishart.delta) continue;
    variants.push_back({"delta " + exact_text(delta), plan});
    Wishart& wishart = variants.back().plan.wishart;
    wishart.delta = delta;
    if (has_auto_scale(plan)) wishart.scale = auto_scale(plan.sample, delta);
  }
  for (const double factor : parse_factors(options.text("scale-factors"))) {
    if (factor == 1.0) continue;
    variants.push_back({"D times " + exact_text(factor), plan});
    variants.back().plan.wishart.scale = scale_times(plan.wishart.scale, factor);
  }
  const std::string priors =
      options.find<std::string>("priors").value_or(usual_priors(plan.target));
  for (const std::string& prior : words_of_list(priors)) {
    if (prior == plan.target.prior) continue;
    variants.push_back({"prior " + prior, plan});
    TargetSettings& target = variants.back().plan.target;
    target.prior = prior;
    target.prior_parameters.clear();
    try {
      kernels_for(std::make_shared<Target>(Model::stacked(plan.sample, plan.wishart), target),
                  plan.chain);
    } catch (const InputError& error) {
      throw InputError(std::string("--priors: ") + error.what());
    }
  }
  if (variants.empty()) {
    throw InputError(
        "no prior differs from the run's; name one in --deltas, --scale-factors or --priors");
  }
  return variants;
}

PriorVariant variant_of(std::string label, const RunSummary& summary) {
  PriorVariant variant(std::move(label), summary);
  if (summary.comparison) {
    variant.differences = summary.comparison->probability;
    variant.no_difference = summary.comparison->none.value;
  }
  return variant;
}

}  // namespace

SettingGroup variant_group() {
  using enum SettingType;
  return {"Other priors, one change at a time; none leaves a kind out",
          {{.name = "deltas",
            .type = list,
            .help = "values of delta",
            .default_text = "2,3,10",
            .check = parse_deltas},
           {.name = "scale-factors",
            .type = list,
            .help = "numbers to multiply D by",
            .default_text = "0.25,4",
            .check = parse_factors},
           {"priors", list,
            "priors on graphs, with their default parameters (default: those that suit the space)"},
           {.name = "threads",
            .type = count,
            .help = "for the repeated runs (default: all cores)",
            .least = 1,
            .most = kMostChains}}};
}

Sensitivity vary_priors(const StoredRun& run, const Options& options, const Callbacks& callbacks) {
  std::vector<PlanVariant> variants = plan_variants(run.plan(), options);
  const ResultOptions wanted{
      .selection = {},
      .top = 0,
      .estimates = false,
      .evidence = load_evidence_options(options).value_or(EvidenceOptions())};
  const RunClock::time_point started = RunClock::now();
  RunSet({&run}, {}).require_recorded_draws();
  Sensitivity found{run.sample().variables,
                    {variant_of("the run", summarize_runs({&run}, wanted))}};
  const bool waits = run.length().until_converged;
  const RunLength length{std::max(run.plan().chain.thin, RunSet({&run}, {}).iterations()) *
                             (waits ? kPatienceOfVariants : 1),
                         waits};
  Execution execution;
  execution.threads = static_cast<int>(options.find<std::uint64_t>("threads").value_or(0));
  execution.callbacks.interrupted = callbacks.stop;
  if (callbacks.progress) {
    execution.callbacks.progress = [&](const RunProgress& now) {
      callbacks.progress(shown_progress(now));
    };
  }
  for (auto& [label, plan] : variants) {
    options.log().note("Repeating the run with " + label);
    MemoryStore store;
    if (const auto limit = options.find<double>("time-limit")) {
      execution.time_limit = *limit - Seconds(RunClock::now() - started).count();
      if (*execution.time_limit < 0) throw OutOfTime();
    }
    const RunEnd end = start_run(store, std::move(plan), length, execution).end;
    if (end == RunEnd::time_limit) throw OutOfTime();
    if (end == RunEnd::interrupted) {
      throw std::runtime_error("interrupted before all priors were tried");
    }
    const StoredRun repeated(store);
    found.variants.push_back(variant_of(label, summarize_runs({&repeated}, wanted)));
  }
  return found;
}

}  // namespace cerise
