#include "io/store/directory_store.hpp"

#include "io/store/layout.hpp"
#include "io/store/plan/resolved_config.hpp"
#include "io/store/run_directory.hpp"

namespace cerise {

DirectoryStore::DirectoryStore(std::filesystem::path directory, bool overwrite)
    : overwrite_(overwrite) {
  directory_ = std::move(directory);
}

DirectoryStore& DirectoryStore::open() {
  file_ = std::make_shared<PlanFile>(read_plan(directory_));
  return *this;
}

void DirectoryStore::follow() { lock_ = RunLock::follow(directory_); }

void DirectoryStore::hold(RunLock lock) {
  if (!lock.enforced()) {
    warnings_.push_back(
        "the file system of " + directory_.string() +
        " has no locks, so nothing keeps a second process from writing to this run");
  }
  lock_ = std::move(lock);
}

void DirectoryStore::create(PlanFile file) {
  file_ = std::make_shared<PlanFile>(std::move(file));
  hold(create_run_directory(directory_, *file_, overwrite_));
}

void DirectoryStore::claim() {
  require_run_directory(directory_);
  hold(RunLock::lead(directory_, directory_));
  open();
  std::string warning = compare_resolved_config(directory_, *file_);
  if (!warning.empty()) warnings_.push_back(std::move(warning));
}

void DirectoryStore::continue_from(const std::vector<FoundCheckpoint>& found, RunLength length) {
  if (length != file_->length) change_run_length(directory_, *file_, length);
  if (!path_exists(directory_ / kConfigName)) write_resolved_config(directory_, *file_);
  for (int chain = 0; chain < file_->plan.chains; ++chain) {
    if (found[chain].fell_back) mark_finished(std::nullopt);
    adopt_checkpoint(directory_, chain, found[chain]);
  }
}

void DirectoryStore::replace_plan(PlanFile file) {
  replace_run_plan(directory_, file);
  file_ = std::make_shared<PlanFile>(std::move(file));
}

FoundCheckpoint DirectoryStore::checkpoint(int chain, TraceCheck check) const {
  return find_checkpoint(directory_, *file_, chain, check);
}

TraceFile DirectoryStore::trace(int chain) const {
  return trace_file_of(directory_, *file_, chain);
}

bool DirectoryStore::finished_at(std::uint64_t iterations) const {
  return marked_finished(directory_, iterations);
}

bool DirectoryStore::is_held() const { return RunLock::held(directory_); }

void DirectoryStore::commit(const std::vector<Checkpoint>& checkpoints) {
  commit_checkpoints(directory_, file_->identity, checkpoints);
}

void DirectoryStore::mark_finished(std::optional<std::uint64_t> iterations) {
  set_finished_mark(directory_, iterations);
}

}  // namespace cerise
