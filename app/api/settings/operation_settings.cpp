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
  bool can_give_up = false;
};

SettingGroups groups_of_operation(const OperationSettings& operation) {
  SettingGroups groups = operation.groups();
  if (!operation.can_give_up) return groups;
  groups.push_back({"Execution",
                    {{.name = "time-limit",
                      .type = SettingType::number,
                      .help = "give up after this long",
                      .value_name = "SECONDS",
                      .least = 0}}});
  return groups;
}

constexpr auto kOperationSettings = std::to_array<OperationSettings>({
    {"data", [] { return SettingGroups{data_group()}; }},
    {"run", run_settings},
    {"analyze", run_settings},
    {"resume", resume_settings},
    {"summarize", summarize_settings, true},
    {"report", report_settings, true},
    {"export", export_settings, true},
    {"sensitivity", sensitivity_settings, true},
    {"enumerate", enumerate_settings, true},
    {"score", score_settings, true},
    {"fit", fit_settings, true},
    {"predict", predict_settings, true},
    {"inspect", inspect_settings},
    {"constant", constant_settings},
    {"simulate", simulate_settings},
    {"replicate", replicate_settings},
    {"residuals", residuals_settings},
});

}  // namespace

SettingGroups setting_groups(std::string_view operation) {
  for (const OperationSettings& known : kOperationSettings) {
    if (known.operation == operation) return groups_of_operation(known);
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
