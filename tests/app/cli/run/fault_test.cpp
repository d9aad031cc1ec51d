// Kills, full disks, forbidden folders, damaged files and rival processes.
#include <linux/capability.h>
#include <sys/prctl.h>
#include <sys/resource.h>

#include <csignal>
#include <random>

#include "io/store/codec/envelope.hpp"
#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

namespace {

// Three blocks of four exchangeable variables, so that the search has something to find.
std::string block_data() {
  std::mt19937 random(1);
  const auto noise = [&] { return static_cast<int>(random() % 1000); };
  std::string table = "a1,a2,a3,a4,b1,b2,b3,b4,c1,c2,c3,c4";
  for (int row = 0; row < 30; ++row) {
    for (int column = 0, shared = 0; column < 12; ++column) {
      if (column % 4 == 0) shared = noise();
      table += (column == 0 ? "\n" : ",") + std::to_string(shared + noise());
    }
  }
  return table + "\n";
}

// Root, too, then has to respect permissions.
ProgramSetup without_privilege() {
  ProgramSetup setup;
  setup.in_child = [] { prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE); };
  return setup;
}

void set_writable(const std::filesystem::path& directory, bool writable) {
  namespace fs = std::filesystem;
  const auto change = writable ? fs::perm_options::add : fs::perm_options::remove;
  for (const auto& entry : fs::directory_iterator(directory)) {
    fs::permissions(entry, fs::perms::owner_write, change);
  }
  fs::permissions(directory, fs::perms::owner_write, change);
}

}  // namespace

TEST_CASE("two hundred kills at random moments change nothing", "[slow]") {
  constexpr std::uint64_t kWarmup = 8000;
  const TemporaryDirectory folder;
  const std::string directory = folder / "run";
  const Words run = {"run",
                     "--data",
                     folder.write("blocks.csv", block_data()),
                     "--seed",
                     "11",
                     "--warmup",
                     std::to_string(kWarmup),
                     "--iterations",
                     "8000",
                     "--thin",
                     "40",
                     "--temperatures",
                     "2",
                     "--out"};
  const auto started = std::chrono::steady_clock::now();
  cerise_output(joined(run, {folder / "undisturbed"}));
  const auto duration = std::chrono::steady_clock::now() - started;
  const std::string expected = exported(folder / "undisturbed");

  std::mt19937 random(2);
  std::vector<std::uint64_t> saved;
  int kills = 0;
  int in_warmup = 0;
  int in_sampling = 0;
  int stalls = 0;  // kills in a row before any checkpoint; each allows the next process more time
  while (kills < 200 || !saved.empty()) {
    const Words command = saved.empty() ? joined(run, {directory}) : Words{"resume", directory};
    Process process(
        joined(joined({cerise_program()}, command),
               {"--checkpoint-every", "0.001", "--threads", std::to_string(1 + random() % 4)}));
    if (kills < 200) {
      std::this_thread::sleep_for(duration * (random() % 1000) * (4 + stalls) / 20000);
      process.signal(SIGKILL);
    }
    const ProgramResult result = process.wait();
    CAPTURE(kills, result.err);
    REQUIRE_THAT(result.err, !ContainsSubstring("back on"));
    if (result.status == 0) {
      REQUIRE((exported(directory) == expected));
      std::filesystem::remove_all(directory);
      saved.clear();
      continue;
    }
    REQUIRE(result.status == 128 + SIGKILL);
    ++kills;
    const std::vector<std::uint64_t> now = saved_positions(directory);
    for (std::size_t chain = 0; chain < saved.size(); ++chain) {
      REQUIRE(now.at(chain) >= saved[chain]);
      if (now[chain] > saved[chain]) ++(now[chain] < kWarmup ? in_warmup : in_sampling);
    }
    stalls = now == saved ? stalls + 1 : 0;
    saved = now;
  }
  CHECK(in_warmup > 0);
  CHECK(in_sampling > 0);
}

TEST_CASE("a run that cannot write says so, and resumes once it can") {
  const TemporaryDirectory folder;
  ProgramSetup cramped;
  cramped.in_child = [] {
    const rlimit limit{8000, 8000};
    setrlimit(RLIMIT_FSIZE, &limit);
  };
  const ProgramResult result =
      run_cerise(marks_run(folder / "run", "1e12", {"--checkpoint-every", "0.001"}), cramped);
  CHECK(result.status == 1);
  CHECK_THAT(result.err, ContainsSubstring("cannot write " + folder / "run/chain-") &&
                             ContainsSubstring("cerise resume"));
  require_sound_continuation(folder / "run");
}

TEST_CASE("a read-only directory is refused for writing, and can still be read") {
  const TemporaryDirectory folder;
  cerise_output(marks_run(folder / "run", "500"));
  set_writable(folder / "run", false);
  require_refusal({"resume", folder / "run", "--iterations", "1000"}, "Permission denied",
                  without_privilege());
  require_refusal(marks_run(folder / "run/inner", "500"), "Permission denied", without_privilege());
  CHECK(run_cerise({"summarize", folder / "run"}, without_privilege()).status == 0);
  set_writable(folder / "run", true);
  require_sound_continuation(folder / "run");
}

TEST_CASE("a second process is refused, and a dead one does not block") {
  const TemporaryDirectory folder;
  Process first(
      joined({cerise_program()},
             marks_run(folder / "run", "1e12", {"--checkpoint-every", "0.01", "--threads", "1"})));
  wait_for_draws(first, folder / "run");
  // Suspended, it keeps its lock and leaves the cores to the others.
  first.signal(SIGSTOP);
  require_refusal({"resume", folder / "run"}, "another cerise process");
  require_refusal(marks_run(folder / "run", "500", {"--overwrite"}), "another cerise process");
  CHECK(run_cerise({"summarize", folder / "run"}).status == 0);
  first.signal(SIGKILL);
  require_sound_continuation(folder / "run");
}

TEST_CASE("damage is named by every command, and mended by resume") {
  const TemporaryDirectory folder;
  const std::string directory = folder / "run";
  cerise_output(marks_run(directory, "1000"));
  cerise_output({"resume", directory, "--iterations", "2000"});
  const std::string expected = exported(directory);
  SECTION("a checkpoint") {
    std::filesystem::resize_file(directory + "/chain-3.checkpoint", 100);
    const ProgramResult summary = run_cerise({"summarize", directory});
    CHECK(summary.status == 0);
    CHECK_THAT(summary.err, ContainsSubstring("previous checkpoint of chain 3"));
  }
  SECTION("a trace") {
    std::string bytes = file_contents(directory + "/chain-3.trace");
    bytes[bytes.size() / 2] ^= 4;
    set_file_contents(directory + "/chain-3.trace", bytes);
    require_refusal({"summarize", directory}, "chain-3.trace is damaged");
    require_refusal({"export", directory, "--what", "trace"}, "chain-3.trace is damaged");
  }
  const ProgramResult resumed = run_cerise({"resume", directory});
  CHECK(resumed.status == 0);
  CHECK_THAT(resumed.err, ContainsSubstring("chain-3.") && ContainsSubstring("is damaged"));
  CHECK((exported(directory) == expected));
}

TEST_CASE("a run from the future is refused") {
  const TemporaryDirectory folder;
  folder.write("run/run.plan", sealed("cerise plan 7\n"));
  require_refusal({"resume", folder / "run"}, "format version 7, from a later version");
  require_refusal({"summarize", folder / "run"}, "format version 7, from a later version");
}
