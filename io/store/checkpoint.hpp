// A chain's saved state, and how it replaces the one before without ever leaving the chain bare.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/store/plan/plan_file.hpp"
#include "io/store/trace_file.hpp"

namespace cerise {

std::string pack_checkpoint(const Checkpoint& checkpoint, std::uint64_t identity);
// Throws as unsealed() does, and DamageError when the bytes are of another run.
Checkpoint unpack_checkpoint(std::string_view bytes, std::uint64_t identity,
                             const std::string& name);
// The same, and when they are not of this chain of the plan.
Checkpoint unpack_checkpoint_of(std::string_view bytes, const PlanFile& plan, int chain,
                                const std::string& name);

// Throws InputError, naming the file, when the state is of a later version or of other variables.
ChainReport report_in(const Checkpoint& checkpoint, const std::filesystem::path& directory,
                      const RunPlan& plan);

// Syncs the traces and the new checkpoints, and only then puts those in place, keeping the old.
void commit_checkpoints(const std::filesystem::path& directory, std::uint64_t identity,
                        const std::vector<Checkpoint>& checkpoints);

struct FoundCheckpoint {
  std::optional<Checkpoint> checkpoint;  // nothing when the chain stands at its start
  bool fell_back = false;                // on the previous checkpoint, or on the start
  std::string warning;                   // why, unless a write was merely cut off

  std::uint64_t iterations(const RunPlan& plan) const;
};

enum class TraceCheck { trust, verify };

// The latest checkpoint that is whole and, with `verify`, has a whole trace. Changes nothing.
// Throws InputError on a later format.
FoundCheckpoint find_checkpoint(const std::filesystem::path& directory, const PlanFile& plan,
                                int chain, TraceCheck check);

// Removes what find_checkpoint() passed over, so that it cannot displace a good checkpoint.
void adopt_checkpoint(const std::filesystem::path& directory, int chain,
                      const FoundCheckpoint& found);

}  // namespace cerise
