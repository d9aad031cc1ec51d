// What `run` and `resume` share: ranks, signals, progress, and what is said at the end.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <ostream>

#include "app/cli/command.hpp"

namespace cerise {

SettingDefinition mpi_option();

// Run::start() or Run::resume().
using SampleRun = std::function<Run(const Callbacks&, const Processes&)>;

// Under MPI only the first rank calls `sample` and speaks; the others follow it.
void drive_run(const Arguments& arguments, const std::filesystem::path& directory,
               const SampleRun& sample, std::ostream& out);

// The two halves of that. Only the first MPI rank gets the run.
std::optional<Run> sampled_run(const Arguments& arguments, const std::filesystem::path& directory,
                               const SampleRun& sample);
void print_with_caveat(const Result& result, const Arguments& arguments, std::ostream& out);

// They stop an operation soon after the command's --time-limit, if it has one.
Callbacks within_time_limit(const Arguments& arguments);
// Prints what a run ends with. Returns whether that was the summary of a finished run.
bool print_outcome(const Run& run, const Arguments& arguments, std::ostream& out);

}  // namespace cerise
