#include "app/api/settings/operation_settings.hpp"

#include <array>

#include "app/api/settings/data_settings.hpp"
#include "cerise/error.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

struct OperationSettings {
  std::string_view operation;
  SettingGroups (*groups)();
};

constexpr auto kOperationSettings = std::to_array<OperationSettings>({
    {"data", [] { return SettingGroups{data_group()}; }},
    {"run", run_settings},
    {"analyze", run_settings},
    {"resume", resume_settings},
    {"summarize", summarize_settings},
    {"report", report_settings},
    {"export", export_settings},
    {"sensitivity", sensitivity_settings},
    {"enumerate", enumerate_settings},
    {"score", score_settings},
    {"fit", fit_settings},
    {"predict", predict_settings},
    {"inspect", inspect_settings},
    {"constant", constant_settings},
    {"simulate", simulate_settings},
    {"replicate", replicate_settings},
    {"residuals", residuals_settings},
});

}  // namespace

SettingGroups setting_groups(std::string_view operation) {
  for (const OperationSettings& known : kOperationSettings) {
    if (known.operation == operation) return known.groups();
  }
  throw InputError("there is no operation " + cited(operation));
}

SettingGroups all_setting_groups() {
  SettingGroups all;
  for (const OperationSettings& known : kOperationSettings) {
    for (SettingGroup& group : known.groups()) all.push_back(std::move(group));
  }
  return all;
}

}  // namespace cerise
