// A chain's draws depend on its seed, index and position alone.
#include "cerise/error.hpp"
#include "sampler/cer/state/score_graph.hpp"
#include "sampler/chain/ladder.hpp"
#include "tests/sampler/cer/fixtures.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

using DrawRecord = std::vector<std::tuple<std::uint64_t, ColoredGraph, double, double>>;

CallbackSink recording_into(DrawRecord& record) {
  return CallbackSink([&record](const Draw& draw) {
    record.emplace_back(draw.iteration, draw.model.graph, draw.model.log_marginal_likelihood,
                        draw.model.log_prior);
  });
}

}  // namespace

TEST_CASE("a chain that is saved and restored anywhere equals an undisturbed one") {
  for (const int temperatures : {0, 1, 3}) {
    for (const std::uint64_t warmup : {0, 1, 7, 9000}) {
      INFO("temperatures " << temperatures << ", warm-up " << warmup);
      ChainSettings settings = chain_settings(9, warmup, 7);
      settings.temperatures = temperatures;
      const Sampler sampler = cer_sampler(make_target(correlated_sample(7, 60, 1, 0.7)), settings);
      const std::uint64_t end = warmup + 5001;

      DrawRecord whole;
      CallbackSink whole_sink = recording_into(whole);
      Chain undisturbed(sampler, 2);
      undisturbed.advance(end, whole_sink);
      REQUIRE(whole.size() == 5001 / 7);

      DrawRecord pieces;
      CallbackSink pieces_sink = recording_into(pieces);
      std::string saved = Chain(sampler, 2).save();
      while (saved_report(saved).position < end) {
        Chain chain(sampler, 2, saved);
        REQUIRE(chain.save() == saved);
        chain.advance(std::min(end, chain.position() + 1237), pieces_sink, [] { return true; });
        saved = chain.save();
      }
      CHECK(pieces == whole);
      CHECK(saved == undisturbed.save());
    }
  }
}

TEST_CASE("seeds and chains have streams of their own, and a graph always has the same score") {
  const auto target = make_target(correlated_sample(6, 30, 2));
  std::vector<DrawRecord> records;
  for (const auto& [seed, index] :
       {std::pair(1ULL, 0), {1ULL, 1}, {2ULL, 0}, {1ULL + (1ULL << 32), 0}}) {
    const Sampler sampler = cer_sampler(target, chain_settings(seed, 0, 20));
    CallbackSink sink = recording_into(records.emplace_back());
    Chain chain(sampler, index);
    chain.advance(4000, sink);
    CHECK(std::count(records.begin(), records.end(), records.back()) == 1);
    for (const auto& [iteration, graph, log_likelihood, log_prior] : records.back()) {
      const ScoredGraph fresh = score_graph(*target, graph);
      REQUIRE(log_likelihood == fresh.log_marginal_likelihood);
      REQUIRE(log_prior == fresh.log_prior);
      REQUIRE(fresh.log_posterior() <= chain.report().best.log_posterior() + 1e-6);
    }
  }
}

TEST_CASE("saved bytes that are cut short, foreign or from the future are refused") {
  const Sampler sampler =
      cer_sampler(make_target(correlated_sample(5, 30, 3)), chain_settings(1, 100, 1));
  std::string saved = Chain(sampler, 0).save();
  for (std::size_t length = 0; length < saved.size(); length += 5) {
    CHECK_THROWS_AS(Chain(sampler, 0, saved.substr(0, length)), InputError);
  }
  const Sampler other =
      cer_sampler(make_target(correlated_sample(6, 30, 3)), chain_settings(1, 100, 1));
  CHECK_THROWS_AS(Chain(other, 0, saved), InputError);
  saved[0] = 99;
  CHECK_THROWS_WITH(Chain(sampler, 0, saved), ContainsSubstring("later version"));
}

TEST_CASE("one variable, two rows, and fewer rows than variables all give finite scores") {
  for (const auto& [size, rows] : {std::pair(1, 10), {2, 2}, {25, 2}, {40, 5}}) {
    int draws = 0;
    run_chain(
        make_target(correlated_sample(size, rows, 4)), chain_settings(1, 6000, 100), 2000,
        [&](const Draw& draw) { draws += std::isfinite(draw.model.log_posterior()) ? 1 : 0; });
    CHECK(draws == 20);
  }
}

TEST_CASE("a start outside the space and an unknown move are named") {
  const auto target = make_target(correlated_sample(4, 10, 5));
  ChainSettings settings;
  settings.start = ColoredGraph({0, 1, 2, 3}, {{0, 1, 0}, {1, 2, 1}, {2, 3, 2}, {0, 3, 3}});
  CHECK_THROWS_WITH(cer_sampler(target, settings),
                    ContainsSubstring("cannot start") && ContainsSubstring("v3"));
  settings.start.reset();
  settings.moves = {"flop"};
  CHECK_THROWS_WITH(cer_sampler(target, settings),
                    ContainsSubstring("'flop'") && ContainsSubstring("flip"));
}

TEST_CASE("the outcomes of each move add up to its proposals") {
  const ChainReport report = run_chain(make_target(correlated_sample(8, 10, 5, 0.2)),
                                       chain_settings(1, 2000, 100), 20'000, [](const Draw&) {});
  MoveTally all;
  for (const MoveTally& move : report.moves) {
    CHECK(move.accepted + move.refused + move.outside + move.rejected == move.proposed);
    all += move;
  }
  CHECK(all.proposed == 20'000);
  CAPTURE(all.accepted, all.refused, all.outside, all.rejected);
  CHECK(std::min({all.accepted, all.refused, all.outside, all.rejected}) > 100);
}

TEST_CASE("spreading moves the rungs to where swaps fail, and keeps their range") {
  Ladder ladder = Ladder::geometric(4, 0.3);
  ladder.attempts = {100, 100, 100};
  ladder.acceptance = {10, 90, 90};
  CHECK(ladder.barrier() == within(1.1, 1e-12));
  const Ladder spread = ladder.spread(5);
  CHECK(spread.betas[0] == 1.0);
  CHECK(spread.betas[3] > ladder.betas[1]);
  CHECK(spread.betas[4] == within(0.3, 1e-12));
}

TEST_CASE("a round trip counts for every rung that the state has passed") {
  Ladder ladder = Ladder::geometric(3, 0.3);
  ladder.count_returns();
  for (const int cold : {0, 1, 0}) {
    std::swap(ladder.highest[cold], ladder.highest[cold + 1]);
    ladder.count_returns();
  }
  CHECK(ladder.round_trips(1) == 2);
  CHECK(ladder.round_trips(2) == 1);
}
