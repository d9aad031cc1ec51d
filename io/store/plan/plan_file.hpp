// The file that makes a folder a run: its settings and its sufficient statistics.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "io/store/plan/run_plan.hpp"

namespace cerise {

inline constexpr int kLatestPlanFormat = 5;
// A new run takes a later format than this only for a field that needs it.
inline constexpr int kPlainPlanFormat = 3;

struct PlanFile {
  RunLength length;
  std::string version;  // of the cerise that started the run
  RunPlan plan;
  // A checksum of all but the length. It ties checkpoints and traces to their run.
  std::uint64_t identity = 0;
  // A run keeps the format that it was started in, and so its identity.
  int format = kPlainPlanFormat;
};

// The bytes of the file; sets the identity, and raises the format if a field needs that.
std::string pack_plan(PlanFile& file);

// The bytes of a plan file with another length, and the same identity.
std::string with_length(std::string_view bytes, RunLength length);

// Throws InputError, naming `name`, on damage or a later format.
PlanFile unpack_plan(std::string_view bytes, const std::string& name);

// Throws InputError, saying what the path is instead, unless it is a run directory.
void require_run_directory(const std::filesystem::path& directory);

PlanFile read_plan(const std::filesystem::path& directory);

}  // namespace cerise
