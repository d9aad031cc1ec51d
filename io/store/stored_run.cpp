#include "io/store/stored_run.hpp"

#include <algorithm>

#include "io/store/checkpoint.hpp"
#include "io/store/resolved_config.hpp"
#include "io/store/run_directory.hpp"
#include "io/store/stored_contents.hpp"

namespace cerise {

// A reader whose errors end with their cure.
class DrawReader::Implementation {
 public:
  Implementation(const StoredRun::Contents& run, int chain)
      : trace(trace_file_of(run.directory, *run.file, chain), run.chains.at(chain).trace),
        directory_(run.directory) {}

  [[noreturn]] void refuse(const DamageError& damage) const {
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
  try {
    return implementation_->trace.next();
  } catch (const DamageError& damage) {
    implementation_->refuse(damage);
  }
}

bool DrawReader::repeated() const { return implementation_->trace.repeated(); }

StoredRun::Contents::Contents(std::filesystem::path folder,
                              std::shared_ptr<const PlanFile> plan_file)
    : directory(std::move(folder)), file(std::move(plan_file)), chains(file->plan.chains) {
  // Asked first, so that a run that ends meanwhile does not look stopped.
  const bool locked = RunLock::held(directory);
  for (int chain = 0; chain < file->plan.chains; ++chain) {
    const FoundCheckpoint found = find_checkpoint(directory, *file, chain, TraceCheck::trust);
    if (!found.warning.empty()) warnings.push_back(found.warning);
    if (!found.checkpoint) continue;
    chains[chain] = {found.iterations(file->plan), found.checkpoint->trace,
                     report_in(*found.checkpoint, directory, file->plan)};
  }
  const std::uint64_t iterations = chains.front().iterations;
  const bool finished = all_chains_at(iterations) &&
                        (iterations == file->length.iterations ||
                         (file->length.until_converged && marked_finished(directory, iterations)));
  status = finished ? RunStatus::finished : locked ? RunStatus::running : RunStatus::stopped;
}

bool StoredRun::Contents::all_chains_at(std::uint64_t iterations) const {
  return std::all_of(chains.begin(), chains.end(),
                     [&](const StoredChain& chain) { return chain.iterations == iterations; });
}

StoredRun::StoredRun(const std::filesystem::path& directory)
    : StoredRun(std::make_shared<const Contents>(
          directory, std::make_shared<const PlanFile>(read_plan(directory)))) {}

StoredRun::StoredRun(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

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
