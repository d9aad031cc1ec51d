// What the words present, absent, tied and alike mean, and that no evidence gives no finding.
#include <cmath>
#include <random>

#include "tests/app/cli/results/small_runs.hpp"

using namespace cerise;

namespace {

// Eight variables in different units, on so few rows that imputing mixes fast. The first two share
// no row, and only the last two depend on each other.
std::string table_with_a_pair_never_together() {
  std::mt19937_64 engine(5);
  std::normal_distribution<double> normal;
  std::string text = "a,b,c,d,e,f,g,h\n";
  for (int row = 0; row < 40; ++row) {
    double value = 0.0;
    for (int v = 0; v < 8; ++v) {
      value = normal(engine) + (v == 7 ? 2 * value : 0.0);
      if (v != row % 2) text += std::to_string(value * (1 << v));
      text += v == 7 ? '\n' : ',';
    }
  }
  return text;
}

}  // namespace

TEST_CASE("a pair that shares no row keeps its prior odds given the other edges", "[slow]") {
  const std::string space = GENERATE("colored", "uncolored", "general");
  CAPTURE(space);
  const TemporaryDirectory folder;
  cerise_output({"run", "--data", folder.write("data.csv", table_with_a_pair_never_together()),
                 "--out", folder / "run", "--seed", "1", "--missing", "impute", "--space", space,
                 "--chains", "2", "--warmup", "2000", "--iterations",
                 space == "general" ? "10000" : "200000"});
  const Json found = json_of({"summarize", folder / "run"});
  const Json& finding = found["evidence"]["edges"]["finding"];
  const auto log_odds = [](double probability) {
    return std::log(probability / (1 - probability));
  };
  CHECK(found["edge_probability"][0][1] < 0.25);
  CHECK(log_odds(found["edge_probability"][0][1]) ==
        within(log_odds(found["evidence"]["edges"]["prior_probability"][0][1]), 0.5));
  CHECK(found["edge_log_bayes_factor"][0][1] == 0.0);
  CHECK_THAT(found["evidence"]["notes"].dump(), ContainsSubstring("1 of the edges share no row"));
  CHECK(finding[0][1] == 0.0);
  CHECK(finding[6][7] == 1.0);
  CHECK(found["edge_log_bayes_factor"][2][3] != 0.0);
}

TEST_CASE("the text and the network tie what the probabilities decide") {
  const TemporaryDirectory folder;
  const std::string run =
      small_run(folder / "run", "1", {"--columns", "1,3", "--delta", GENERATE("2", "3", "40")});
  const double probability = json_of({"summarize", run})["same_class_probability"][0][1];
  const Json colors = Json::parse(cerise_output({"export", run, "--what", "network"}))["colors"];
  const std::string text = cerise_output({"summarize", run});
  CAPTURE(probability);
  CHECK((colors[0][0] == colors[1][1]) == (probability >= 0.75));
  CHECK((text.find("     l1 = l2\n", text.find("Variables tied")) != std::string::npos) ==
        (probability >= 0.75));
  CHECK((text.find("l1 = l2 (undecided)") != std::string::npos) ==
        (probability > 0.5 && probability < 0.75));
}

TEST_CASE("a tie is not called absent in the colored space without a word on that space") {
  const Words marks{"enumerate", "--data", source_file("configs/marks.csv"), "--columns", "1,3,4"};
  const Json evidence = json_of(marks)["evidence"];
  REQUIRE(evidence["same_class"]["absent"] > 0);
  CHECK_THAT(evidence["notes"].dump(), ContainsSubstring("unable to hold it"));
  CHECK_THAT(cerise_output(marks), ContainsSubstring("A tie may be absent only because"));
  CHECK_THAT(cerise_output(marks + Words{"--space", "uncolored"}), !ContainsSubstring("A tie may"));
}

TEST_CASE("under independent edges, the prior odds are theirs also where classes hold in part") {
  const TemporaryDirectory folder;
  cerise_output({"run", "--data", source_file("configs/marks.csv"), "--out", folder / "run",
                 "--seed", "1", "--space", "general", "--sequence", "1-5", "--prior", "edges",
                 "--edge-probability", "0.2", "--warmup", "50", "--iterations", "100"});
  const Json found = json_of({"summarize", folder / "run"});
  CHECK(found["evidence"]["edges"]["prior_probability"][2][3].get<double>() == within(0.2, 1e-9));
  CHECK(found["evidence"]["edges"]["finding"][2][3] == 1.0);
  CHECK(found["same_class_log_bayes_factor"][2][3].is_null());
}
