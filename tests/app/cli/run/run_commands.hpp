// Command lines of small runs, and ways to wait for them and compare them.
#pragma once

#include <algorithm>
#include <chrono>
#include <csignal>
#include <sstream>
#include <string>
#include <thread>
#include <vector>

#include "io/store/stored_run.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

namespace cerise {

using Words = std::vector<std::string>;

inline Words joined(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

inline Words marks_run(const std::string& directory, const std::string& iterations,
                       const Words& more = {}) {
  return joined({"run", "--data", source_file("configs/marks.csv"), "--out", directory, "--seed",
                 "3", "--warmup", "2000", "--thin", "50", "--iterations", iterations},
                more);
}

// The marks without every seventh value, and with a column of two schools that runs leave out.
inline std::string marks_with_gaps(const TemporaryDirectory& folder) {
  std::istringstream lines(file_contents(source_file("configs/marks.csv")));
  std::string text;
  int cell = -5;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream cells(line);
    for (std::string value; std::getline(cells, value, ','); ++cell) {
      text.append(cell >= 0 && cell % 7 == 3 ? "NA" : value) += ',';
    }
    text += cell == 0 ? "school\n" : cell % 2 == 0 ? "north\n" : "south\n";
  }
  return folder.write("gaps.csv", text);
}

inline Words imputing_run(const std::string& data, const std::string& directory,
                          const Words& more) {
  return joined({"run", "--data", data, "--columns", "1-5", "--missing", "impute", "--out",
                 directory, "--seed", "3", "--warmup", "600"},
                more);
}

// Compare with `(a == b)`, so that a failure does not print it.
inline std::string exported(const std::string& directory) {
  return cerise_output({"export", directory, "--what", "trace"}) +
         cerise_output({"export", directory, "--what", "graphs"});
}

inline std::string exported_marks_run(const std::string& iterations) {
  const TemporaryDirectory folder;
  cerise_output(marks_run(folder / "run", iterations));
  return exported(folder / "run");
}

// Of each chain; none before the directory exists.
inline std::vector<std::uint64_t> saved_positions(const std::string& directory) {
  std::vector<std::uint64_t> positions;
  if (!std::filesystem::exists(directory)) return positions;
  const StoredRun run(directory);
  for (int chain = 0; chain < run.chains(); ++chain) {
    positions.push_back(run.report(chain).value_or(ChainReport()).position);
  }
  return positions;
}

inline void wait_for_draws(Process& process, const std::string& directory) {
  for (;; std::this_thread::sleep_for(std::chrono::milliseconds(5))) {
    if (!process.running()) FAIL("the run ended early: " << process.wait().err);
    if (!std::filesystem::exists(directory)) continue;
    const StoredRun run(directory);
    int chain = 0;
    while (chain < run.chains() && run.draw_count(chain) > 0) ++chain;
    if (chain == run.chains()) return;
  }
}

// Starts the run without an end, and kills it once all chains have draws. Returns the position of
// the furthest one, as a value for --iterations.
inline std::string kill_midway(const Words& run, const std::string& directory) {
  Process process(joined(joined({cerise_program()}, run),
                         {"--iterations", "1e12", "--checkpoint-every", "0.005"}));
  wait_for_draws(process, directory);
  process.signal(SIGKILL);
  process.wait();
  return std::to_string(std::ranges::max(saved_positions(directory)));
}

inline std::string exported_with_imputations(const std::string& directory) {
  return exported(directory) + cerise_output({"export", directory, "--what", "precision-draws"}) +
         cerise_output({"export", directory, "--what", "imputed", "--imputations", "2"});
}

// Ends a stopped marks_run() soon after the point where it stands, and compares it.
inline void require_sound_continuation(const std::string& directory, const Words& launcher = {},
                                       const ProgramSetup& setup = {}) {
  const std::vector<std::uint64_t> positions = saved_positions(directory);
  const std::string total = std::to_string(*std::max_element(positions.begin(), positions.end()));
  const ProgramResult resumed = run_program(
      joined(launcher, {cerise_program(), "resume", directory, "--iterations", total}), setup);
  INFO(resumed.err);
  REQUIRE(resumed.status == 0);
  CHECK_THAT(resumed.err, !ContainsSubstring("back on"));
  CHECK((exported(directory) == exported_marks_run(total)));
}

// One message that holds these words, status 2, and no result.
inline void require_refusal(const Words& arguments, const std::string& words,
                            const ProgramSetup& setup = {}) {
  const ProgramResult result = run_cerise(arguments, setup);
  CAPTURE(arguments, result.err);
  CHECK(result.status == 2);
  CHECK(result.out.empty());
  CHECK_THAT(result.err, ContainsSubstring(words));
  CHECK(result.err.find("error: ") != std::string::npos);
  CHECK(result.err.find("error: ") == result.err.rfind("error: "));
}

}  // namespace cerise
