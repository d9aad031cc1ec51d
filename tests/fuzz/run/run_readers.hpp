// Gives bytes to the readers of a run directory, as they are and under a right checksum, which a
// fuzzer would never find. A reader may refuse; any other exception is a finding. Each function
// says whether the bytes were accepted.
#pragma once

#include <unistd.h>

#include <stdexcept>
#include <string>
#include <string_view>

#include "core/data/sample.hpp"
#include "io/store/checkpoint.hpp"
#include "io/store/codec/envelope.hpp"
#include "io/store/plan/resolved_config.hpp"
#include "sampler/cer/cer_kernel.hpp"

namespace cerise {

template <class Read>
bool is_accepted(Read read) {
  try {
    read();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

inline std::string resealed(std::string_view bytes) {
  return sealed(std::string(bytes.substr(0, bytes.size() < 8 ? 0 : bytes.size() - 8)));
}

inline bool read_as_plan(std::string_view bytes) {
  is_accepted([&] { unpack_plan(bytes, "plan"); });
  return is_accepted([&] {
    PlanFile file = unpack_plan(resealed(bytes), "plan");
    resolved_options(file.plan, file.length);
    posterior_differences(file.plan, file.plan);
    if (!is_accepted([&] { unpack_plan(pack_plan(file), "plan"); })) {
      throw std::logic_error("a plan that was read cannot be stored again");
    }
  });
}

// Five variables, and a warm-up short enough to replay.
inline const Sampler& fuzzed_sampler() {
  static const Sample sample{{"a", "b", "c", "d", "e"}, 3, true, {}, {}, Matrix::identity(5)};
  static const ChainSettings settings{1, 100, 10, std::nullopt, true, 2, {}};
  static const Sampler sampler(
      cer_kernels(
          std::make_shared<Target>(Model(sample, {3.0, variances_scale(sample)}), TargetSettings()),
          settings),
      settings);
  return sampler;
}

inline bool read_as_checkpoint(std::string_view bytes) {
  struct Discard : DrawSink {
    void record(const Draw& /*draw*/) override {}
  } discard;
  is_accepted([&] { unpack_checkpoint(bytes, 0, "checkpoint"); });
  return is_accepted([&] {
    const Checkpoint checkpoint = unpack_checkpoint(resealed(bytes), 0, "checkpoint");
    // Restoring replays proposals, which would leave little time for other inputs.
    if (saved_report(checkpoint.state).position > 300) throw InputError("too far on");
    Chain chain(fuzzed_sampler(), 0, checkpoint.state);
    chain.advance(chain.position() + 30, discard);
    saved_report(chain.save());
  });
}

inline void require_same_after_encoding(const ScoredGraph& model) {
  Packer packed;
  ModelEncoder().encode(model, packed);
  Unpacker in(packed.bytes);
  ScoredGraph again;
  if (!is_accepted([&] { ModelDecoder(model.graph.size()).decode(in, again); }) ||
      again.graph != model.graph) {
    throw std::logic_error("a graph that was read does not survive another encoding");
  }
}

// The first byte gives the variables, the second the draws of each of two frames.
inline bool read_as_trace(std::string_view bytes) {
  if (bytes.size() < 2) return false;
  const auto path =
      std::filesystem::temp_directory_path() / ("cerise-fuzz-" + std::to_string(getpid()));
  const TraceFile file{path, 0, 1 + static_cast<unsigned char>(bytes[0]) % 20, 1};
  const std::uint64_t draws = static_cast<unsigned char>(bytes[1]);
  const std::string_view rest = bytes.substr(2);
  const auto read_to = [&](TraceMark end) {
    const bool accepted = is_accepted([&] {
      TraceReader(file, end).verify();
      TraceReader reader(file, end);
      while (const Draw* draw = reader.next()) require_same_after_encoding(draw->model);
    });
    remove_if_present(path);
    return accepted;
  };

  write_whole_file(path, rest, Sync::none);
  read_to({rest.size(), draws, 0});

  Packer frame{"cerise trace 1\n"};
  const std::uint64_t checksum = checksum_of(rest, draws);
  for (const std::uint64_t field : {checksum, draws, std::uint64_t{rest.size()}}) frame.word(field);
  write_whole_file(path, frame.bytes.append(rest), Sync::none);
  read_to({frame.bytes.size(), draws, checksum});

  return read_to(append_frame(file, append_frame(file, {}, rest, draws), rest, draws));
}

}  // namespace cerise
