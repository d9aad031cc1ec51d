// A run's settings as the options of `cerise run`, and their record in the run directory.
#pragma once

#include <filesystem>
#include <string>

#include "io/store/plan/plan_file.hpp"

namespace cerise {

OptionTexts resolved_options(const RunPlan& plan, RunLength length);

// Lines for a shell.
std::string run_command_line(const OptionTexts& options);
std::string resume_command_line(const std::filesystem::path& directory);

std::string resolved_config_text(const PlanFile& plan, RunLength length);
void write_resolved_config(const std::filesystem::path& directory, const PlanFile& plan);

// The record is never read for settings, so an edit to it must not pass unnoticed. Throws
// InputError when it contradicts the plan; returns a warning when only its length does.
std::string compare_resolved_config(const std::filesystem::path& directory, const PlanFile& plan);

}  // namespace cerise
