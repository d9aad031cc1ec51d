// Work that is abandoned at a stop point leaves no mark on the draws.
#include <thread>

#include "app/api/kernels.hpp"
#include "core/stop/stop_point.hpp"
#include "io/store/memory_store.hpp"
#include "tests/io/store/small_runs.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

struct DrawsWithValues : DrawSink {
  void record(const Draw& draw) override {
    text << draw.iteration << ' ' << model_text(draw.model) << std::hexfloat;
    for (const double value : draw.values) text << ' ' << value;
  }
  std::ostringstream text;
};

// Whether the work was abandoned at its stop point of this number.
bool is_abandoned_at(int point, const std::function<void()>& work) {
  const StopScope scope([&] { return --point == 0; }, {});
  try {
    work();
  } catch (const Stopped&) {
    return true;
  }
  return false;
}

}  // namespace

TEST_CASE("a stop point asks only the innermost scope, and an empty one protects") {
  CHECK_NOTHROW(stop_point());
  CHECK(is_abandoned_at(2, [] {
    CHECK_NOTHROW(stop_point());
    CHECK_FALSE(is_abandoned_at(2, stop_point));
    stop_point();
  }));
  CHECK_FALSE(is_abandoned_at(1, [] {
    const StopScope protection({});
    stop_point();
  }));
}

TEST_CASE("a chain that is abandoned again and again gives the draws of one that is not") {
  RunPlan plan = small_plan(6);
  const bool general = GENERATE(false, true);
  plan.chain.warmup = general ? 40 : 3000;
  if (general) {
    plan.target = {
        .space = Space::general, .prior = "orbits", .prior_parameters = {}, .knowledge = {}};
    plan.target.symmetry = {Permutation({5, 4, 3, 2, 1, 0})};
  }
  const auto target = std::make_shared<const Target>(Model(plan.sample, plan.wishart), plan.target);
  const Sampler sampler(kernels_for(target, plan.chain), plan.chain);
  const std::uint64_t end = plan.chain.warmup + (general ? 100 : 6000);
  DrawsWithValues expected;
  Chain whole(sampler, 0);
  whole.advance(end, expected);

  DrawsWithValues found;
  std::optional<Chain> chain(std::in_place, sampler, 0);
  int stops = 0;
  while (is_abandoned_at(2 + stops, [&] { chain->advance(end, found); })) {
    const std::string saved = chain->save();
    chain.emplace(sampler, 0, saved);
    ++stops;
  }
  CHECK(stops > 5);
  CHECK((found.text.str() == expected.text.str()));
  CHECK((chain->save() == whole.save()));
}

TEST_CASE("a run that is stopped in its set-up leaves nothing, and one in a check goes on") {
  // Longer than a stop point waits between its questions.
  const auto dawdle = [] {
    std::this_thread::sleep_for(2 * StopScope::kUsualInterval);
    stop_point();
  };
  bool is_checking = false;
  Execution execution = on_threads(1);
  execution.callbacks.interrupted = [&] { return is_checking; };
  const auto check = [&](const std::string& note) {
    if (!note.starts_with("Check after")) return;
    is_checking = true;
    dawdle();
  };
  const RunLength length{4000, true};
  MemoryStore store;
  REQUIRE(start_run(store, small_plan(), length, execution, {.note = {check}}).end ==
          RunEnd::interrupted);
  REQUIRE(resume_run(store, std::nullopt, on_threads(1)).end == RunEnd::finished);
  CHECK((outcome_of(StoredRun(store)) == undisturbed_outcome(small_plan(), length)));

  RunPlan doubtful = small_plan(12);
  doubtful.target.prior = "uniform";
  MemoryStore unused;
  const Log slow{.warning = {[&](const std::string& /*warning*/) { dawdle(); }}};
  CHECK_THROWS_AS(start_run(unused, doubtful, length, execution, slow), Stopped);
  CHECK_FALSE(unused.file());
}
