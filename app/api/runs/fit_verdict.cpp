#include "app/api/runs/fit_verdict.hpp"

#include <set>

#include "core/data/sample.hpp"
#include "io/store/plan/resolved_config.hpp"
#include "io/text/numbers.hpp"
#include "io/write/words.hpp"
#include "sampler/analysis/convergence/verdict.hpp"

namespace cerise {
namespace {

constexpr std::size_t kNamedInVerdict = 4;

std::vector<std::string> fit_findings(const FitCheck& check,
                                      const std::vector<std::string>& variables) {
  std::vector<std::string> findings;
  if (const std::size_t count = check.idle_edges.size(); count > 0) {
    findings.push_back(
        "Of " + counted(check.likely_edges, "likely edge") + ", " + grouped_text(count) +
        (count == 1 ? " is only a chord, which keeps" : " are only chords, which keep") +
        " the graph decomposable without support from the data: " +
        pairs_in_words(check.idle_edges, variables, kNamedInVerdict) + ".");
  }
  if (const std::size_t count = check.wanted_edges.size(); count > 0) {
    findings.push_back("The data call for " + counted(count, "absent edge") + ": " +
                       pairs_in_words(check.wanted_edges, variables, kNamedInVerdict) + ".");
  }
  return findings;
}

// Keeps the data, the prior on K and what is known of the edges. Lengths and the prior on graphs
// mean something else in the general space, where only a symmetry makes ties.
std::string general_space_command(const StoredRun& run) {
  const RunPlan& plan = run.plan();
  OptionTexts options = plan.sources;
  const std::set<std::string> dropped{"start", "generators", "groups", "center",
                                      "delta", "space",      "prior"};
  std::erase_if(options, [&](const auto& option) {
    return dropped.contains(option.first) || plan.target.prior_parameters.contains(option.first) ||
           (option.first == "scale" && option.second == "auto");
  });
  if (!plan.sample.centered) options.emplace_back("center", "false");
  if (plan.wishart.delta != Wishart().delta)
    options.emplace_back("delta", exact_text(plan.wishart.delta));
  options.emplace_back("space", "general");
  std::string folder = run.directory().string();
  while (folder.ends_with('/')) folder.pop_back();
  options.emplace_back("out", folder + "-general");
  return run_command_line(options);
}

}  // namespace

void add_fit_to_verdict(RunSummary& summary, const StoredRun& run) {
  // A chain that has hardly begun lacks edges for another reason.
  if (!summary.fit_check || summary.draws < thresholds::kDrawsPerChain) return;
  Verdict& verdict = summary.verdict;
  std::vector<std::string> findings = fit_findings(*summary.fit_check, summary.variables);
  if (summary.fit_check->adequate) {
    verdict.notes.insert(verdict.notes.begin(), findings.begin(), findings.end());
    return;
  }
  verdict.misfit = std::move(findings);
  if (summary.fit_check->any_graph) {
    verdict.headline =
        "Poor fit: the chains leave out edges that the data call for. " + verdict.headline;
    verdict.misfit_advice =
        "The prior may be too strict, or the rows not normal. Compare runs with another --prior or "
        "--scale, or give those edges in --require-edges.";
    return;
  }
  verdict.headline =
      verdict.converged
          ? "Poor fit: decomposable graphs do not fit these data. The chains agree, but only on "
            "the "
            "nearest such graphs, so do not trust the edges."
          : "Poor fit: the decomposable graphs visited do not fit these data. " + verdict.headline;
  if (run.directory().empty()) {
    verdict.misfit_advice = "Sample all graphs instead, with --space general.";
  } else {
    verdict.misfit_advice = "Sample all graphs instead:";
    verdict.misfit_command = general_space_command(run);
  }
}

}  // namespace cerise
