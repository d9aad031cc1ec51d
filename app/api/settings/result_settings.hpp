// The settings that the operations which read runs share, and what they turn into.
#pragma once

#include "app/api/runs/run_summaries.hpp"
#include "app/api/settings/options.hpp"
#include "cerise/run.hpp"

namespace cerise {

// burn-in, thin and chains.
SettingGroup selection_group();
Selection load_selection(const Options& options);

SettingDefinition top_setting();
SettingDefinition level_setting();
SettingDefinition estimates_setting();
SettingDefinition fdr_setting();
SettingDefinition truth_setting();

SettingDefinition communities_setting();
// Empty unless given. Warns of variables that are alone in theirs.
Communities load_communities(const Options& options, const std::vector<std::string>& variables);

SettingDefinition threshold_setting();
SettingDefinition effort_setting();
// Those two, and `evidence`.
SettingGroup evidence_group();
// Nothing where `evidence` is false.
std::optional<EvidenceOptions> load_evidence_options(const Options& options);

int load_top(const Options& options);

// From fdr and truth.
GraphChoices load_graph_choices(const Options& options, const std::vector<std::string>& variables);

// They last as long as the runs. Logs their warnings, and throws InputError when there is none.
std::vector<const StoredRun*> stored_runs(const std::vector<Run>& runs, const Log& log);

}  // namespace cerise
