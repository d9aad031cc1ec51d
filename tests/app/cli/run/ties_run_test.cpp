// Candidate classes, ties of partial correlations, and a symmetry with groups or ratings.
#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <random>

#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

namespace {

// Rows of a stationary chain x1, x2, ... The cell of a variable is made from its value.
template <class Cell>
std::string stationary_rows(int size, int rows, double correlation, Cell cell,
                            const std::string& tail = "") {
  std::mt19937 engine(7 + tail.size());
  const auto normal = [&] {
    double sum = -6.0;
    for (int i = 0; i < 12; ++i) sum += static_cast<double>(engine()) * 0x1p-32;
    return sum;
  };
  std::string text;
  for (int row = 0; row < rows; ++row) {
    double value = normal();
    for (int v = 0; v < size; ++v) {
      text += (v > 0 ? "," : "") + std::to_string(cell(v, value));
      value = correlation * value + std::sqrt(1 - correlation * correlation) * normal();
    }
    text += tail + "\n";
  }
  return text;
}

double plain_cell(int /*variable*/, double value) { return value; }

Words tied_run(const TemporaryDirectory& folder, const std::string& table, const Words& more) {
  return joined({"run", "--data", folder.write("data.csv", table), "--out", folder / "run",
                 "--seed", "1", "--space", "general", "--chains", "2"},
                more);
}

nlohmann::json tied_summary(const TemporaryDirectory& folder, const Words& more = {}) {
  return nlohmann::json::parse(
      cerise_output(joined({"summarize", folder / "run", "--json"}, more)));
}

nlohmann::json orbit_with(const nlohmann::json& summary, const std::string& from,
                          const std::string& to) {
  for (const auto& orbit : summary["symmetry"]["orbits"]) {
    for (const auto& member : orbit["members"]) {
      if (member["from"] == from && member["to"] == to) return orbit;
    }
  }
  return {};
}

}  // namespace

TEST_CASE("a stationary sequence is tied apart from its ends, in every output") {
  const TemporaryDirectory folder;
  const std::string table = "x1,x2,x3,x4,x5,x6\n" + stationary_rows(6, 2000, 0.6, plain_cell);
  const std::string printed =
      cerise_output(tied_run(folder, table, {"--sequence", "1-6", "--iterations", "500"}));
  CHECK_THAT(printed, ContainsSubstring("x2 = x3 = x4 = x5"));
  const auto summary = tied_summary(folder);
  CHECK(summary["same_class_probability"][1][4] > 0.85);
  CHECK(summary["same_class_probability"][0][1] < 0.01);
  const auto variables = orbit_with(summary, "x1", "x1");
  CHECK(variables["finding"] == "partly");
  CHECK(variables["parts"][0]["size"] == 4);
  CHECK(variables["members"][2]["part"] == 1);
  CHECK(variables["members"][0]["part"] != 1);
  CHECK(orbit_with(summary, "x1", "x2")["tied"] > 0.75);
  CHECK(summary["map"]["colors"][1][1] == summary["map"]["colors"][4][4]);
  CHECK_THAT(cerise_output({"summarize", folder / "run"}), ContainsSubstring("Member by member"));
  CHECK_THAT(cerise_output({"export", folder / "run", "--what", "symmetry"}),
             ContainsSubstring("member_tied,part"));
  CHECK_THAT(cerise_output({"report", folder / "run", "--out", "-"}),
             ContainsSubstring("Each panel has one class"));

  cerise_output({"run", folder / "run/resolved.cfg", "--out", folder / "again"});
  CHECK((exported(folder / "run") == exported(folder / "again")));
  require_refusal({"resume", folder / "run", "--sequence", "1-5"}, "sequence");
}

TEST_CASE("classes from a file may be tied, and no others") {
  const TemporaryDirectory folder;
  const std::string classes = folder.write(
      "ties.json",
      R"({"vcc": [["x1", "x2", "x3"]], "ecc": [[["x1", "x2"], ["x3", "x4"], ["x1", "x4"]]]})");
  cerise_output(tied_run(folder, "x1,x2,x3,x4\n" + stationary_rows(4, 2000, 0.6, plain_cell),
                         {"--ties", classes, "--iterations", "500"}));
  const auto summary = tied_summary(folder);
  CHECK(summary["same_class_probability"][1][2] > 0.75);
  CHECK(summary["same_class_probability"][0][3] == 0.0);
  CHECK(summary["edge_probability"][1][2] > 0.99);
  CHECK(orbit_with(summary, "x1", "x2")["parts"][0]["size"] == 2);
}

