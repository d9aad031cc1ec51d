// Which chains pass, and which never do.
#include "sampler/analysis/convergence/verdict.hpp"

#include <numeric>

#include "tests/sampler/analysis/memory_chains.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

std::string joined_sentences(const std::vector<std::string>& sentences) {
  return std::accumulate(sentences.begin(), sentences.end(), std::string());
}

// A long chain of certain edges, which would hide one disputed pair in any mean.
ColoredGraph with_certain_edges(std::vector<int> classes, std::vector<Edge> edges) {
  for (int v = static_cast<int>(classes.size()); v < 60; ++v) {
    classes.push_back(100 + v / 2);
    edges.push_back({v - 1, v, 100 + v});
  }
  return {std::move(classes), std::move(edges)};
}

Verdict verdict_on_modes(const ColoredGraph& first, const ColoredGraph& second) {
  const auto mode_of = [&](int chain, int) {
    return ScoredGraph{chain < 3 ? first : second, -5.0};
  };
  return MemoryChains(4, 200, mode_of).summary().verdict;
}

ScoredGraph one_edge_or_none(bool edge) {
  if (!edge) return {ColoredGraph::empty(3), -10.0};
  return {ColoredGraph({0, 1, 2}, {{0, 1, 0}}), -13.0};
}

}  // namespace

TEST_CASE("chains that mix pass, however peaked the posterior is") {
  const int per_mille = GENERATE(0, 1, 30, 500);
  TestEngine engine(3);
  const MemoryChains chains(4, 2000, [&](int, int) {
    return one_edge_or_none(static_cast<int>(engine() % 1000) < per_mille);
  });
  const Verdict verdict = chains.summary().verdict;
  CHECK(verdict.converged);
  CHECK(verdict.reasons.empty());
  CHECK(verdict.notes.empty());
}

TEST_CASE("too few draws never pass") {
  const auto constant = [](int, int) { return one_edge_or_none(false); };
  for (const auto& [chains, draws] :
       {Pair(4, 0), Pair(4, 1), Pair(4, 99), Pair(1, 399), Pair(50, 20)}) {
    const Verdict verdict = MemoryChains(chains, draws, constant).summary().verdict;
    CHECK_FALSE(verdict.converged);
    CHECK_THAT(verdict.headline, ContainsSubstring("too few draws"));
  }
  CHECK(MemoryChains(4, 100, constant).summary().verdict.converged);
}

TEST_CASE("chains stuck at different values never pass") {
  const auto stuck = [](int chain, int) { return one_edge_or_none(chain % 2 == 0); };
  const Verdict verdict = MemoryChains(4, 500, stuck).summary().verdict;
  CHECK_FALSE(verdict.converged);
  CHECK(verdict.separate_modes);
  CHECK_THAT(verdict.reasons.front(), ContainsSubstring("different values of the log posterior"));
}

TEST_CASE("modes of equal score and equal counts never pass") {
  const ColoredGraph base = with_certain_edges({0, 0, 1, 2}, {{0, 1, 0}, {0, 2, 0}, {0, 3, 1}});
  CHECK(verdict_on_modes(base, base).converged);
  const auto check_refused = [&](const ColoredGraph& other, const std::string& words) {
    const Verdict verdict = verdict_on_modes(base, other);
    CHECK_FALSE(verdict.converged);
    CHECK(verdict.separate_modes);
    REQUIRE_FALSE(verdict.reasons.empty());
    CHECK_THAT(verdict.reasons.back(), ContainsSubstring(words));
  };
  check_refused(with_certain_edges({0, 0, 1, 2}, {{0, 1, 0}, {0, 2, 0}, {1, 3, 1}}), "edge a -- d");
  check_refused(with_certain_edges({0, 1, 0, 2}, {{0, 1, 0}, {0, 2, 0}, {0, 3, 1}}),
                "a and b share a class");
  check_refused(with_certain_edges({0, 0, 1, 2}, {{0, 1, 0}, {0, 2, 1}, {0, 3, 0}}),
                "a -- b and a -- c are tied");
}

