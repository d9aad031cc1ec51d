#include "io/store/checkpoint.hpp"

#include "io/store/codec/envelope.hpp"
#include "io/store/layout.hpp"
#include "io/text/numbers.hpp"

namespace cerise {
namespace {

constexpr StoredFormat kCheckpointFormat = {"checkpoint", 1};

std::uint64_t iterations_at(std::uint64_t position, const RunPlan& plan) {
  return position - std::min(position, plan.chain.warmup);
}

// Nothing when there is no such file.
std::optional<Checkpoint> read_checkpoint(const std::filesystem::path& path, const PlanFile& plan,
                                          int chain) {
  const std::optional<std::string> bytes = read_whole_file(path);
  if (!bytes) return std::nullopt;
  try {
    return unpack_checkpoint_of(*bytes, plan, chain, path.string());
  } catch (const DamageError& damage) {
    throw DamageError(path.string() + " is damaged: " + damage.what());
  }
}

std::string fallback_words(const FoundCheckpoint& found, const RunPlan& plan, int chain) {
  const std::string name = "chain " + std::to_string(chain + 1);
  if (!found.checkpoint) {
    return "No usable previous checkpoint is left, so " + name + " falls back on its start";
  }
  const std::uint64_t iterations = found.iterations(plan);
  return "Falling back on the previous checkpoint of " + name +
         (iterations > 0 ? ", at iteration " + grouped_text(iterations) : ", from warm-up");
}

}  // namespace

std::string pack_checkpoint(const Checkpoint& checkpoint, std::uint64_t identity) {
  Packer out{format_line(kCheckpointFormat)};
  out.word(identity);
  out.count(checkpoint.chain);
  out.count(checkpoint.position);
  out.count(checkpoint.trace.bytes);
  out.count(checkpoint.trace.draws);
  out.word(checkpoint.trace.checksum);
  out.text(checkpoint.state);
  return sealed(std::move(out.bytes));
}

Checkpoint unpack_checkpoint(std::string_view bytes, std::uint64_t identity,
                             const std::string& name) {
  Unpacker in(unsealed(bytes, kCheckpointFormat, name).contents);
  if (in.word() != identity) throw DamageError("it belongs to another run");
  Checkpoint checkpoint{static_cast<int>(in.count(kMostChains)),
                        in.count(2 * kMostIterations),
                        {in.count(), in.count(), in.word()},
                        in.text()};
  Unpacker::require(in.rest().empty());
  return checkpoint;
}

Checkpoint unpack_checkpoint_of(std::string_view bytes, const PlanFile& plan, int chain,
                                const std::string& name) {
  Checkpoint checkpoint = unpack_checkpoint(bytes, plan.identity, name);
  if (checkpoint.chain != chain) throw DamageError("it belongs to another chain");
  Unpacker::require(checkpoint.trace.draws ==
                    iterations_at(checkpoint.position, plan.plan) / plan.plan.chain.thin);
  return checkpoint;
}

ChainReport report_in(const Checkpoint& checkpoint, const std::filesystem::path& directory,
                      const RunPlan& plan) {
  try {
    ChainReport report = saved_report(checkpoint.state);
    const int size = report.best.graph.size();
    Unpacker::require(size == 0 || size == plan.sample.stacked_size());
    if (const std::optional<Draw>& latest = report.latest) {
      const RowShape shape = row_shape_of(plan.sample);
      Unpacker::require(latest->model.graph.size() == plan.sample.stacked_size() &&
                        latest->rows.arrows.size() == shape.arrows &&
                        latest->rows.between.size() == shape.between);
    }
    return report;
  } catch (const InputError& error) {
    throw InputError(ChainPaths(directory, checkpoint.chain).checkpoint.string() + ": " +
                     error.what());
  }
}

void commit_checkpoints(const std::filesystem::path& directory, std::uint64_t identity,
                        const std::vector<Checkpoint>& checkpoints) {
  if (checkpoints.empty()) return;
  for (const Checkpoint& checkpoint : checkpoints) {
    const ChainPaths paths(directory, checkpoint.chain);
    if (checkpoint.trace.bytes > 0) DiskFile::for_writing(paths.trace).start_sync();
    write_whole_file(draft_of(paths.checkpoint), pack_checkpoint(checkpoint, identity),
                     Sync::start);
  }
  for (const Checkpoint& checkpoint : checkpoints) {
    const ChainPaths paths(directory, checkpoint.chain);
    if (checkpoint.trace.bytes > 0) DiskFile::for_writing(paths.trace).sync();
    DiskFile::for_writing(draft_of(paths.checkpoint)).sync();
  }
  for (const Checkpoint& checkpoint : checkpoints) {
    const ChainPaths paths(directory, checkpoint.chain);
    if (path_exists(paths.checkpoint)) rename_path(paths.checkpoint, paths.previous);
    rename_path(draft_of(paths.checkpoint), paths.checkpoint);
  }
  sync_directory(directory);
}

std::uint64_t FoundCheckpoint::iterations(const RunPlan& plan) const {
  return checkpoint ? iterations_at(checkpoint->position, plan) : 0;
}

FoundCheckpoint find_checkpoint(const std::filesystem::path& directory, const PlanFile& plan,
                                int chain, TraceCheck check) {
  const ChainPaths paths(directory, chain);
  FoundCheckpoint found;
  std::string problems;
  const auto try_file = [&](const std::filesystem::path& path) {
    try {
      std::optional<Checkpoint> checkpoint = read_checkpoint(path, plan, chain);
      if (checkpoint && check == TraceCheck::verify) {
        TraceReader(trace_file_of(directory, plan, chain), checkpoint->trace).verify();
      }
      found.checkpoint = std::move(checkpoint);
    } catch (const DamageError& damage) {
      if (problems.empty()) problems = damage.what();
    }
    return found.checkpoint.has_value();
  };

  if (try_file(paths.checkpoint)) return found;
  // Between the two renames of a commit there is a draft and no checkpoint. Without a draft, a
  // running commit may just have ended.
  if (problems.empty() && !path_exists(draft_of(paths.checkpoint))) {
    const bool expected = path_exists(paths.previous) || path_exists(directory / kFinishedName);
    if (try_file(paths.checkpoint)) return found;
    if (problems.empty() && expected) problems = paths.checkpoint.string() + " is missing";
  }
  try_file(paths.previous);
  found.fell_back = found.checkpoint || !problems.empty();
  if (!problems.empty()) found.warning = problems + ". " + fallback_words(found, plan.plan, chain);
  return found;
}

void adopt_checkpoint(const std::filesystem::path& directory, int chain,
                      const FoundCheckpoint& found) {
  if (!found.fell_back) return;
  const ChainPaths paths(directory, chain);
  if (found.checkpoint) {
    rename_path(paths.previous, paths.checkpoint);
  } else {
    remove_if_present(paths.previous);
    remove_if_present(paths.checkpoint);
  }
}

}  // namespace cerise
