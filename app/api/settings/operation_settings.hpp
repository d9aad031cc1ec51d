// The settings of each operation, defined beside it.
#pragma once

#include "app/api/settings/options.hpp"

namespace cerise {

SettingGroups run_settings();
SettingGroups resume_settings();
SettingGroups summarize_settings();
SettingGroups report_settings();
SettingGroups export_settings();
SettingGroups enumerate_settings();
SettingGroups score_settings();
SettingGroups fit_settings();
SettingGroups predict_settings();
SettingGroups inspect_settings();
SettingGroups constant_settings();
SettingGroups simulate_settings();
SettingGroups replicate_settings();
SettingGroups residuals_settings();
SettingGroups sensitivity_settings();

}  // namespace cerise
