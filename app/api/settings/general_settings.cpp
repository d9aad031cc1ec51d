#include "app/api/settings/general_settings.hpp"

#include "cerise/error.hpp"
#include "sampler/general/state/stand_in.hpp"
#include "sampler/target/symmetry_orbits.hpp"

namespace cerise {

void refuse_settings_without_meaning(const RunPlan& plan) {
  const SpaceTraits& space = plan.target.traits();
  if (!plan.sample.groups.empty() && !space.takes_groups) {
    throw InputError(
        "--by needs --space general; in the other spaces, --adjust-for gives the groups their own "
        "means and one K");
  }
  if (!plan.sample.groups.empty() && moves_anything(plan.target.symmetry)) {
    throw InputError(
        "--by takes no symmetry, since its ties are those between the groups. Leave the symmetry "
        "out, or study it in a run with --adjust-for in place of --by");
  }
  if (plan.sample.has_ordinal() && !space.takes_ranks) {
    throw InputError(
        "--ordinal needs --space general; in the other spaces, --normal-scores is an "
        "approximation");
  }
  if (plan.sample.has_ordinal() && moves_anything(plan.target.symmetry)) {
    throw InputError(
        "--ordinal takes no symmetry: ranks give the latent variables no units, so a tie of two "
        "entries of K would say nothing. Leave the symmetry out, or give --normal-scores in place "
        "of --ordinal");
  }
  if (space.decomposable) return;
  const auto refuse_if = [](bool given, const std::string& setting, const std::string& reason) {
    if (given) throw InputError(setting + " has no meaning with --space general: " + reason);
  };
  refuse_if(!plan.chain.moves.empty(), "--moves",
            "its moves follow from the symmetry, and each is needed. Leave it out");
  refuse_if(plan.chain.temperatures > 1, "--temperatures",
            "its chains are not tempered. Leave it out");
  refuse_if(!plan.chain.search, "--search false",
            "there is no search. Leave it out, or choose the first graph with --start");
  refuse_if(!plan.target.knowledge.groups.empty() && !moves_anything(plan.target.symmetry) &&
                !plan.symmetry_search,
            "--groups",
            "nothing is tied without a symmetry. Leave it out, or give one with --symmetry or "
            "--left and --right");
  refuse_if(!is_zero_off_diagonal(plan.wishart.scale),
            "a --scale matrix with entries off the diagonal",
            "the prior's constant is approximated for a diagonal D only. Give its diagonal, or "
            "choose --space colored");
}

}  // namespace cerise
