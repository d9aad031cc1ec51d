// The draws of a run depend on its plan and its length, and on nothing else.
#include "app/api/kernels.hpp"
#include "app/api/runs/run_summaries.hpp"
#include "cerise/error.hpp"
#include "io/store/layout.hpp"
#include "sampler/chain/defaults.hpp"
#include "tests/io/store/small_runs.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

struct DrawsAsText : DrawSink {
  void record(const Draw& draw) override {
    text += std::to_string(draw.iteration) + model_text(draw.model);
  }
  std::string text;
};

// The iteration counts of the checks that were made on the way.
std::vector<std::uint64_t> run_in_spurts(const std::filesystem::path& directory,
                                         const RunPlan& plan, RunLength length,
                                         std::optional<double> time_limit) {
  std::vector<std::uint64_t> checks;
  Execution execution = on_threads(2);
  execution.time_limit = time_limit;
  const Log log{.note = {[&](const std::string& note) {
                  if (note.starts_with("Check after")) {
                    checks.push_back(StoredRun(directory).iterations(0));
                  }
                }}};
  RunEnd end = start_run(directory, plan, length, false, execution, log);
  while (end != RunEnd::finished) end = resume_run(directory, std::nullopt, execution, log);
  return checks;
}

}  // namespace

TEST_CASE("a run stores the draws of its chains") {
  const TemporaryDirectory folder;
  RunPlan plan = small_plan();
  plan.chain.warmup = GENERATE(0, 500);
  REQUIRE(start_run(folder / "a/b/", plan, {2010, false}, false, on_threads(2)) ==
          RunEnd::finished);

  const StoredRun run(folder / "a/b");
  CHECK(run.status() == RunStatus::finished);
  CHECK(run.warnings().empty());
  const Sampler sampler(
      kernels_for(std::make_shared<Target>(Model(plan.sample, plan.wishart), plan.target),
                  plan.chain),
      plan.chain);
  for (int chain = 0; chain < plan.chains; ++chain) {
    DrawsAsText direct;
    DrawsAsText stored;
    Chain(sampler, chain).advance(plan.chain.warmup + 2010, direct);
    DrawReader reader = run.draws(chain);
    while (const Draw* draw = reader.next()) stored.record(*draw);
    CHECK((stored.text == direct.text));
    CHECK(run.iterations(chain) == 2010);
    CHECK(run.draw_count(chain) == 100);
  }
}

