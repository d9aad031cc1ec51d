// The time that a run says is left.
#include "sampler/chain/pace.hpp"

#include "app/api/runs/runner.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("what is left follows the pace of the phase, up to the time limit") {
  Pace pace(100.0);
  const auto words_at = [&](double seconds, std::uint64_t done, bool warming_up) {
    RunProgress now{done, 1000, warming_up, false};
    pace.estimate(now, seconds);
    return progress_in_words(shown_progress(now));
  };
  CHECK(words_at(10, 0, true) == "0%, 90 s to the time limit");
  CHECK(words_at(20, 10, true) == "1%, 80 s to the time limit");
  CHECK(words_at(30, 500, false) == "50%, 70 s to the time limit");
  CHECK(words_at(40, 750, false) == "75%, about 10 s left");
}
