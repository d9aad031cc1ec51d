// The one rule behind the words present, absent and alike.
#include "sampler/analysis/findings/evidence.hpp"
#include "sampler/analysis/findings/symmetry_findings.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("a finding needs both its probability and its Bayes factor") {
  const EvidenceScale scale{10.0, 1e-4};
  const auto [posterior, prior, finding] = GENERATE(table<double, double, Support>({
      {0.8, 0.1, Support::present},
      {0.7, 0.001, Support::undecided},
      {0.9, 0.8, Support::undecided},
      {0.2, 0.9, Support::absent},
      {0.3, 0.999, Support::undecided},
      {0.001, 0.002, Support::undecided},
  }));
  CHECK(scale({posterior}, {prior}).finding == finding);
}

TEST_CASE("an edge for which the draws had no room has no evidence, and a fixed one no factor") {
  const EvidenceScale scale{10.0, 1e-4};
  CHECK(scale.given_rest({0.0}, Chance{0.0}).log == 0.0);
  CHECK(scale.given_rest({0.0}, Chance{1e-7}).log == 0.0);
  CHECK(scale.given_rest({0.0}, Chance{0.1}).finding == Support::absent);
  CHECK_FALSE(scale.given_rest({1.0}, std::nullopt).is_known());
}

TEST_CASE("two edges that may well be absent are not alike") {
  const auto likeness = [](double tied, double empty) {
    return OrbitFinding{{}, tied, empty, 1 - tied - empty}.likeness();
  };
  CHECK(likeness(0.8, 0.1) == Likeness::alike);
  CHECK(likeness(0.45, 0.4) == Likeness::undecided);
  CHECK(likeness(0.1, 0.8) == Likeness::absent);
  CHECK(likeness(0.1, 0.1) == Likeness::differs);
}
