#include "app/api/runs/run_summaries.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "app/api/kernels.hpp"
#include "app/api/room.hpp"
#include "app/api/runs/fit_verdict.hpp"
#include "app/api/runs/group_summaries.hpp"
#include "app/api/runs/methods/methods_paragraph.hpp"
#include "app/api/runs/row_summaries.hpp"
#include "app/api/runs/run_evidence.hpp"
#include "app/api/runs/run_set.hpp"
#include "app/api/settings/auto/analyze_advice.hpp"
#include "core/data/sample.hpp"
#include "io/store/plan/resolved_config.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/write/report/report.hpp"
#include "sampler/analysis/convergence/verdict.hpp"
#include "sampler/analysis/findings/edge_selection.hpp"
#include "sampler/chain/defaults.hpp"

namespace cerise {
namespace {

constexpr int kReportedModels = 6;
constexpr double kCrowdedShareOfRows = 0.5;

// Chains that have not met once in this share of the default cap would not meet often enough in all
// of it: a verdict needs hundreds of crossings.
constexpr std::uint64_t kCapOverPatience = 12;

// Rounded up to one significant digit.
std::uint64_t suggested_iterations(const StoredRun& run, double growth) {
  const std::uint64_t done = std::max(run.iterations(0), run.plan().chain.thin);
  const double wanted = static_cast<double>(done) * growth;
  const double unit = std::pow(10.0, std::floor(std::log10(wanted)));
  return static_cast<std::uint64_t>(
      std::min(std::ceil(wanted / unit) * unit, static_cast<double>(kMostIterations)));
}

std::string new_run_advice(const RunSummary& summary, const RunPlan& plan) {
  std::size_t temperatures = 1;
  for (const ChainSummary& chain : summary.chains) {
    temperatures = std::max(temperatures, chain.inverse_temperatures.size());
  }
  const std::uint64_t warmup = std::max(
      5 * plan.chain.warmup, default_lengths(plan.target.space, plan.sample.size()).warmup);
  const std::string search = plan.chain.start ? "without --start, " : "";
  return "Start a new run that searches longer (" + search + "--warmup " + std::to_string(warmup) +
         ") and tempers more (--temperatures " +
         std::to_string(std::clamp<std::size_t>(2 * temperatures, 8, 32)) +
         "). Until chains agree, take the best model as a finding of the search alone.";
}

void add_advice(RunSummary& summary, const RunSet& runs) {
  Verdict& verdict = summary.verdict;
  if (verdict.separate_modes && runs.plan().target.traits().tempers) {
    verdict.advice.push_back(new_run_advice(summary, runs.plan()));
  }
  if (runs.selection().thin > 1) verdict.advice.emplace_back("A lower --thin keeps more draws.");
  // An estimate of the length needed is only as good as the draws behind it.
  const bool few_draws = summary.draws < thresholds::kDrawsPerChain;
  const double growth = few_draws ? 4 * verdict.growth : std::clamp(verdict.growth, 2.0, 10.0);
  std::vector<std::string> commands;
  std::string in_memory;
  for (const StoredRun* run : runs.runs()) {
    if (run->status() == RunStatus::running) continue;
    const std::string longer =
        run->status() == RunStatus::stopped
            ? ""
            : " --iterations " + std::to_string(suggested_iterations(*run, growth));
    if (run->directory().empty()) {
      in_memory = "Resume the run" + (longer.empty() ? "" : " with" + longer) + ".";
    } else {
      commands.push_back(resume_command_line(run->directory()) + longer);
    }
  }
  verdict.command = listed(commands, " && ", commands.size());
  if (commands.empty()) {
    verdict.advice.push_back(in_memory.empty() ? "Let the run go on, and look again later."
                                               : in_memory);
  } else if (verdict.separate_modes) {
    verdict.advice.emplace_back("Longer chains may also cross between the modes:");
  } else {
    verdict.advice.emplace_back(summary.finished ? "Run the chains longer:" : "Finish the run:");
  }
}

// Chains converge as well on a misread table, so that alone must not read as a clean bill.
void add_input_warnings(Verdict& verdict, const RunSet& runs) {
  std::vector<std::string>& all = verdict.input_warnings;
  for (const StoredRun* run : runs.runs()) {
    for (const std::string& warning : run->plan().input_warnings) {
      if (std::find(all.begin(), all.end(), warning) == all.end()) all.push_back(warning);
    }
  }
  if (all.empty()) return;
  const std::string drew = "the input drew " + counted(all.size(), "warning");
  verdict.headline =
      verdict.headline.starts_with("Converged:")
          ? "Converged, but " + drew + ": check the data before relying on the results."
          : verdict.headline + " Also, " + drew + ".";
}

// The general space lets a variable have as many neighbors as there are rows, or more.
void note_crowded_graphs(RunSummary& summary, const Sample& sample) {
  if (summary.draws == 0) return;
  const auto& quantities = summary.diagnostics.quantities;
  const double edges = std::ranges::find(quantities, "edges", &Diagnostic::name)->mean;
  const double neighbors = 2 * edges / sample.stacked_size();
  if (neighbors < kCrowdedShareOfRows * static_cast<double>(sample.rows)) return;
  summary.verdict.notes.push_back(
      "A variable has " + fixed_text(neighbors, 1) + " neighbors on average, with only " +
      counted(sample.rows, "row") +
      ". The edges then reflect the priors as much as the data, and sweeps grow slow. A smaller "
      "--delta, or --prior edges, keeps the graph sparser.");
}

// Among thousands of edges, most are settled long before the last one is.
void note_unsettled_edges(RunSummary& summary) {
  const std::vector<Agreement::Range>& unsettled = summary.diagnostics.edges.unsettled;
  if (unsettled.empty()) return;
  const std::size_t likely = pairs_above(summary.edge_probability, 0.5).size();
  const auto in_doubt = std::ranges::count_if(unsettled, [&](const Agreement::Range& range) {
    return summary.edge_probability(range.pair.first, range.pair.second) > 0.5;
  });
  summary.verdict.notes.push_back(
      "Settled: " + grouped_text(likely - in_doubt) + " of " + counted(likely, "likely edge") +
      ". The chains differ by more than " + fixed_text(thresholds::kLargestDifference, 2) + " on " +
      counted(unsettled.size(), "pair") + " in all, which `cerise export --what unsettled` lists.");
}

RunSummary summarize_set(const RunSet& runs, const SummaryOptions& options, bool estimates) {
  const RunPlan& plan = runs.plan();
  const Sample& sample = runs.sample();
  RunSummary summary = summarize_draws(runs, options, estimates);
  summary.rows = sample.rows;
  summary.by = plan.sample.by;
  summary.normal_scores = !sample.parts().front().normal_scores.empty();
  for (const Covariate& covariate : sample.adjustment.covariates) {
    summary.covariates.push_back(covariate.name);
  }
  if (const auto& kept = sample.kept) {
    summary.imputed_cells = kept->gaps;
    for (const int v : kept->ordinal) summary.ordinal.push_back(sample.variables[v]);
  }
  summary.ties_are_free = plan.target.traits().has_free_ties();
  summary.selection = runs.selection();
  if (!plan.pending_search) summary.symmetry_search = plan.symmetry_search;
  summary.choices = plan.choices;
  summary.iterations = runs.iterations();
  for (const StoredRun* run : runs.runs()) {
    if (!run->directory().empty()) summary.directories.push_back(run->directory().string());
    if (run->status() != RunStatus::finished) summary.finished = false;
  }
  summary.of_rows = summarize_rows(runs, options.level, estimates);
  widen_covariances(summary);
  Verdict& verdict = summary.verdict;
  judge_rows(verdict, runs);
  if (runs.is_provisional()) {
    summary.provisional = true;
    summary.fit_check.reset();
    verdict = {};
    verdict.headline = "Not converged: a provisional first answer, from a run in its warm-up.";
  } else {
    note_unsettled_edges(summary);
  }
  if (const std::size_t empty = runs.empty_chains().size(); empty > 0) {
    if (verdict.converged) verdict.headline = "Not converged: some chains have no draws yet.";
    verdict.converged = false;
    verdict.reasons.push_back("There are no draws yet from " + counted(empty, "chain") + ".");
  }
  for (std::string& note : runs.notes()) verdict.notes.push_back(std::move(note));
  if (!plan.target.traits().decomposable) note_crowded_graphs(summary, plan.sample);
  const std::uint64_t cap = default_lengths(runs.plan().target.space, runs.size()).cap;
  verdict.stalled = summary.iterations >= cap / kCapOverPatience && are_stuck(summary);
  if (verdict.stalled) {
    verdict.notes.emplace_back(
        "No chain is still improving, so a run that waits for convergence stops here.");
  }
  if (!verdict.converged) add_advice(summary, runs);
  add_fit_to_verdict(summary, *runs.runs().front());
  const bool bad = (summary.finished && !verdict.converged) || !verdict.misfit.empty();
  if (std::string advice = advice_after_bad_verdict(*runs.runs().front()); bad && !advice.empty()) {
    verdict.notes.push_back(std::move(advice));
  }
  add_input_warnings(verdict, runs);
  return summary;
}

}  // namespace

RunSummary summarize_runs(const std::vector<const StoredRun*>& runs, const ResultOptions& options) {
  const RunSet set(runs, options.selection);
  set.require_draws();
  // Draws that the selection leaves unread must be sound too.
  for (const StoredRun* run : runs) run->verify();
  require_room(options.plots ? "the report" : "the summary", set.plan().sample.stacked_size(),
               matrices_of_model(set.plan().wishart) + footprint::kProbabilities.matrices +
                   (options.estimates ? footprint::kEstimates.matrices : 0) +
                   (options.plots ? footprint::kPlots.matrices : 0) +
                   (options.evidence ? footprint::kEvidence.matrices : 0),
               options.estimates ? "allow more memory, or ask for the probabilities alone, as "
                                   "`cerise summarize --estimates false` does"
                                 : "");
  const double entries = static_cast<double>(set.size()) * set.size();
  const double most_models = std::max(1.0, kMostTopEntries / entries);
  RunSummary summary =
      summarize_set(set,
                    {.top = static_cast<int>(std::min<double>(options.top, most_models)),
                     .level = options.level,
                     .seed = set.plan().chain.seed,
                     .plots = options.plots,
                     .errors = options.evidence.has_value(),
                     .communities = options.communities},
                    options.estimates);
  if (summary.plots && summary.of_rows.design.student) add_freedom_trace(*summary.plots, set);
  if (options.evidence && !summary.provisional) {
    summary.evidence = evidence_of(summary, set, *options.evidence);
  }
  summary.methods = methods_paragraph(summary, set);
  return summary;
}

RunSummary check_run(const StoredRun& run) {
  require_room("the check of convergence", run.sample().stacked_size(),
               matrices_of_model(run.plan().wishart) + footprint::kProbabilities.matrices);
  return summarize_set(RunSet({&run}, {}), {.top = 0}, false);
}

std::string caveat_of(const RunSummary& summary) {
  const Verdict& verdict = summary.verdict;
  if (!verdict.misfit.empty() && summary.fit_check.value_or(FitCheck()).any_graph) {
    return "the chains leave out edges that the data call for, so do not rely on these "
           "probabilities";
  }
  if (!verdict.misfit.empty()) {
    return "decomposable graphs fit these data poorly" +
           std::string(verdict.converged ? "" : " and the chains have not converged") +
           ", so do not rely on these probabilities; use --space general";
  }
  if (verdict.converged) return "";
  if (summary.provisional) return "the chains have no draws yet, so this answer is provisional";
  const bool longer = !verdict.separate_modes && !verdict.command.empty();
  return "the chains have not converged, so do not rely on these probabilities yet" +
         (longer ? "; run them longer with: " + verdict.command : "");
}

figures::Suspicions suspicions_of(const StoredRun& run) {
  return {run.plan().target.symmetry, run.plan().target.candidate_classes};
}

RunSummary write_report(std::ostream& out, const StoredRun& run, ResultOptions options,
                        std::optional<Sensitivity> sensitivity, const internal::Dialect* dialect) {
  options.top = kReportedModels;
  options.plots = true;
  RunSummary summary = summarize_runs({&run}, options);
  summary.sensitivity = std::move(sensitivity);
  RunOrigin origin{run.version(), run.options(), run.command(),
                   summary.ties_are_free || summary.symmetry.has_value(), suspicions_of(run)};
  if (dialect != nullptr) {
    for (auto& [name, value] : origin.options) name = dialect->spell(name);
    origin.command = dialect->command;
    origin.reword = dialect->reword;
  }
  write_report(out, summary, origin);
  return summary;
}

}  // namespace cerise
