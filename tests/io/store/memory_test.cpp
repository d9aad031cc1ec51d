// A run in memory is the run that a directory would hold.
#include "app/api/kernels.hpp"
#include "io/store/codec/envelope.hpp"
#include "io/store/memory_store.hpp"
#include "sampler/chain/defaults.hpp"
#include "tests/io/store/small_runs.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("a run in memory stops, travels as bytes and ends as one in a directory") {
  const RunLength length{6000, false};
  auto store = std::make_unique<MemoryStore>();
  Execution execution = on_threads(2);
  execution.time_limit = 0.0;
  REQUIRE(start_run(*store, small_plan(), length, execution).end == RunEnd::time_limit);
  CHECK(StoredRun(*store).status() == RunStatus::stopped);
  do {
    store = std::make_unique<MemoryStore>(store->bytes());
  } while (resume_run(*store, std::nullopt, execution).end != RunEnd::finished);
  CHECK(StoredRun(*store).status() == RunStatus::finished);
  CHECK((outcome_of(StoredRun(*store)) == undisturbed_outcome(small_plan(), length)));

  const TemporaryDirectory folder;
  DirectoryStore directory(folder / "run");
  copy_run(*store, directory);
  CHECK(resume_with_warnings(folder / "run", RunLength{7000, false}).empty());
  CHECK((outcome_of(folder / "run") == undisturbed_outcome(small_plan(), {7000, false})));
}

TEST_CASE("a run of format 1 moves to memory and travels as bytes") {
  DirectoryStore directory(source_file("tests/data/stored-run/format-1/run"));
  MemoryStore store;
  copy_run(directory.open(), store);
  CHECK((outcome_of(StoredRun(MemoryStore(store.bytes()))) == outcome_of(directory.directory())));
}

TEST_CASE("damage to the bytes of a run is noticed, also under a right checksum") {
  MemoryStore store;
  start_run(store, small_plan(3, 2), {100, false}, on_threads(1));
  const std::string whole = store.bytes();
  const std::string outcome = outcome_of(StoredRun(store));
  for (std::size_t at = 0; at + 8 < whole.size(); ++at) {
    const std::string bytes = with_bit_flipped(whole, at);
    REQUIRE_THROWS_WITH(MemoryStore(bytes), ContainsSubstring("the saved run is damaged"));
    std::string read = outcome;
    try {
      read = outcome_of(StoredRun(MemoryStore(sealed(bytes.substr(0, bytes.size() - 8)))));
    } catch (const InputError&) {
      continue;
    }
    REQUIRE((read == outcome));
  }
}

TEST_CASE("a run that waits for convergence ends at the first check that decides") {
  Verdict verdict;
  CHECK(check_result(verdict) == CheckResult::go_on);
  verdict.stalled = true;
  CHECK(check_result(verdict) == CheckResult::give_up);
  verdict.converged = GENERATE(false, true);

  const RunPlan plan = small_plan(3, 1);
  const auto target = std::make_shared<Target>(Model(plan.sample, plan.wishart), plan.target);
  const Sampler sampler(kernels_for(target, plan.chain), plan.chain);
  const DefaultLengths lengths = sampler.kernels().default_lengths();
  const RunLength length{lengths.cap, true};
  MemoryStore store;
  store.create({length, "1", plan});
  const Execution execution;
  Ranks alone;
  RunSession session(sampler, store, execution, alone, RunClock::now());
  session.add_chain(0, std::nullopt);
  const auto check = [&](std::uint64_t iterations) {
    CHECK(StoredRun(store).all_chains_at(iterations));
    return iterations > lengths.first_check ? check_result(verdict) : CheckResult::go_on;
  };
  CHECK(session.run(length, 0, check) == RunEnd::finished);
  CHECK(StoredRun(store).status() == RunStatus::finished);
  CHECK(StoredRun(store).iterations(0) == next_check(lengths, lengths.first_check));
}
