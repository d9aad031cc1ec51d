// A chain's draws as stored: compressed frames, each with a checksum that covers all before it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "io/store/codec/model_codec.hpp"
#include "io/store/codec/value_codec.hpp"
#include "io/system/disk_file.hpp"
#include "sampler/chain/storage.hpp"

namespace cerise {

struct PlanFile;
struct Sample;

struct TraceFile {
  std::filesystem::path path;
  std::uint64_t seed = 0;  // of the checksums, so that no other chain's trace passes for this one
  int size = 0;
  std::uint64_t thin = 1;
  // Of its format. It follows from the plan, so a resumed run appends what its trace began with.
  int version = 1;
  // When set, the bytes are here, and the path only names them.
  std::shared_ptr<std::string> memory = {};
  RowShape row_shape = {};
};

RowShape row_shape_of(const Sample& sample);
TraceFile trace_file_of(const std::filesystem::path& directory, const PlanFile& plan, int chain);

// The bytes of a trace up to a mark, and how another trace takes them for its own. Does not sync.
std::string trace_bytes(const TraceFile& file, TraceMark end);
void write_trace_tail(const TraceFile& file, std::uint64_t offset, std::string_view bytes);

// Appends a frame of encoded models at the mark, and returns the new mark. Does not sync.
TraceMark append_frame(const TraceFile& file, TraceMark mark, std::string_view models,
                       std::uint64_t draws);

class TraceWriter : public TraceSink {
 public:
  TraceWriter(TraceFile file, TraceMark mark) : file_(std::move(file)), mark_(mark) {}

  void record(const Draw& draw) override;
  TraceMark flush() override;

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
  std::uint64_t open();
  std::string read(std::uint64_t offset, std::size_t size) const;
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