TEST_CASE("chains that agree but miss a model known to be better do not pass") {
  TestEngine engine(9);
  MemoryChains chains(4, 2000, [&](int, int) { return one_edge_or_none(engine() % 20 == 0); });
  chains.reports[2].best = {ColoredGraph({0, 0, 0}, {}), -9.0};
  const Verdict verdict = chains.summary().verdict;
  REQUIRE(verdict.reasons.size() == 1);
  CHECK_THAT(verdict.reasons.front(), ContainsSubstring("in none of the draws"));

  // Where the draws' own best model is rare, one that is a little better can be missed by chance.
  MemoryChains diffuse(4, 2000, [&](int, int) { return one_edge_or_none(engine() % 100 != 0); });
  diffuse.reports[2].best = chains.reports[2].best;
  CHECK(diffuse.summary().verdict.converged);
}

TEST_CASE("chains that agree but move slowly do not pass") {
  const auto slow = [](int, int index) { return one_edge_or_none(index / 50 % 4 == 0); };
  const Verdict verdict = MemoryChains(4, 800, slow).summary().verdict;
  CHECK_FALSE(verdict.converged);
  CHECK_FALSE(verdict.separate_modes);
  CHECK(verdict.growth > 2);
  CHECK_THAT(joined_sentences(verdict.reasons), ContainsSubstring("effective sample size"));
}

TEST_CASE("a modest disagreement on many edges does not pass") {
  TestEngine engine(5);
  const MemoryChains chains(4, 4000, [&](int chain, int) {
    const int other = static_cast<int>(engine() % 100) < 40 + 5 * chain ? 1 : 2;
    return ScoredGraph{ColoredGraph({0, 1, 2}, {{0, other, 0}})};
  });
  const Verdict verdict = chains.summary().verdict;
  REQUIRE(verdict.reasons.size() == 1);
  CHECK_THAT(verdict.reasons.front(), ContainsSubstring("mean standard deviation of 0.06"));
}

TEST_CASE("a single chain is compared by halves") {
  const auto jumps = [](int, int index) {
    return ScoredGraph{ColoredGraph({0, 1, 2}, {{0, index < 500 ? 1 : 2, 0}})};
  };
  CHECK_FALSE(MemoryChains(1, 1000, jumps).summary().verdict.converged);
  const Verdict steady = MemoryChains(1, 500, jumps).summary().verdict;
  CHECK(steady.converged);
  CHECK_THAT(joined_sentences(steady.notes), ContainsSubstring("cannot reveal a mode"));
}

TEST_CASE("moves, numerical failures and poor swaps are reported") {
  MemoryChains chains(2, 200, [](int, int) { return one_edge_or_none(false); });
  chains.reports[0].moves = {{"flip", 10, 2}, {"swap", 5, 0}};
  chains.reports[1].moves = {{"swap", 7, 1}};
  chains.reports[0].numerical_failures = chains.reports[1].numerical_failures = 6;
  chains.reports[1].swap_rates = {0.4, 0.012};
  const Summary summary = chains.summary();
  REQUIRE(summary.moves.size() == 2);
  CHECK(summary.moves[1].proposed == 12);
  CHECK(summary.moves[1].accepted == 1);
  CHECK_THAT(joined_sentences(summary.verdict.notes),
             ContainsSubstring("reliably: 12") && ContainsSubstring("1.2%"));
}

TEST_CASE("chains in separate modes are stuck, unless one of them is still rising") {
  const auto stuck_with_rise = [](double rise, int lone_chain) {
    return are_stuck(MemoryChains(4, 200, [&](int chain, int index) {
                       ScoredGraph model = one_edge_or_none(chain == lone_chain);
                       model.log_marginal_likelihood += chain == 0 && index >= 100 ? rise : 0.0;
                       return model;
                     }).summary());
  };
  CHECK(stuck_with_rise(0.0, 0));
  CHECK_FALSE(stuck_with_rise(2.0, 0));
  CHECK_FALSE(stuck_with_rise(0.0, -1));
}
