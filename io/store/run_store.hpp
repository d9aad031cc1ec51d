// Where a run is kept: its plan, and a checkpoint and a trace for each chain.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/store/checkpoint.hpp"

namespace cerise {

class RunStore : public RunStorage {
 public:
  // Empty for a run in memory.
  const std::filesystem::path& directory() const { return directory_; }
  // Once the run is created or claimed.
  std::shared_ptr<const PlanFile> file() const { return file_; }

  // Starts a run without draws, and holds it for writing. Sets the plan's identity.
  virtual void create(PlanFile file) = 0;
  // Holds the run that is there for writing, and changes nothing yet. Throws InputError when it is
  // damaged, of a later format or held by another.
  virtual void claim() = 0;
  // Makes these the checkpoints of the chains, and this the length of the run.
  virtual void continue_from(const std::vector<FoundCheckpoint>& found, RunLength length) = 0;
  // Gives a held run another plan, and so another identity. No chain may have begun.
  virtual void replace_plan(PlanFile file) = 0;
  virtual void release() {}
  // What a user should hear after create() or claim(), one sentence each.
  const std::vector<std::string>& warnings() const { return warnings_; }

  virtual FoundCheckpoint checkpoint(int chain, TraceCheck check) const = 0;
  virtual TraceFile trace(int chain) const = 0;
  virtual bool finished_at(std::uint64_t iterations) const = 0;
  // By any process.
  virtual bool is_held() const = 0;

  std::unique_ptr<TraceSink> open_trace(int chain, TraceMark mark) final;

 protected:
  std::filesystem::path directory_;
  std::shared_ptr<PlanFile> file_;
  std::vector<std::string> warnings_;
};

// Creates in `to` the run of `from`, as of its latest whole checkpoints.
void copy_run(const RunStore& from, RunStore& to);

}  // namespace cerise
