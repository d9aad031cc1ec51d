// What running chains need of the place that keeps them, be it a directory or memory.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sampler/target/draw.hpp"

namespace cerise {

// A place in a chain's stored draws. Whatever follows a checkpoint's mark does not count.
struct TraceMark {
  std::uint64_t bytes = 0;
  std::uint64_t draws = 0;
  std::uint64_t checksum = 0;

  bool operator==(const TraceMark&) const = default;
};

struct Checkpoint {
  int chain = 0;
  std::uint64_t position = 0;
  TraceMark trace;
  std::string state;  // of Chain::save()
};

// One thread at a time uses it, while others use those of other chains.
class TraceSink : public DrawSink {
 public:
  // Hands over what record() has gathered.
  virtual TraceMark flush() = 0;
};

// Used by the thread that started the run.
class RunStorage {
 public:
  virtual ~RunStorage() = default;

  // Its draws replace all that follows the mark.
  virtual std::unique_ptr<TraceSink> open_trace(int chain, TraceMark mark) = 0;
  // From then on, the checkpoints and the draws up to their marks are the run.
  virtual void commit(const std::vector<Checkpoint>& checkpoints) = 0;
  // The iterations at which the run ended, or nothing while it has not.
  virtual void mark_finished(std::optional<std::uint64_t> iterations) = 0;
};

}  // namespace cerise
