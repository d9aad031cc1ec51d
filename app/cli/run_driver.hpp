// What `run` and `resume` share: ranks, signals, progress, and what is said at the end.
#pragma once

#include <filesystem>
#include <functional>
#include <ostream>

#include "app/cli/command.hpp"

namespace cerise {

SettingDefinition mpi_option();

// Run::start() or Run::resume().
using SampleRun = std::function<Run(const Callbacks&, const Processes&)>;

// Under MPI only the first rank calls `sample` and speaks; the others follow it.
void drive_run(const Arguments& arguments, const std::filesystem::path& directory,
               const SampleRun& sample, std::ostream& out);

}  // namespace cerise
