// The files of a run directory.
#pragma once

#include <filesystem>
#include <string>

namespace cerise {

inline constexpr const char* kPlanName = "run.plan";
inline constexpr const char* kLockName = "run.lock";
inline constexpr const char* kConfigName = "resolved.cfg";
inline constexpr const char* kFinishedName = "finished";

struct ChainPaths {
  ChainPaths(const std::filesystem::path& directory, int chain) {
    const std::string stem = "chain-" + std::to_string(chain + 1);
    trace = directory / (stem + ".trace");
    checkpoint = directory / (stem + ".checkpoint");
    previous = directory / (stem + ".checkpoint.previous");
  }

  std::filesystem::path trace;
  std::filesystem::path checkpoint;
  std::filesystem::path previous;
};

}  // namespace cerise
