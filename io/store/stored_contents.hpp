// What a StoredRun holds. The runner builds it too, from the plan that it has in memory.
#pragma once

#include "io/store/plan_file.hpp"
#include "io/store/stored_run.hpp"
#include "io/store/trace_file.hpp"

namespace cerise {

struct StoredRun::Contents {
  struct StoredChain {
    std::uint64_t iterations = 0;
    TraceMark trace;
    std::optional<ChainReport> report;
  };

  // Reads the checkpoints.
  Contents(std::filesystem::path folder, std::shared_ptr<const PlanFile> plan_file);

  bool all_chains_at(std::uint64_t iterations) const;

  std::filesystem::path directory;
  std::shared_ptr<const PlanFile> file;
  std::vector<StoredChain> chains;
  std::vector<std::string> warnings;
  RunStatus status = RunStatus::stopped;
};

}  // namespace cerise