TEST_CASE("ties of partial correlations hold across units, and between ratings") {
  const TemporaryDirectory folder;
  const bool ratings = GENERATE(false, true);
  const auto cell = [&](int v, double x) {
    return ratings ? std::clamp(std::floor(x + 0.3 * v), -2.0, 2.0) : x * std::pow(10, v);
  };
  const Words options =
      ratings ? Words{"--ordinal", "all"} : Words{"--equal", "partial-correlations"};
  cerise_output(tied_run(folder, "x1,x2,x3,x4\n" + stationary_rows(4, 1000, 0.6, cell),
                         joined(options, {"--symmetry", "(1,4)(2,3)", "--iterations", "400"})));
  const auto summary = tied_summary(folder);
  CHECK(summary["symmetry"]["equal"] == "partial-correlations");
  CHECK(summary["same_class_probability"][0][3] == 0.0);
  const auto outer = orbit_with(summary, "x1", "x2");
  CHECK(outer["tied"] > 0.75);
  const double partial = 0.6 / std::sqrt(1.36);
  CHECK(std::abs(outer["members"][0]["strength"].get<double>() - partial) < 0.05);
  CHECK(std::abs(summary["partial_correlation"]["mean"][2][3].get<double>() - partial) < 0.05);
  const double unit = ratings ? 1.0 : 1e5;
  CHECK(std::abs(summary["precision_mean"][2][3].get<double>() * unit + 0.6 / 0.64) < 0.15);
  CHECK_THAT(cerise_output({"report", folder / "run", "--out", "-"}),
             ContainsSubstring("Twins have the same place"));
  if (ratings) return;
  const auto predicted = nlohmann::json::parse(
      cerise_output({"predict", folder / "run", "--newdata", folder / "data.csv", "--json"}));
  double mean = 0.0;
  for (const double density : predicted["log_density"]) mean += density / 1000;
  // Minus the entropy of the true law.
  CHECK(std::abs(mean + 4 * 1.4189 + 1.5 * std::log(0.64) + std::log(1e6)) < 0.15);
}

TEST_CASE("a symmetry within groups is told apart from a difference between them") {
  const TemporaryDirectory folder;
  const auto wider_ends = [](int v, double x) { return v == 0 || v == 3 ? 1.5 * x : x; };
  cerise_output(tied_run(folder,
                         "x1,x2,x3,x4,arm\n" + stationary_rows(4, 1500, 0.5, plain_cell, ",a") +
                             stationary_rows(4, 1500, 0.5, wider_ends, ",bb"),
                         {"--by", "arm", "--symmetry", "(1,4)(2,3)", "--iterations", "500"}));
  const auto summary = tied_summary(folder);
  CHECK(summary["difference_probability"][0][0] > 0.99);
  CHECK(summary["difference_probability"][2][3] > 0.99);
  CHECK(summary["difference_probability"][1][1] < 0.25);
  CHECK(summary["difference_probability"][1][2] < 0.25);
  CHECK(summary["same_class_probability"][0][3] > 0.75);
  CHECK(orbit_with(summary, "x1", "x2")["tied"] > 0.75);
  CHECK(tied_summary(folder, {"--group", "bb"})["same_class_probability"][0][3] >=
        summary["same_class_probability"][0][3]);
  CHECK_THAT(cerise_output({"report", folder / "run", "--out", "-"}),
             ContainsSubstring("Twins have the same place"));
}

TEST_CASE("candidate ties that make no sense are refused by name") {
  const TemporaryDirectory folder;
  const std::string table = "x1,x2,x3,x4,arm\n" + stationary_rows(4, 30, 0.5, plain_cell, ",a") +
                            stationary_rows(4, 30, 0.5, plain_cell, ",bb");
  const auto refuses = [&](const Words& more, const std::string& words) {
    const Words columns = more[0] == "--by" ? Words() : Words{"--columns", "1-4"};
    require_refusal(tied_run(folder, table, joined(columns, more)), words);
  };
  refuses({"--sequence", "x1"}, "two or more variables");
  refuses({"--sequence", "1-3", "--sequence", "3,4"}, "'x3' is in two sequences");
  refuses({"--sequence", "x1,x9"}, "x9");
  refuses({"--ties", folder.write("g.csv", "1,5,0,0\n5,2,0,0\n0,0,3,0\n0,0,0,4\n")},
          "proposes no tie");
  refuses({"--sequence", "1-4", "--ordinal", "1", "--equal", "entries"},
          "does not go with --ordinal");
  refuses({"--by", "arm", "--sequence", "1-4", "--prior", "edges"}, "needs the prior 'orbits'");
  refuses({"--by", "arm", "--sequence", "1-4", "--equal", "partial-correlations"},
          "does not go with --by");
  require_refusal(marks_run(folder / "run", "100", {"--sequence", "1-3"}), "needs --space general");
}
