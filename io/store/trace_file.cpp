#include "io/store/trace_file.hpp"

#include <zstd.h>

#include "io/store/codec/envelope.hpp"
#include "io/store/layout.hpp"
#include "io/store/plan/plan_file.hpp"
#include "io/text/numbers.hpp"

namespace cerise {
namespace {

constexpr std::size_t kFrameTarget = 128 << 10;  // bytes of models, before compression
constexpr std::size_t kFrameHead = 24;           // checksum, draws, compressed size

constexpr int kFirstVersionWithValues = 2;
constexpr int kFirstVersionWithRows = 3;

StoredFormat format_of(const TraceFile& file) { return {"trace", file.version}; }

std::string compressed_frame(std::string_view models) {
  std::string bytes(ZSTD_compressBound(models.size()), '\0');
  const std::size_t size =
      ZSTD_compress(bytes.data(), bytes.size(), models.data(), models.size(), /*level=*/1);
  if (ZSTD_isError(size) != 0) throw std::bad_alloc();
  bytes.resize(size);
  return bytes;
}

std::string expanded_frame(std::string_view bytes, const TraceFile& file) {
  const std::uint64_t size = ZSTD_getFrameContentSize(bytes.data(), bytes.size());
  Unpacker::require(size <= kFrameTarget + largest_model_bytes(file.size) +
                                largest_value_bytes(file.size) + largest_row_bytes(file.row_shape));
  std::string models(size, '\0');
  Unpacker::require(ZSTD_decompress(models.data(), size, bytes.data(), bytes.size()) == size);
  return models;
}

TraceMark mark_after_frame(const TraceFile& file, TraceMark mark, std::uint64_t draws,
                           std::string_view compressed) {
  const std::uint64_t seed = mark.bytes == 0 ? file.seed : mark.checksum;
  const std::uint64_t start = mark.bytes == 0 ? format_line(format_of(file)).size() : mark.bytes;
  return {start + kFrameHead + compressed.size(), mark.draws + draws,
          checksum_of(compressed, seed + draws)};
}

}  // namespace

RowShape row_shape_of(const Sample& sample) {
  const std::size_t entries = static_cast<std::size_t>(sample.stacked_size()) * sample.size();
  return {entries * sample.design.lags,
          sample.design.has_subjects() ? (entries - sample.stacked_size()) / 2 : 0};
}

TraceFile trace_file_of(const std::filesystem::path& directory, const PlanFile& plan, int chain) {
  TraceFile file{ChainPaths(directory, chain).trace,
                 checksum_of(std::to_string(chain), plan.identity), plan.plan.sample.stacked_size(),
                 plan.plan.chain.thin, draws_precision(plan.plan) ? kFirstVersionWithValues : 1};
  const Sample& sample = plan.plan.sample;
  if (!sample.design.is_modelled()) return file;
  file.version = kFirstVersionWithRows;
  file.row_shape = row_shape_of(sample);
  return file;
}

std::string trace_bytes(const TraceFile& file, TraceMark end) {
  if (file.memory) return file.memory->substr(0, end.bytes);
  const std::optional<DiskFile> input = DiskFile::for_reading(file.path);
  return input ? input->read(0, end.bytes) : "";
}

void write_trace_tail(const TraceFile& file, std::uint64_t offset, std::string_view bytes) {
  if (file.memory) {
    file.memory->resize(offset);
    file.memory->append(bytes);
    return;
  }
  // Opened for each frame, so that thousands of chains need no more descriptors than threads.
  DiskFile output = DiskFile::for_writing(file.path);
  output.write_tail(offset, bytes);
  output.close();
}

TraceMark append_frame(const TraceFile& file, TraceMark mark, std::string_view models,
                       std::uint64_t draws) {
  const std::string compressed = compressed_frame(models);
  const TraceMark next = mark_after_frame(file, mark, draws, compressed);
  Packer out{mark.bytes == 0 ? format_line(format_of(file)) : ""};
  out.word(next.checksum);
  out.word(draws);
  out.word(compressed.size());
  write_trace_tail(file, mark.bytes, out.bytes + compressed);
  return next;
}

void TraceWriter::record(const Draw& draw) {
  if (draw.iteration != (mark_.draws + frame_draws_ + 1) * file_.thin) {
    throw std::logic_error("the chain and " + file_.path.string() + " are out of step");
  }
  encoder_.encode(draw.model, frame_);
  if (file_.version >= kFirstVersionWithValues) encode_values(draw, frame_);
  if (file_.version >= kFirstVersionWithRows) encode_row_values(draw.rows, frame_);
  ++frame_draws_;
  if (frame_.bytes.size() >= kFrameTarget) flush();
}

TraceMark TraceWriter::flush() {
  if (frame_draws_ == 0) return mark_;
  mark_ = append_frame(file_, mark_, frame_.bytes, frame_draws_);
  frame_.bytes.clear();
  frame_draws_ = 0;
  encoder_.restart();
  return mark_;
}

TraceReader::TraceReader(TraceFile file, TraceMark end)
    : file_(std::move(file)), end_(end), decoder_(file_.size) {}

const Draw* TraceReader::next() {
  if (good_draws_ == end_.draws) return nullptr;
  try {
    if (good_draws_ == mark_.draws) {
      frame_ = expanded_frame(read_frame(), file_);
      models_ = Unpacker(frame_);
      decoder_.restart();
    }
    repeated_ = !decoder_.decode(models_, draw_.model);
    if (file_.version >= kFirstVersionWithValues) decode_values(models_, draw_);
    if (file_.version >= kFirstVersionWithRows)
      decode_row_values(models_, file_.row_shape, draw_.rows);
    Unpacker::require(models_.rest().empty() == (good_draws_ + 1 == mark_.draws));
  } catch (const DamageError& damage) {
    report(damage);
  }
  draw_.iteration = ++good_draws_ * file_.thin;
  return &draw_;
}

void TraceReader::verify() {
  try {
    for (good_draws_ = mark_.draws; good_draws_ < end_.draws; good_draws_ = mark_.draws) {
      read_frame();
    }
  } catch (const DamageError& damage) {
    report(damage);
  }
}

// Returns the size.
std::uint64_t TraceReader::open() {
  if (file_.memory) return file_.memory->size();
  if (!input_) input_ = DiskFile::for_reading(file_.path);
  if (!input_) throw DamageError("the file is missing");
  return input_->size();
}

std::string TraceReader::read(std::uint64_t offset, std::size_t size) const {
  if (input_) return input_->read(offset, size);
  return offset < file_.memory->size() ? file_.memory->substr(offset, size) : "";
}

std::string TraceReader::read_frame() {
  const std::uint64_t size = open();
  if (size < end_.bytes) {
    throw DamageError("it is truncated, to " + grouped_text(size) + " of its " +
                      counted(end_.bytes, "byte"));
  }
  std::uint64_t offset = mark_.bytes;
  if (offset == 0) {
    const std::string line = format_line(format_of(file_));
    const std::string start = read(0, line.size() + 8);
    if (!start.starts_with(line)) throw DamageError(format_line_problem(start, format_of(file_)));
    offset = line.size();
  }

  const std::string head = read(offset, kFrameHead);
  Unpacker fields(head);
  const std::uint64_t checksum = fields.word();
  const std::uint64_t draws = fields.word();
  const std::uint64_t length = fields.word();
  std::string compressed = read(offset + kFrameHead, length < size ? length : 0);
  const TraceMark next = mark_after_frame(file_, mark_, draws, compressed);
  const bool within = draws > 0 && draws < end_.draws - mark_.draws && next.bytes < end_.bytes;
  if (next.checksum != checksum || compressed.size() != length || !(within || next == end_)) {
    throw DamageError("the frame at byte " + grouped_text(offset) + " fails its checksum");
  }
  mark_ = next;
  if (mark_ == end_) input_.reset();
  return compressed;
}

void TraceReader::report(const DamageError& damage) const {
  throw DamageError(file_.path.string() + " is damaged: " + damage.what());
}

}  // namespace cerise
