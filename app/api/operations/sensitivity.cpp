// How the findings of a run move with delta, D and the prior on graphs.
#include <algorithm>

#include "app/api/result_contents.hpp"
#include "app/api/runs/variants.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/result_settings.hpp"
#include "cerise/operations.hpp"
#include "io/write/results/sensitivity_output.hpp"

namespace cerise {

SettingGroups sensitivity_settings() {
  return {variant_group(), {"Evidence", {threshold_setting(), effort_setting()}}};
}

Result sensitivity(const Run& run, const Settings& settings, const Callbacks& callbacks) {
  const Options options(settings, "sensitivity", callbacks);
  Sensitivity found = vary_priors(*stored_runs({run}, options.log()).front(), options, callbacks);
  const bool converged = std::ranges::all_of(found.variants, &PriorVariant::converged);
  return make_result(
      std::move(found), write_sensitivity_text, write_sensitivity_json,
      converged ? "" : "not all runs have converged, so some changes are only noise");
}

}  // namespace cerise
