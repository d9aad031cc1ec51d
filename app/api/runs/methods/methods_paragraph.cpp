#include "app/api/runs/methods/methods_paragraph.hpp"

#include <algorithm>

#include "app/api/runs/methods/methods_writer.hpp"
#include "io/text/numbers.hpp"
#include "io/write/results/group_output.hpp"

namespace cerise {
namespace {

constexpr Reference kDiagnosticsPaper{
    "Vehtari et al. 2021",
    "Vehtari, A., Gelman, A., Simpson, D., Carpenter, B. and Bürkner, P.-C. (2021). "
    "Rank-normalization, folding, and localization: An improved R-hat for assessing convergence of "
    "MCMC (with discussion). Bayesian Analysis, 16(2), 667-718."};
constexpr Reference kInfluencePaper{
    "Robinaugh et al. 2016",
    "Robinaugh, D. J., Millner, A. J. and McNally, R. J. (2016). Identifying highly influential "
    "nodes in the complicated grief network. Journal of Abnormal Psychology, 125(6), 747-757."};
constexpr Reference kBridgesPaper{
    "Jones et al. 2021",
    "Jones, P. J., Ma, R. and McNally, R. J. (2021). Bridge centrality: A network approach to "
    "understanding comorbidity. Multivariate Behavioral Research, 56(2), 353-367."};

// Pooled runs may differ in it.
template <class Text>
std::string texts_of_runs(const RunSet& runs, Text text_of) {
  std::vector<std::string> texts;
  for (const StoredRun* run : runs.runs()) {
    std::string text = text_of(*run);
    if (std::ranges::count(texts, text) == 0) texts.push_back(std::move(text));
  }
  return joined_by_and(texts);
}

void describe_chains(MethodsWriter& methods, const RunSummary& summary, const RunSet& runs) {
  const auto of_chains = [&](std::uint64_t ChainSettings::*setting, auto in_words) {
    return texts_of_runs(runs,
                         [&](const StoredRun& run) { return in_words(run.plan().chain.*setting); });
  };
  if (summary.provisional) return methods.say("The Markov chains were stopped in their warm-up");
  const auto digits = [](std::uint64_t seed) { return std::to_string(seed); };
  const bool sweeps = !runs.plan().target.traits().decomposable;
  const bool tempered = std::ranges::any_of(
      summary.chains, [](const ChainSummary& chain) { return !chain.swap_rates.empty(); });
  methods.say("We used " + counted(summary.chains.size(), "Markov chain") +
              (tempered ? " with parallel tempering" : "") + " (seed " +
              of_chains(&ChainSettings::seed, digits) + ") of " +
              counted(summary.iterations, sweeps ? "sweep" : "iteration") + " after a warm-up of " +
              of_chains(&ChainSettings::warmup, grouped_text));
  const std::uint64_t burn_in = summary.selection.burn_in;
  methods.say("From each we kept " + counted(summary.draws, "evenly spaced draw") +
              (burn_in > 0 ? ", after a further burn-in of " + grouped_text(burn_in) : ""));
}

void describe_verdict(MethodsWriter& methods, const RunSummary& summary) {
  const Diagnostic& posterior = summary.diagnostics.log_posterior();
  if (posterior.rhat && posterior.ess_bulk) {
    methods.say("The log posterior had a rank-normalized R-hat " + methods.cite(kDiagnosticsPaper) +
                " of " + fixed_text(*posterior.rhat, 3) + " and a bulk effective sample size of " +
                fixed_text(*posterior.ess_bulk, 0));
  }
  methods.say(summary.verdict.converged
                  ? "The chains passed all checks of convergence, including their agreement on the "
                    "probabilities of edges"
                  : "The chains did NOT pass the checks of convergence, so the results are "
                    "provisional");
  if (!summary.verdict.misfit.empty()) methods.say("The sampled graphs FAILED the check of fit");
}

void describe_estimates(MethodsWriter& methods, const RunSummary& summary) {
  if (summary.selection.group) {
    methods.say("The results are those for " + group_label(summary, *summary.selection.group));
  }
  if (!summary.estimates) return;
  methods.say(
      "Partial correlations are posterior means over all sampled graphs, with an absent "
      "edge counted as zero, and have equal-tailed " +
      rounded_text(100 * summary.estimates->level) + "% credible intervals");
  std::vector<std::string> measures{"strength",
                                    "expected influence " + methods.cite(kInfluencePaper)};
  if (!summary.estimates->variables.bridge_strength.empty()) {
    measures.push_back("their bridge versions " + methods.cite(kBridgesPaper));
  }
  measures.emplace_back("global strength");
  methods.say("We computed " + joined_by_and(measures) +
              (summary.comparison ? ", and their differences between groups," : "") +
              " within posterior draws of the partial correlations");
}

}  // namespace

MethodsParagraph methods_paragraph(const RunSummary& summary, const RunSet& runs) {
  const Sample& sample = runs.plan().sample;
  MethodsWriter methods;
  methods.say("We fitted a Bayesian Gaussian graphical model to " +
              counted(sample.rows, "observation") + " of " +
              counted(sample.variables.size(), "variable") + " with cerise " +
              texts_of_runs(runs, [](const StoredRun& run) { return run.version(); }));
  describe_posterior(methods, runs.plan());
  describe_chains(methods, summary, runs);
  describe_verdict(methods, summary);
  describe_estimates(methods, summary);
  return methods.finish();
}

}  // namespace cerise
