#include "io/store/stored_run.hpp"

#include <algorithm>

#include "core/stop/stop_point.hpp"
#include "io/store/directory_store.hpp"
#include "io/store/plan/resolved_config.hpp"
#include "io/text/escape.hpp"

namespace cerise {

struct StoredRun::Contents {
  struct StoredChain {
    TraceFile file;
    TraceMark trace = {};
    std::uint64_t iterations = 0;
    std::optional<ChainReport> report = {};
  };

  // Reads the checkpoints.
  Contents(const RunStore& store, std::optional<RunStatus> stated);

  bool all_chains_at(std::uint64_t iterations) const;

  std::filesystem::path directory;
  std::shared_ptr<const PlanFile> file;
  std::vector<StoredChain> chains;
  std::vector<std::string> warnings;
  RunStatus status = RunStatus::stopped;
};

// A reader whose errors end with their cure.
class DrawReader::Implementation {
 public:
  Implementation(const StoredRun::Contents& run, int chain)
      : trace(run.chains.at(chain).file, run.chains.at(chain).trace), directory_(run.directory) {}

  [[noreturn]] void refuse(const DamageError& damage) const {
    if (directory_.empty()) throw DamageError(damage.what());
    throw DamageError(damage.what() + (". `" + resume_command_line(directory_)) +
                      "` draws that chain again");
  }

  TraceReader trace;

 private:
  std::filesystem::path directory_;
};

DrawReader::DrawReader(std::unique_ptr<Implementation> implementation)
    : implementation_(std::move(implementation)) {}
DrawReader::DrawReader(DrawReader&&) noexcept = default;
DrawReader& DrawReader::operator=(DrawReader&&) noexcept = default;
DrawReader::~DrawReader() = default;

const Draw* DrawReader::next() {
  stop_point();
  try {
    return implementation_->trace.next();
  } catch (const DamageError& damage) {
    implementation_->refuse(damage);
  }
}

bool DrawReader::repeated() const { return implementation_->trace.repeated(); }

StoredRun::Contents::Contents(const RunStore& store, std::optional<RunStatus> stated)
    : directory(store.directory()), file(store.file()) {
  // Asked first, so that a run that ends meanwhile does not look stopped.
  const bool locked = !stated && store.is_held();
  for (int chain = 0; chain < file->plan.chains; ++chain) {
    chains.push_back({store.trace(chain)});
    const FoundCheckpoint found = store.checkpoint(chain, TraceCheck::trust);
    if (!found.warning.empty()) warnings.push_back(found.warning);
    if (!found.checkpoint) continue;
    chains.back().trace = found.checkpoint->trace;
    chains.back().iterations = found.iterations(file->plan);
    chains.back().report = report_in(*found.checkpoint, directory, file->plan);
  }
  const std::uint64_t iterations = chains.front().iterations;
  const bool finished = all_chains_at(iterations) &&
                        (iterations == file->length.iterations ||
                         (file->length.until_converged && store.finished_at(iterations)));
  const RunStatus unfinished = locked ? RunStatus::running : RunStatus::stopped;
  status = stated.value_or(finished ? RunStatus::finished : unfinished);
}

bool StoredRun::Contents::all_chains_at(std::uint64_t iterations) const {
  return std::all_of(chains.begin(), chains.end(),
                     [&](const StoredChain& chain) { return chain.iterations == iterations; });
}

StoredRun::StoredRun(const std::filesystem::path& directory)
    : StoredRun(DirectoryStore(directory).open()) {}

StoredRun::StoredRun(const RunStore& store, std::optional<RunStatus> status)
    : contents_(std::make_shared<const Contents>(store, status)) {}

std::string StoredRun::name() const {
  return directory().empty() ? "the run in memory" : terminal_text(directory().string());
}

bool StoredRun::all_chains_at(std::uint64_t iterations) const {
  return contents_->all_chains_at(iterations);
}

const std::filesystem::path& StoredRun::directory() const { return contents_->directory; }
const RunPlan& StoredRun::plan() const { return contents_->file->plan; }
const std::string& StoredRun::version() const { return contents_->file->version; }
RunStatus StoredRun::status() const { return contents_->status; }
RunLength StoredRun::length() const { return contents_->file->length; }
const std::vector<std::string>& StoredRun::warnings() const { return contents_->warnings; }

std::uint64_t StoredRun::iterations(int chain) const {
  return contents_->chains.at(chain).iterations;
}

std::uint64_t StoredRun::draw_count(int chain) const {
  return contents_->chains.at(chain).trace.draws;
}

const std::optional<ChainReport>& StoredRun::report(int chain) const {
  return contents_->chains.at(chain).report;
}

std::optional<Draw> StoredRun::provisional_draw(int chain) const {
  const std::optional<ChainReport>& saved = report(chain);
  if (!saved) return std::nullopt;
  if (draws_precision(plan())) return saved->latest;
  // A chain that has found nothing yet has no answer.
  const ColoredGraph& best = saved->best.graph;
  if (best.size() == 0 || (saved->position == 0 && best.edges().empty())) return std::nullopt;
  return Draw{.model = saved->best};
}

DrawReader StoredRun::draws(int chain) const {
  return DrawReader(std::make_unique<DrawReader::Implementation>(*contents_, chain));
}

void StoredRun::verify() const {
  for (int chain = 0; chain < chains(); ++chain) {
    DrawReader::Implementation reader(*contents_, chain);
    try {
      reader.trace.verify();
    } catch (const DamageError& damage) {
      reader.refuse(damage);
    }
  }
}

OptionTexts StoredRun::options() const { return resolved_options(plan(), length()); }

std::string StoredRun::command() const { return run_command_line(options()); }

}  // namespace cerise
