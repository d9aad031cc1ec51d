#include "app/api/runs/run_evidence.hpp"

#include "app/api/kernels.hpp"
#include "cerise/error.hpp"
#include "sampler/target/stacked_draws.hpp"

namespace cerise {
namespace {

// In a log Bayes factor. More can move many findings.
constexpr double kRoughPriorError = 0.5;

}  // namespace

Evidence evidence_of(const Summary& summary, const RunSet& runs, const EvidenceOptions& options) {
  const RunPlan& plan = runs.plan();
  std::optional<PriorProbabilities> prior;
  std::string obstacle = "surveying the prior would take long. A larger --prior-effort allows it";
  try {
    const Target target(Model::stacked(plan.sample, plan.wishart), plan.target);
    prior = prior_probabilities(target, runs.stacked().report(0).best.graph, options.effort,
                                group_weights(plan.sample, runs.group()));
  } catch (const InputError& error) {
    // Only the program that made the run may know its prior.
    obstacle = error.what();
  }
  Evidence evidence =
      weigh_evidence(summary, prior ? &*prior : nullptr, plan.target.has_ties(), options.threshold);
  if (!prior) evidence.notes.push_back("There are no Bayes factors: " + obstacle + ".");
  if (evidence.prior_error > kRoughPriorError) {
    evidence.notes.emplace_back("That is much; a larger --prior-effort lowers it.");
  }
  return evidence;
}

}  // namespace cerise