TEST_CASE("threads and checkpoint times do not change the draws") {
  const RunLength length{20'000, false};
  const std::string expected = undisturbed_outcome(small_plan(), length);
  for (const int threads : {1, 2, 8}) {
    const TemporaryDirectory folder;
    start_run(folder / "run", small_plan(), length, false, on_threads(threads, 1e-4));
    CHECK((outcome_of(folder / "run") == expected));
  }
}

TEST_CASE("chains that are closed between their rounds give the same draws") {
  RunPlan plan = small_plan(30);
  plan.target.space = Space::general;
  plan.target.prior = default_prior(Space::general);
  plan.chain.warmup = 20;
  const RunLength length{250, false};
  const TemporaryDirectory folder;
  start_run(folder / "open", plan, length, false, on_threads(1));

  Execution execution = on_threads(2);
  execution.open_chains = GENERATE(1, 2);
  int checkpoints = 0;
  const Log log{.detail = {[&](const std::string& line) {
                  checkpoints += line.starts_with("Checkpoint") ? 1 : 0;
                }}};
  start_run(folder / "closed", plan, {130, false}, false, execution, log);
  CHECK(checkpoints > plan.chains);
  resume_run(folder / "closed", length, execution);
  CHECK((outcome_of(folder / "closed") == outcome_of(folder / "open")));
  CHECK((check_run(StoredRun(folder / "closed")).edge_probability ==
         check_run(StoredRun(folder / "open")).edge_probability));
}

TEST_CASE("a run gains ground under the shortest time limit, and ends as an undisturbed one") {
  const TemporaryDirectory folder;
  RunPlan plan = small_plan(8);
  plan.chain.warmup = 6000;
  Execution execution = on_threads(1);
  execution.time_limit = 0.0;
  REQUIRE(start_run(folder / "run", plan, {8000, false}, false, execution) == RunEnd::time_limit);
  CHECK(StoredRun(folder / "run").status() == RunStatus::stopped);
  int resumes = 1;
  for (; resume_run(folder / "run", std::nullopt, execution) != RunEnd::finished; ++resumes) {
    execution.threads = 1 + resumes % 3;
    REQUIRE(resumes < 1000);
  }
  CHECK(resumes > 3);
  CHECK((outcome_of(folder / "run") == undisturbed_outcome(plan, {8000, false})));
}

TEST_CASE("an extended run equals a run of that length") {
  const TemporaryDirectory folder;
  start_run(folder / "run", small_plan(), {1234, false}, false, on_threads(2));
  CHECK_THROWS_WITH(resume_run(folder / "run", RunLength{1000, false}, {}),
                    ContainsSubstring("already has 1,234 iterations"));

  // The new length holds for later resumes too.
  Execution execution = on_threads(1);
  execution.time_limit = 0.0;
  REQUIRE(resume_run(folder / "run", RunLength{9000, false}, execution) == RunEnd::time_limit);
  CHECK(StoredRun(folder / "run").status() == RunStatus::stopped);
  CHECK_FALSE(std::filesystem::exists(folder.path() / "run" / kFinishedName));
  CHECK(resume_with_warnings(folder / "run").empty());
  CHECK((outcome_of(folder / "run") == undisturbed_outcome(small_plan(), {9000, false})));
}

TEST_CASE("a run that waits for convergence ends at its cap when that comes first") {
  const TemporaryDirectory folder;
  CHECK(run_in_spurts(folder / "run", small_plan(), {200, true}, std::nullopt) ==
        std::vector<std::uint64_t>{200});
  const StoredRun run(folder / "run");
  CHECK(run.status() == RunStatus::finished);
  CHECK_FALSE(check_run(run).verdict.converged);
}

TEST_CASE("a run ends at the same check however often it is stopped", "[slow]") {
  const TemporaryDirectory folder;
  // Two chains need 200 draws each, so the first check must fail.
  RunPlan plan = small_plan(3, 2);
  plan.chain.thin = next_check(default_lengths(Space::colored, 3), 0) / 160;
  const RunLength length{default_lengths(Space::colored, 3).cap, true};
  const auto checks = run_in_spurts(folder / "whole", plan, length, std::nullopt);
  REQUIRE(checks.size() > 1);
  CHECK(checks[0] == next_check(default_lengths(Space::colored, 3), 0));
  CHECK(checks[1] == next_check(default_lengths(Space::colored, 3), checks[0]));
  CHECK(checks.back() < length.iterations);
  CHECK(StoredRun(folder / "whole").status() == RunStatus::finished);
  CHECK(check_run(StoredRun(folder / "whole")).verdict.converged);

  CHECK(run_in_spurts(folder / "spurts", plan, length, 0.05).back() == checks.back());
  CHECK((outcome_of(folder / "spurts") == outcome_of(folder / "whole")));

  // As if killed between the last checkpoint and the end of the check.
  std::filesystem::remove(folder.path() / "spurts" / kFinishedName);
  CHECK(StoredRun(folder / "spurts").status() == RunStatus::stopped);
  resume_run(folder / "spurts", std::nullopt, {});
  CHECK(StoredRun(folder / "spurts").status() == RunStatus::finished);
  CHECK((outcome_of(folder / "spurts") == outcome_of(folder / "whole")));
}

TEST_CASE("a running run can be read, but not written, and stops when asked") {
  const TemporaryDirectory folder;
  const RunLength endless{kMostIterations, false};
  Execution execution = on_threads(2, 1e-3);
  int readings = 0;
  execution.callbacks.interrupted = [&] {
    const StoredRun run(folder / "run");
    CHECK(run.status() == RunStatus::running);
    CHECK(run.warnings().empty());
    run.verify();
    if (run.draw_count(0) == 0 || ++readings < 5) return false;
    CHECK_THROWS_WITH(resume_run(folder / "run", std::nullopt, {}), ContainsSubstring("is locked"));
    CHECK_THROWS_WITH(start_run(folder / "run", small_plan(), endless, true, {}),
                      ContainsSubstring("is locked"));
    return true;
  };
  RunPlan plan = small_plan();
  plan.chain.thin = 1000;
  CHECK(start_run(folder / "run", plan, endless, false, execution) == RunEnd::interrupted);
  CHECK(StoredRun(folder / "run").status() == RunStatus::stopped);
}

TEST_CASE("a run replaces only a run, and only when asked") {
  const TemporaryDirectory folder;
  const auto start = [&](const std::string& name, bool overwrite, int chains = 2) {
    start_run(folder / name, small_plan(4, chains), {100, false}, overwrite, {});
  };
  const std::string notes = folder.write("papers/resolved.cfg", "mine");
  CHECK_THROWS_WITH(start("papers", true), ContainsSubstring("other files"));
  CHECK_THROWS_WITH(start("papers/resolved.cfg", true), ContainsSubstring("is not a folder"));
  CHECK(file_contents(notes) == "mine");
  CHECK_FALSE(std::filesystem::exists(folder.path() / "papers" / kLockName));

  std::filesystem::create_directory(folder / "run");
  start("run", false, 3);
  CHECK_THROWS_WITH(start("run", false), ContainsSubstring("already holds a run"));
  CHECK(StoredRun(folder / "run").chains() == 3);

  const std::string kept = folder.write("run/chain-3.txt", "mine");
  start("run", true);
  CHECK((outcome_of(folder / "run") == undisturbed_outcome(small_plan(4, 2), {100, false})));
  CHECK_FALSE(std::filesystem::exists(ChainPaths(folder / "run", 2).trace));
  CHECK(file_contents(kept) == "mine");
}

TEST_CASE("a bad plan writes nothing") {
  const TemporaryDirectory folder;
  RunPlan plan = small_plan();
  SECTION("an unknown move") { plan.chain.moves = {"teleport"}; }
  SECTION("no draw") { plan.chain.thin = 101; }
  SECTION("no chain") { plan.chains = 0; }
  CHECK_THROWS_AS(start_run(folder / "run", plan, {100, false}, false, {}), InputError);
  CHECK(std::filesystem::is_empty(folder.path()));
}
