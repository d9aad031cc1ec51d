#include "app/api/runs/run_evidence.hpp"

#include "app/api/kernels.hpp"
#include "cerise/error.hpp"
#include "sampler/analysis/findings/prior_given_rest.hpp"
#include "sampler/analysis/findings/shared_rows.hpp"
#include "sampler/cer/prior_survey.hpp"

namespace cerise {

Evidence evidence_of(const Summary& summary, const RunSet& runs, const EvidenceOptions& options) {
  const RunPlan& plan = runs.plan();
  const bool has_free_ties = plan.target.traits().has_free_ties();
  PriorChances prior;
  std::string obstacle = "weighing the prior would take long. A larger --prior-effort allows it";
  try {
    const Target target(Model::stacked(plan.sample, plan.wishart), plan.target);
    prior.given_rest = prior_given_rest(*conditional_prior(target, runs.group()),
                                        runs.stacked().with_partial_values(), options.effort);
    if (has_free_ties && prior.given_rest) {
      prior.of_free_ties = cer_prior(target, runs.report(0).best.graph, options.effort);
    }
  } catch (const InputError& error) {
    // Only the program that made the run may know its prior.
    obstacle = error.what();
  }
  Evidence evidence = weigh_evidence(summary, prior, plan.target, options.threshold);
  std::vector<std::string>& notes = evidence.notes;
  if (!prior.given_rest) {
    notes.push_back("There are no Bayes factors: " + obstacle + ".");
    return evidence;
  }
  discount_pairs_never_together(pairs_never_together(plan.sample), evidence);
  if (evidence.is_rough())
    notes.emplace(notes.begin(), "A larger --prior-effort lowers that error.");
  if (has_free_ties && !prior.of_free_ties) {
    notes.push_back("There are no Bayes factors of ties: " + obstacle + ".");
  }
  return evidence;
}

}  // namespace cerise
