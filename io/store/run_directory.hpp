// Creating a run directory, and the changes to it that concern the run as a whole.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "io/store/plan/plan_file.hpp"
#include "io/store/run_lock.hpp"

namespace cerise {

// Throws InputError unless a run can start here: the path is free, an empty folder or, with
// `overwrite`, a run.
void require_room_for_run(const std::filesystem::path& directory, bool overwrite);

// Whenever this is cut off, the path holds what it held, an earlier state of the old run, or the
// new run. Sets the plan's identity.
RunLock create_run_directory(const std::filesystem::path& directory, PlanFile& plan,
                             bool overwrite);

// Of a run whose chains have not begun. Sets the plan's identity.
void replace_run_plan(const std::filesystem::path& directory, PlanFile& plan);

void change_run_length(const std::filesystem::path& directory, PlanFile& plan, RunLength length);

// The iterations at which the run ended, or nothing while it has not.
void set_finished_mark(const std::filesystem::path& directory,
                       std::optional<std::uint64_t> iterations);
bool marked_finished(const std::filesystem::path& directory, std::uint64_t iterations);

}  // namespace cerise
