// A run in a directory, which outlasts a kill at any moment.
#pragma once

#include "io/store/run_lock.hpp"
#include "io/store/run_store.hpp"

namespace cerise {

class DirectoryStore final : public RunStore {
 public:
  // Touches no file. With `overwrite`, create() replaces a run that is there.
  explicit DirectoryStore(std::filesystem::path directory, bool overwrite = false);

  // Reads the plan, and takes no lock. Throws InputError unless the directory holds a sound one.
  DirectoryStore& open();
  // For the other ranks of an MPI run, after open().
  void follow();

  void create(PlanFile file) override;
  void claim() override;
  void continue_from(const std::vector<FoundCheckpoint>& found, RunLength length) override;
  void replace_plan(PlanFile file) override;
  void release() override { lock_.reset(); }

  FoundCheckpoint checkpoint(int chain, TraceCheck check) const override;
  TraceFile trace(int chain) const override;
  bool finished_at(std::uint64_t iterations) const override;
  bool is_held() const override;

  void commit(const std::vector<Checkpoint>& checkpoints) override;
  void mark_finished(std::optional<std::uint64_t> iterations) override;

 private:
  void hold(RunLock lock);

  bool overwrite_;
  std::optional<RunLock> lock_;
};

}  // namespace cerise
