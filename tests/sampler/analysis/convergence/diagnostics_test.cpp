// R-hat and effective sample sizes against R's posterior package, version 1.4.0.
#include "sampler/analysis/convergence/diagnostics.hpp"

#include <cmath>
#include <numeric>

#include "sampler/analysis/convergence/autocovariance.hpp"
#include "sampler/analysis/convergence/trace_columns.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

// value(i, chain), with i counting through all chains from 1 and the chain from 0.
template <class Value>
std::vector<double> series_of(int chains, int length, Value value) {
  std::vector<double> values;
  for (int chain = 0; chain < chains; ++chain) {
    for (int i = 1; i <= length; ++i) values.push_back(value(1.0 * chain * length + i, chain));
  }
  return values;
}

void check_diagnostic(const Diagnostic& found, double rhat, double bulk, double tail) {
  CHECK(found.rhat.value() == within(rhat, 1e-8));
  CHECK(found.ess_bulk.value() == within(bulk, 1e-7));
  CHECK(found.ess_tail.value() == within(tail, 1e-7));
  CHECK(found.note.empty());
}

}  // namespace

TEST_CASE("diagnostics equal those of posterior") {
  SECTION("chains of odd length") {
    const auto values =
        series_of(4, 101, [](double i, int c) { return std::sin(i * i / 7) + 0.1 * c; });
    check_diagnostic(diagnose("x", values, 4), 1.022394725, 326.396741921, 187.084257206);
  }
  SECTION("correlations that last hundreds of draws") {
    const auto values =
        series_of(2, 3000, [](double i, int) { return std::sin(i / 150) + std::sin(i * i / 7); });
    check_diagnostic(diagnose("x", values, 2), 1.010661587, 41.271335906, 207.592075497);
  }
  SECTION("one chain with many ties") {
    const auto values = series_of(1, 500, [](double i, int) {
      return std::round(3 * std::sin(i / 3) + 3 * std::sin(i * i / 7));
    });
    check_diagnostic(diagnose("x", values, 1), 1.014969770, 151.354014922, 358.114472282);
  }
  SECTION("draws that alternate") {
    const auto values = series_of(
        3, 200, [](double i, int) { return std::sin(2.5 * i) + 0.3 * std::sin(i * i / 7); });
    check_diagnostic(diagnose("x", values, 3), 0.997342037, 1041.120226653, 679.303659308);
  }
}

TEST_CASE("an undefined diagnostic says why") {
  const Diagnostic constant = diagnose("x", std::vector<double>(400, -0.1), 4);
  CHECK(constant.constant);
  CHECK(constant.mean == -0.1);
  CHECK_FALSE((constant.rhat || constant.ess_bulk || constant.ess_tail));
  CHECK_THAT(constant.note, ContainsSubstring("same in all draws"));

  const Diagnostic stuck =
      diagnose("x", series_of(4, 100, [](double, int c) { return 0.1 * c; }), 4);
  CHECK(stuck.frozen);
  CHECK_FALSE(stuck.rhat);
  CHECK_THAT(stuck.note, ContainsSubstring("different values"));

  const auto mostly_mode =
      series_of(4, 100, [](double i, int) { return std::sin(i * i) > 0.9 ? -1 : 0; });
  const Diagnostic peaked = diagnose("x", mostly_mode, 4);
  CHECK((peaked.rhat && peaked.ess_bulk && !peaked.ess_tail));
  CHECK_THAT(peaked.note, ContainsSubstring("no tail ESS"));

  for (const int length : {0, 1, 3, 5}) {
    const auto few = series_of(2, length, [](double i, int) { return i; });
    CHECK(diagnose("x", few, 2).note == "too few draws");
  }
}

TEST_CASE("autocovariances by transform equal their definition") {
  const int length = 300;
  const auto values = series_of(2, length, [](double i, int) { return std::sin(i * i / 11); });
  Autocovariance covariance(values, length);
  for (const int lag : {0, 63, 64, 200, 299}) {
    double sum = 0.0;
    for (int i = 0; i + lag < length; ++i) {
      sum += values[i] * values[i + lag] + values[length + i] * values[length + i + lag];
    }
    CHECK(covariance(lag) == within(sum / (2 * length), 1e-13));
  }
}

TEST_CASE("rank histograms spread ties and separate chains that differ") {
  for (const auto& shares : rank_histograms(std::vector<double>(60, 1.0), 2, 4)) {
    for (const double share : shares) CHECK(share == within(0.25, 1e-12));
  }
  const auto apart = rank_histograms(series_of(2, 30, [](double i, int) { return i; }), 2, 4);
  CHECK(apart[0][0] + apart[0][1] == within(1.0, 1e-12));
  CHECK(apart[1][2] + apart[1][3] == within(1.0, 1e-12));
}

TEST_CASE("beyond the bound, diagnostics see evenly spaced draws") {
  CHECK(TraceColumns(4, kMostDiagnosedDraws / 4).stride() == 1);
  TraceColumns columns(4, 3 * kMostDiagnosedDraws / 4);
  REQUIRE(columns.stride() == 3);
  for (int index = 0; index < 10; ++index)
    columns.record(index, {ColoredGraph::empty(2), 1.0 * index, 0.5});
  CHECK(columns.take(0) == std::vector<double>{2.5, 5.5, 8.5});
  CHECK(columns.take(3) == std::vector<double>{2, 2, 2});
}
