#include "io/store/run_directory.hpp"

#include <cstdlib>
#include <optional>
#include <stdexcept>
#include <system_error>

#include "cerise/error.hpp"
#include "io/store/layout.hpp"
#include "io/store/plan/resolved_config.hpp"
#include "io/system/disk_file.hpp"

namespace cerise {
namespace {

std::vector<std::string> entry_names(const std::filesystem::path& directory) {
  std::error_code error;
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(directory, error)) {
    names.push_back(entry.path().filename().string());
  }
  if (error) throw_disk_error("read", directory, error);
  return names;
}

// What a start leaves behind when it is killed before its plan is in place.
bool left_by_start(const std::string& name) {
  return name == kLockName || name == draft_of(kPlanName) || name == "lost+found";
}

// The old plan stays until it is replaced, and checkpoints go before their traces, so the folder is
// a whole run at every step. Files that a user put there stay.
void remove_old_results(const std::filesystem::path& directory) {
  for (const char* name : {kFinishedName, kConfigName, "report.html"}) {
    remove_if_present(directory / name);
  }
  for (const std::string& name : entry_names(directory)) {
    if (!name.starts_with("chain-")) continue;
    const long number = std::strtol(name.c_str() + name.find('-') + 1, nullptr, 10);
    if (number < 1 || number > kMostChains) continue;
    const ChainPaths paths(directory, static_cast<int>(number) - 1);
    for (const auto& path :
         {draft_of(paths.checkpoint), paths.previous, paths.checkpoint, paths.trace}) {
      remove_if_present(path);
    }
  }
}

RunLock start_in_existing(const std::filesystem::path& directory, PlanFile& plan, bool overwrite) {
  RunLock lock = RunLock::lead(directory, directory);
  require_room_for_run(directory, overwrite);
  // Written first, so that a full disk does not cost the old run.
  const std::filesystem::path path = directory / kPlanName;
  write_whole_file(draft_of(path), pack_plan(plan), Sync::wait);
  remove_old_results(directory);
  rename_path(draft_of(path), path);
  write_resolved_config(directory, plan);
  return lock;
}

// The run is put together in a hidden folder beside its place. The name is fixed, so the next start
// takes over what a killed one left.
RunLock start_in_new(const std::filesystem::path& directory, PlanFile& plan) {
  const std::filesystem::path place =
      directory.has_filename() ? directory : directory.parent_path();
  const std::filesystem::path parent = place.has_parent_path() ? place.parent_path() : ".";
  const std::filesystem::path staging = parent / ("." + place.filename().string() + ".cerise-new");
  std::error_code error;
  std::filesystem::create_directories(parent, error);
  if (!error) error = make_directory(staging);
  if (error) throw_disk_error("create", directory, error);
  std::optional<RunLock> lock = RunLock::lead(staging, directory);
  try {
    write_whole_file(staging / kPlanName, pack_plan(plan), Sync::wait);
    write_resolved_config(staging, plan);
    require_room_for_run(directory, false);
    if (!can_rename_folder_in_use()) lock.reset();
    rename_path(staging, place);
  } catch (const std::exception&) {
    std::filesystem::remove_all(staging, error);
    throw;
  }
  sync_directory(parent);
  return lock ? std::move(*lock) : RunLock::lead(place, directory);
}

}  // namespace

void require_room_for_run(const std::filesystem::path& directory, bool overwrite) {
  if (directory.empty()) throw InputError("the run directory has no name");
  if (!path_exists(directory)) return;
  const std::string name = directory.string();
  std::error_code ignored;
  if (!std::filesystem::is_directory(directory, ignored)) {
    throw InputError(name + " exists and is not a folder; choose another --out");
  }
  if (path_exists(directory / kPlanName)) {
    if (overwrite) return;
    throw InputError(name + " already holds a run" +
                     (RunLock::held(directory) ? ", locked by a running cerise process" : "") +
                     ". Continue it with `" + resume_command_line(directory) +
                     "`, choose another --out, or replace it with --overwrite");
  }
  std::vector<std::string> others = entry_names(directory);
  std::erase_if(others, left_by_start);
  if (others.empty()) return;
  throw InputError(name + " already exists and holds other files than a run, such as " +
                   others.front() + "; choose a new or empty folder for --out");
}

RunLock create_run_directory(const std::filesystem::path& directory, PlanFile& plan,
                             bool overwrite) {
  require_room_for_run(directory, overwrite);
  return path_exists(directory) ? start_in_existing(directory, plan, overwrite)
                                : start_in_new(directory, plan);
}

void replace_run_plan(const std::filesystem::path& directory, PlanFile& plan) {
  remove_if_present(directory / kConfigName);
  replace_whole_file(directory / kPlanName, pack_plan(plan), Sync::wait);
  write_resolved_config(directory, plan);
  sync_directory(directory);
}

void change_run_length(const std::filesystem::path& directory, PlanFile& plan, RunLength length) {
  const std::filesystem::path path = directory / kPlanName;
  const std::filesystem::path config = directory / kConfigName;
  // Nothing changes until both have found room on the disk.
  write_whole_file(draft_of(path), with_length(read_whole_file(path).value_or(""), length),
                   Sync::wait);
  try {
    write_whole_file(draft_of(config), resolved_config_text(plan, length), Sync::none);
  } catch (const std::runtime_error&) {
    remove_if_present(draft_of(path));
    throw;
  }
  // Gone first, so that neither can contradict the new plan.
  set_finished_mark(directory, std::nullopt);
  remove_if_present(config);
  rename_path(draft_of(path), path);
  plan.length = length;
  rename_path(draft_of(config), config);
  sync_directory(directory);
}

// Not synced: when the mark is lost, resuming finds the run finished and marks it again.
void set_finished_mark(const std::filesystem::path& directory,
                       std::optional<std::uint64_t> iterations) {
  if (iterations) {
    replace_whole_file(directory / kFinishedName, std::to_string(*iterations) + "\n", Sync::none);
  } else {
    remove_if_present(directory / kFinishedName);
  }
}

bool marked_finished(const std::filesystem::path& directory, std::uint64_t iterations) {
  return read_whole_file(directory / kFinishedName) == std::to_string(iterations) + "\n";
}

}  // namespace cerise
