#include "app/api/settings/general_settings.hpp"

#include "cerise/error.hpp"
#include "sampler/general/state/stand_in.hpp"
#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {
namespace {

void refuse_ties_within_groups(const RunPlan& plan) {
  if (plan.target.ties_partial_correlations) {
    throw InputError(
        plan.sample.has_ordinal()
            ? "--by with --ordinal takes no further ties: groups share entries of K, while ordinal "
              "variables can only share partial correlations. Give --normal-scores in place of "
              "--ordinal, or study the ties in one group at a time"
            : "--equal partial-correlations does not go with --by, whose groups share entries of "
              "K; "
              "give --standardize in its place, or study one group at a time");
  }
  if (plan.target.prior != default_prior(Space::general)) {
    throw InputError(
        "--by with a symmetry, --sequence or --ties needs the prior 'orbits'; leave --prior out");
  }
}

}  // namespace

void refuse_settings_without_meaning(const RunPlan& plan) {
  const SpaceTraits& space = plan.target.traits();
  if (!plan.sample.groups.empty() && !space.takes_groups) {
    throw InputError(
        "--by needs --space general; in the other spaces, --adjust-for gives the groups their own "
        "means and one K");
  }
  if (plan.sample.has_ordinal() && !space.takes_ranks) {
    throw InputError(
        "--ordinal needs --space general; in the other spaces, --normal-scores is an "
        "approximation");
  }
  if (space.decomposable) return;
  if (!plan.sample.groups.empty() && proposes_ties(plan.target)) refuse_ties_within_groups(plan);
  const auto refuse_if = [](bool given, const std::string& setting, const std::string& reason) {
    if (given) throw InputError(setting + " has no meaning with --space general: " + reason);
  };
  refuse_if(!plan.chain.moves.empty(), "--moves",
            "its moves follow from the symmetry, and each is needed. Leave it out");
  refuse_if(plan.chain.temperatures > 1, "--temperatures",
            "its chains are not tempered. Leave it out");
  refuse_if(!plan.chain.search, "--search false",
            "there is no search. Leave it out, or choose the first graph with --start");
  refuse_if(
      !plan.target.knowledge.groups.empty() && !proposes_ties(plan.target) && !plan.symmetry_search,
      "--groups",
      "nothing is tied without a symmetry. Leave it out, or give one with --symmetry or "
      "--left and --right");
  refuse_if(!is_zero_off_diagonal(plan.wishart.scale),
            "a --scale matrix with entries off the diagonal",
            "the prior's constant is approximated for a diagonal D only. Give its diagonal, or "
            "choose --space colored");
}

}  // namespace cerise
