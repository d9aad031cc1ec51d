// Read-only access to a run in any store, whether it is finished, stopped or still going.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/data/sample.hpp"
#include "io/store/plan/run_plan.hpp"
#include "sampler/chain/chain.hpp"
#include "sampler/target/draw.hpp"

namespace cerise {

class RunStore;

enum class RunStatus { running, stopped, finished };

// One chain's draws in order, in constant memory.
class DrawReader {
 public:
  class Implementation;
  explicit DrawReader(std::unique_ptr<Implementation> implementation);
  DrawReader(DrawReader&&) noexcept;
  DrawReader& operator=(DrawReader&&) noexcept;
  ~DrawReader();

  // The next draw, valid until the next call, or null after the last.
  // Throws InputError, saying what is damaged, before it hands out any damaged draw.
  const Draw* next();

  // Whether the model of the last draw is that of the draw before it.
  bool repeated() const;

 private:
  std::unique_ptr<Implementation> implementation_;
};

// The run as of each chain's last checkpoint at the time of opening; later writes do not change
// it. Chains count from 0. Several threads may use it at once, each with its own readers.
class StoredRun {
 public:
  // Throws InputError when the folder is not a run, is damaged or is of a later format.
  explicit StoredRun(const std::filesystem::path& directory);
  // It does not refer to the store. A runner may state the status that its check assumes.
  explicit StoredRun(const RunStore& store, std::optional<RunStatus> status = std::nullopt);

  // Empty for a run in memory.
  const std::filesystem::path& directory() const;
  // As messages call it.
  std::string name() const;
  const RunPlan& plan() const;
  const Sample& sample() const { return plan().sample; }
  int chains() const { return plan().chains; }
  // The version of cerise that started the run.
  const std::string& version() const;

  RunStatus status() const;
  // What was asked for. A run that converged before its cap has fewer iterations().
  RunLength length() const;
  // What a user should hear, one sentence each: a damaged checkpoint that was passed over.
  const std::vector<std::string>& warnings() const;

  // After warm-up. The chains of an unfinished run may differ in length, and may have no draws.
  std::uint64_t iterations(int chain) const;
  bool all_chains_at(std::uint64_t iterations) const;
  std::uint64_t draw_count(int chain) const;
  // Nothing until the chain's first checkpoint.
  const std::optional<ChainReport>& report(int chain) const;
  // What stands for the draws of a chain that has none yet: its latest state or its best graph.
  std::optional<Draw> provisional_draw(int chain) const;
  DrawReader draws(int chain) const;

  // Checks every trace against its checksums, at the speed of reading the files. Call it before
  // streaming draws to an output that cannot be taken back. Throws InputError on damage.
  void verify() const;

  // The options of `cerise run` that give the same draws, every default resolved; no --out.
  OptionTexts options() const;
  // The same as one line for a shell.
  std::string command() const;

  struct Contents;

 private:
  std::shared_ptr<const Contents> contents_;
};

}  // namespace cerise
