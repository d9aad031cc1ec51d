// A Run as a value: opening, copying and reading it.
#include <algorithm>

#include "app/api/result_contents.hpp"
#include "app/api/room.hpp"
#include "app/api/runs/run_contents.hpp"
#include "app/api/runs/run_summaries.hpp"
#include "core/stop/stop_point.hpp"
#include "io/store/directory_store.hpp"
#include "io/store/memory_store.hpp"
#include "io/store/plan/resolved_config.hpp"

namespace cerise {
namespace {

Run opened_run(const std::filesystem::path& directory) {
  require_room_to_open(directory);
  auto store = std::make_shared<DirectoryStore>(directory);
  store->open();
  return RunContents::make(std::move(store));
}

}  // namespace

Run RunContents::make(std::shared_ptr<const RunStore> store, RunOutcome outcome) {
  const StoredRun run(*store);
  return Run(
      std::make_shared<const RunContents>(RunContents{std::move(store), run, std::move(outcome)}));
}

Run::Run(std::shared_ptr<const RunContents> contents) : contents_(std::move(contents)) {}

Run::Run(const std::filesystem::path& directory) : Run(opened_run(directory)) {}

std::string Run::to_bytes() const {
  MemoryStore copy;
  copy_run(*contents_->store, copy);
  return copy.bytes();
}

Run Run::from_bytes(std::string_view bytes) {
  return RunContents::make(std::make_shared<MemoryStore>(bytes));
}

Run Run::save(const std::filesystem::path& directory) const {
  auto store = std::make_shared<DirectoryStore>(directory);
  copy_run(*contents_->store, *store);
  return RunContents::make(std::move(store));
}

const std::filesystem::path& Run::directory() const { return contents_->run.directory(); }

const std::vector<std::string>& Run::variables() const { return contents_->run.sample().variables; }

const std::vector<double>& Run::mean() const { return contents_->run.sample().mean; }

const std::vector<double>& Run::spread() const { return contents_->run.sample().spread; }

Settings Run::settings() const {
  Settings settings;
  for (const auto& [name, text] : contents_->run.options()) settings.add(name, text);
  return settings;
}

std::uint64_t Run::iterations() const {
  const StoredRun& run = contents_->run;
  std::uint64_t least = run.iterations(0);
  for (int chain = 1; chain < run.chains(); ++chain) least = std::min(least, run.iterations(chain));
  return least;
}

bool Run::finished() const { return contents_->run.status() == RunStatus::finished; }

bool Run::interrupted() const { return contents_->outcome.end == RunEnd::interrupted; }

Result Run::brief(const Callbacks& callbacks) const {
  const StopScope scope(callbacks.stop);
  return brief();
}

Result Run::brief() const {
  if (!finished()) {
    Value::Record members{{"finished", false}, {"converged", false}};
    if (!directory().empty()) members.emplace_back("resume", resume_command_line(directory()));
    return plain_result(std::move(members));
  }
  const std::optional<RunSummary>& checked = contents_->outcome.last_check;
  RunSummary summary = checked ? *checked : check_run(contents_->run);
  std::string caveat = caveat_of(summary);
  return make_result(
      std::move(summary), write_brief_summary,
      [](std::ostream& out, const RunSummary& found) { write_summary_json(out, found); },
      std::move(caveat));
}

}  // namespace cerise
