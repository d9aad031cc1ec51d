// The candidates that names suggest, and the price of those that a search proposes.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "sampler/discovery/sources/names.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

bool names_suggest(const std::vector<std::string>& names, const std::vector<VariableSets>& cycles) {
  std::vector<Permutation> wanted;
  wanted.reserve(cycles.size());
  for (const VariableSets& own : cycles) {
    wanted.push_back(permutation_of_cycles(own, static_cast<int>(names.size())));
  }
  return std::ranges::any_of(named_candidates(names), [&](const Candidate& candidate) {
    return candidate.symmetry.source == SymmetrySource::names &&
           candidate.symmetry.generators == wanted;
  });
}

}  // namespace

TEST_CASE("names that differ in a mark suggest a mirror") {
  const auto names = GENERATE(
      std::vector<std::string>{"LHML", "LFHD", "sex", "RFHD", "RHML"},
      std::vector<std::string>{"lh-cuneus", "lh-insula", "stem", "rh-insula", "rh-cuneus"},
      std::vector<std::string>{"qol_T1", "hap_T1", "age", "hap_T2", "qol_T2"},
      std::vector<std::string>{"pre.sleep", "pre.mood", "dose", "post.mood", "post.sleep"},
      std::vector<std::string>{"armLeft", "legLeft", "spine", "legRight", "armRight"},
      std::vector<std::string>{"press_1960", "vote_1960", "gnp", "vote_1965", "press_1965"});
  CAPTURE(names);
  CHECK(names_suggest(names, {{{0, 4}, {1, 3}}}));
}

TEST_CASE("numbered waves suggest exchanging and turning them") {
  const std::vector<std::string> waves{"mood9", "pain9", "mood10", "pain10", "mood11", "pain11"};
  CHECK(names_suggest(waves, {{{0, 2, 4}, {1, 3, 5}}}));
  CHECK(names_suggest(waves, {{{0, 2}, {1, 3}}, {{0, 2, 4}, {1, 3, 5}}}));
  CHECK(names_suggest({"h2", "h0", "h3", "h1"}, {{{1, 3, 0, 2}}}));
  CHECK(named_candidates({"mechanics", "vectors", "algebra"}).empty());
}

TEST_CASE("the order suggests that halves mirror each other, and completes the names") {
  const auto source_of_halves = [](const std::vector<std::string>& names, int half) {
    VariableSets pairs;
    for (int v = 0; v < half; ++v) pairs.push_back({v, v + half});
    const std::vector mirror{permutation_of_cycles(pairs, static_cast<int>(names.size()))};
    std::optional<SymmetrySource> source;
    for (const Candidate& candidate : named_candidates(names)) {
      if (candidate.symmetry.generators == mirror) source = candidate.symmetry.source;
    }
    return source;
  };
  CHECK(source_of_halves({"y1", "y2", "y3", "y4", "y5", "y6", "age"}, 3) == SymmetrySource::order);
  CHECK(source_of_halves({"Larm", "Lleg", "eye", "Rarm", "Rleg", "other"}, 3) ==
        SymmetrySource::names);
  CHECK_FALSE(source_of_halves({"arm", "leg", "eye", "ear", "toe"}, 2));
}

TEST_CASE("the prices of a source's candidates are those of one prior") {
  double named = 0.0;
  for (const Candidate& candidate : named_candidates({"a1", "a2", "a3", "b1", "b2", "b3", "c"})) {
    named += std::exp(-candidate.price);
  }
  CHECK(named == Approx(1.0));

  // Every permutation of seven variables whose cycles have one length.
  std::vector<int> image(7);
  std::iota(image.begin(), image.end(), 0);
  double mirrors = 0.0, rings = 0.0;
  while (std::next_permutation(image.begin(), image.end())) {
    const VariableSets cycles = cycles_of_permutation(Permutation(image));
    const auto length = static_cast<int>(cycles[0].size());
    if (std::ranges::any_of(cycles, [&](const auto& cycle) { return std::ssize(cycle) != length; }))
      continue;
    int same_group = 0;
    for (int power = 1; power < length; ++power) same_group += std::gcd(power, length) == 1 ? 1 : 0;
    (length == 2 ? mirrors : rings) += std::exp(-cyclic_candidate(cycles, 7).price) / same_group;
  }
  CHECK(mirrors == Approx(0.25));
  CHECK(rings > 0.1);
  CHECK(rings <= 0.125);
}
