// A kill or a full disk at every single step that changes the disk.
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <map>
#include <set>

#include "io/store/layout.hpp"
#include "tests/io/store/disk_faults.hpp"
#include "tests/io/store/small_runs.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

constexpr RunLength kFirstLeg{200, false};
constexpr RunLength kBothLegs{400, false};

void run_both_legs(const std::filesystem::path& directory, bool overwrite) {
  start_run(directory, small_plan(4, 2), kFirstLeg, overwrite, on_threads(1));
  resume_run(directory, kBothLegs, on_threads(1));
}

// Whether the fault came; it does not when `step` lies beyond the last call.
bool strike_at(int step, DiskFate fate, const std::filesystem::path& directory, bool overwrite) {
  int calls = 0;
  const DiskWatch watch([&](const DiskCall& call) {
    const bool frees_space = fate == DiskFate::disk_full && call.action == "remove";
    return frees_space || calls++ < step ? DiskFate::proceed : fate;
  });
  if (fate == DiskFate::disk_full) {
    try {
      run_both_legs(directory, overwrite);
    } catch (const std::runtime_error& error) {
      CHECK_THAT(error.what(), ContainsSubstring("No space left on device"));
      return true;
    }
    CHECK(calls <= step);
    return false;
  }
  const pid_t child = fork();
  if (child == 0) {
    run_both_legs(directory, overwrite);
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
}

}  // namespace

TEST_CASE("a finished run stays finished when a full disk keeps it from being extended") {
  const TemporaryDirectory folder;
  const std::filesystem::path directory = folder / "run";
  start_run(directory, small_plan(4, 2), kFirstLeg, false, on_threads(1));
  const auto contents = [&] {
    std::map<std::string, std::string> files;
    for (const auto& entry : std::filesystem::directory_iterator(directory)) {
      files[entry.path().filename()] = file_contents(entry.path());
    }
    return files;
  };
  const auto before = contents();
  REQUIRE(before.contains(kFinishedName));
  int writes = GENERATE(0, 1);
  const DiskWatch watch([&](const DiskCall& call) {
    return call.action == "write" && writes-- <= 0 ? DiskFate::disk_full : DiskFate::proceed;
  });
  CHECK_THROWS_WITH(resume_run(directory, kBothLegs, on_threads(1)),
                    ContainsSubstring("No space left"));
  CHECK((contents() == before));
}

TEST_CASE("a fault at any step loses no checkpoint, and the run resumes to the same draws") {
  const DiskFate fate = GENERATE(DiskFate::kill_process, DiskFate::disk_full);
  const std::string expected = undisturbed_outcome(small_plan(4, 2), kBothLegs);
  std::uint64_t saved = 0;
  for (int step = 0;; ++step) {
    CAPTURE(step);
    const TemporaryDirectory folder;
    const std::filesystem::path directory = folder / "run";
    const bool struck = strike_at(step, fate, directory, false);
    if (std::filesystem::exists(directory)) {
      const StoredRun run(directory);
      run.verify();
      REQUIRE(run.warnings().empty());
      REQUIRE(run.iterations(0) + run.iterations(1) >= saved);
      saved = run.iterations(0) + run.iterations(1);
      REQUIRE(resume_with_warnings(directory, kBothLegs).empty());
    } else {
      REQUIRE(saved == 0);
      run_both_legs(directory, false);
    }
    REQUIRE((outcome_of(directory) == expected));
    REQUIRE(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
    if (struck) continue;
    CHECK(step > 30);
    break;
  }
}

TEST_CASE("a kill while a run is being replaced leaves the old run or the new") {
  const std::set<std::string> either = {undisturbed_outcome(small_plan(3, 3), kBothLegs),
                                        undisturbed_outcome(small_plan(4, 2), kBothLegs)};
  std::set<std::string> seen;
  for (int step = 0; seen != either; ++step) {
    CAPTURE(step);
    const TemporaryDirectory folder;
    start_run(folder / "run", small_plan(3, 3), kFirstLeg, false, {});
    REQUIRE(strike_at(step, DiskFate::kill_process, folder / "run", true));
    resume_with_warnings(folder / "run", kBothLegs);
    seen.insert(outcome_of(folder / "run"));
    REQUIRE(std::includes(either.begin(), either.end(), seen.begin(), seen.end()));
  }
}

TEST_CASE("the draws and the checkpoint are on the disk before the checkpoint counts") {
  const TemporaryDirectory folder;
  std::vector<DiskCall> calls;
  {
    const DiskWatch watch([&](const DiskCall& call) {
      calls.push_back(call);
      return DiskFate::proceed;
    });
    run_both_legs(folder / "run", false);
  }
  std::map<std::string, std::string> last_action;
  int checkpoints = 0;
  for (const auto& [action, name] : calls) {
    if (action == "rename" && name.ends_with(".checkpoint")) {
      CHECK(last_action[name + ".new"] == "sync");
      CHECK(last_action[name.substr(0, name.find('.')) + ".trace"] == "sync");
      last_action["run"] = "changed";
      ++checkpoints;
    }
    if (action == "rename" && name == "run") CHECK(last_action[kPlanName] == "sync");
    if (action == "rename" && name == kFinishedName) CHECK(last_action["run"] == "sync");
    last_action[name] = action;
  }
  CHECK(checkpoints == 4);
}
