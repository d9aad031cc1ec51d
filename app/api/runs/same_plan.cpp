#include "app/api/runs/same_plan.hpp"

#include <algorithm>

#include "app/api/settings/graph_settings.hpp"
#include "app/api/settings/prior_settings.hpp"
#include "app/api/settings/run_settings.hpp"
#include "app/api/settings/symmetry_settings.hpp"
#include "app/api/settings/tie_settings.hpp"
#include "cerise/error.hpp"
#include "core/data/sample.hpp"
#include "io/store/plan/resolved_config.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// The given settings, and the run's own where none is given.
Options over_stored_settings(const Options& options, const OptionTexts& stored) {
  const std::optional<Data>& read = options.data();
  Settings all = read ? Settings(*read) : Settings();
  for (const Options::Given& given : options.all_given()) all.add(given.name, given.value);
  const SettingGroups with_data = {data_group()};
  const SettingGroups others = {wishart_group(), target_group(), graph_group("start", "")};
  for (const auto& [name, text] : stored) {
    const bool wanted = find_setting(others, name) || (!read && find_setting(with_data, name));
    if (wanted && !options.given(name)) all.add(name, text);
  }
  return {all, "resume", options.log()};
}

// Reads only the files that a given setting concerns, since the others may be gone.
RunPlan amended_plan(const Options& options, const RunPlan& stored) {
  const OptionTexts known = resolved_options(stored, {});
  const auto touches = [&](const SettingGroup& group) {
    const SettingGroups groups = {group};
    const auto& all = options.all_given();
    return std::any_of(all.begin(), all.end(), [&](const Options::Given& given) {
      const SettingDefinition* setting = find_setting(groups, given.name);
      return setting != nullptr &&
             (setting->names_path(given.text) ||
              std::count(known.begin(), known.end(), std::pair(given.name, given.text)) == 0);
    });
  };
  const Options all = over_stored_settings(options, known);
  RunPlan plan = stored;
  LoadedData data{stored.sample, {}, {}};
  if (options.given("center") && options.flag("center") != stored.sample.centered) {
    data.sample.centered = !stored.sample.centered;
    for (Sample& group : data.sample.groups) group.centered = data.sample.centered;
  } else if (options.data() || touches(data_group())) {
    data = load_data_for_chains(all);
  }
  if (data.sample.variables == stored.sample.variables) {
    if (touches(wishart_group())) plan.wishart = load_wishart(all, data);
    if (touches(target_group())) plan.target = load_target_settings(all, variables_of(data));
    plan.target.symmetry = touches(symmetry_group())
                               ? load_symmetry(options, variables_of(data), plan.target.space)
                               : stored.target.symmetry;
    plan.target.candidate_classes = stored.target.candidate_classes;
    plan.target.ties_partial_correlations = stored.target.ties_partial_correlations;
    if (touches(tie_group()))
      load_ties(all, variables_of(data), data.sample.has_ordinal(), plan.target);
    if (touches(graph_group("start", ""))) plan.chain.start = load_start(all, variables_of(data));
  }
  plan.sample = std::move(data.sample);
  apply_chain_settings(options, plan);
  return plan;
}

}  // namespace

bool gives_plan_setting(const Options& options) {
  const SettingGroups groups = plan_groups();
  return options.data() ||
         std::any_of(options.all_given().begin(), options.all_given().end(),
                     [&](const Options::Given& given) { return find_setting(groups, given.name); });
}

void require_same_plan(const Options& options, const RunPlan& stored) {
  const RunPlan given = amended_plan(options, stored);
  std::vector<std::string> differences = posterior_differences(stored, given);
  for (std::string& words : chain_differences(stored, given))
    differences.push_back(std::move(words));
  if (differences.empty()) return;
  throw InputError("the options differ from those that the run was started with: " +
                   listed(differences, "; ", differences.size()) +
                   ". Leave them out to resume, since the run holds its own data and settings, "
                   "or start a new run");
}

}  // namespace cerise
