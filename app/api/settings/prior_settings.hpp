// The settings of the priors and of what is known beforehand, and what they turn into.
#pragma once

#include "app/api/settings/data_settings.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

// delta and scale. Without data, the scale defaults to the identity and delta has no bound.
SettingGroup wishart_group(bool with_data = true);
// The space, the prior and its parameters, and the constraints.
SettingGroup target_group();

// Logs a warning of a D that is too large for the data, and adds it to `warnings`.
Wishart load_wishart(const Options& options, const LoadedData& data,
                     std::vector<std::string>* warnings = nullptr);
Wishart load_wishart(const Options& options, const VariableIndex& variables);
// The file that `scale` names, or an empty text.
std::string scale_path(const Options& options);
// Whether the run's D came from --scale auto, and so goes with its delta.
bool has_auto_scale(const RunPlan& plan);

TargetSettings load_target_settings(const Options& options, const VariableIndex& variables);

}  // namespace cerise
