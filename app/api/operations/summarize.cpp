// What the draws of one or more runs say, and whether to believe it.
#include "app/api/result_contents.hpp"
#include "app/api/settings/operation_settings.hpp"
#include "app/api/settings/result_settings.hpp"
#include "cerise/operations.hpp"

namespace cerise {

SettingGroups summarize_settings() {
  return {selection_group(),
          {"Summary",
           {top_setting(), fdr_setting(), truth_setting(), level_setting(), communities_setting(),
            estimates_setting()}},
          evidence_group()};
}

Result summarize(const std::vector<Run>& runs, const Settings& settings,
                 const Callbacks& callbacks) {
  const Options options(settings, "summarize", callbacks);
  const std::vector<const StoredRun*> stored = stored_runs(runs, options.log());
  const GraphChoices choices = load_graph_choices(options, runs.front().variables());
  const bool weighs = options.flag("estimates") || options.given("evidence");
  RunSummary summary =
      summarize_runs(stored, {.selection = load_selection(options),
                              .top = load_top(options),
                              .estimates = options.flag("estimates"),
                              .level = options.get<double>("level"),
                              .evidence = weighs ? load_evidence_options(options) : std::nullopt,
                              .communities = load_communities(options, runs.front().variables())});
  std::string caveat = caveat_of(summary);
  return make_result(
      std::move(summary),
      [choices](std::ostream& out, const RunSummary& all) {
        write_summary_text(out, all, choices);
      },
      [choices](std::ostream& out, const RunSummary& all) {
        write_summary_json(out, all, choices);
      },
      std::move(caveat));
}

}  // namespace cerise
