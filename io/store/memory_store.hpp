// A run in memory. It holds the bytes that a directory would, so it is as small and converts to
// one.
#pragma once

#include <string_view>

#include "io/store/run_store.hpp"

namespace cerise {

// Read it only while no chain is running.
class MemoryStore final : public RunStore {
 public:
  MemoryStore() = default;
  // From bytes(). Throws InputError on damage or a later format.
  explicit MemoryStore(std::string_view bytes);

  // The whole run, in a form that every machine and every later version reads.
  std::string bytes() const;

  void create(PlanFile file) override;
  void claim() override {}
  void continue_from(const std::vector<FoundCheckpoint>& found, RunLength length) override;
  void replace_plan(PlanFile file) override { create(std::move(file)); }

  FoundCheckpoint checkpoint(int chain, TraceCheck check) const override;
  TraceFile trace(int chain) const override;
  bool finished_at(std::uint64_t iterations) const override { return finished_ == iterations; }
  bool is_held() const override { return false; }

  void commit(const std::vector<Checkpoint>& checkpoints) override;
  void mark_finished(std::optional<std::uint64_t> iterations) override { finished_ = iterations; }

 private:
  struct KeptChain {
    std::optional<Checkpoint> checkpoint;
    std::shared_ptr<std::string> trace = std::make_shared<std::string>();
  };

  void unpack(Unpacker in);

  std::vector<KeptChain> chains_;
  std::optional<std::uint64_t> finished_;
};

}  // namespace cerise
