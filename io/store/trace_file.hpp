// A chain's draws on disk: compressed frames, each with a checksum that covers all before it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "io/store/disk_file.hpp"
#include "io/store/model_codec.hpp"
#include "sampler/target/draw.hpp"

namespace cerise {

struct PlanFile;

struct TraceFile {
  std::filesystem::path path;
  std::uint64_t seed = 0;  // of the checksums, so that no other chain's trace passes for this one
  int size = 0;
  std::uint64_t thin = 1;
};

TraceFile trace_file_of(const std::filesystem::path& directory, const PlanFile& plan, int chain);

// The end of a frame. Whatever follows a checkpoint's mark in the file does not count.
struct TraceMark {
  std::uint64_t bytes = 0;
  std::uint64_t draws = 0;
  std::uint64_t checksum = 0;

  bool operator==(const TraceMark&) const = default;
};

// Appends a frame of encoded models at the mark, and returns the new mark. Does not sync.
TraceMark append_frame(const TraceFile& file, TraceMark mark, std::string_view models,
                       std::uint64_t draws);

class TraceWriter : public DrawSink {
 public:
  TraceWriter(TraceFile file, TraceMark mark) : file_(std::move(file)), mark_(mark) {}

  void record(const Draw& draw) override;
  // Writes out what record() has gathered.
  TraceMark flush();

 private:
  TraceFile file_;
  TraceMark mark_;
  ModelEncoder encoder_;
  Packer frame_;
  std::uint64_t frame_draws_ = 0;
};

// Reads up to a mark. Throws DamageError, naming the file and the place.
class TraceReader {
 public:
  TraceReader(TraceFile file, TraceMark end);
  // Not movable, since it points into its own frame.
  TraceReader(const TraceReader&) = delete;
  TraceReader& operator=(const TraceReader&) = delete;

  const Draw* next();
  bool repeated() const { return repeated_; }

  // Checks the frames that are left, without decoding them.
  void verify();

 private:
  std::string read_frame();
  [[noreturn]] void report(const DamageError& damage) const;

  TraceFile file_;
  TraceMark end_;
  TraceMark mark_;
  std::optional<DiskFile> input_;
  std::uint64_t good_draws_ = 0;
  std::string frame_;
  Unpacker models_;
  ModelDecoder decoder_;
  Draw draw_;
  bool repeated_ = false;
};

}  // namespace cerise
