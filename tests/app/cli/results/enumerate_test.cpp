// cerise enumerate against exact posteriors computed elsewhere, and summaries against it.
#include <algorithm>
#include <cmath>

#include "tests/app/cli/results/small_runs.hpp"

using namespace cerise;

namespace {

void check_enumeration(const std::string& name, const std::string& prior) {
  const Json expected =
      Json::parse(file_contents(source_file("tests/data/" + name + "-exact.json")))[prior];
  const Json found =
      json_of({"enumerate", "--data", source_file("configs/" + name + ".csv"), "--scale",
               "variances", "--prior", prior, "--top", "20", "--estimates", "false"});
  CHECK(found["count"] == expected["count"]);
  for (const char* key : {"edge_probability", "same_class_probability"}) {
    check_matrices_agree(found[key], expected[key], 1e-6);
  }
  for (std::size_t i = 0; i < 5; ++i) {
    CHECK(found["top"][i]["colors"] == expected["top"][i]["colors"]);
    for (const char* key : {"probability", "log_marginal_likelihood", "log_prior"}) {
      CHECK(found["top"][i][key].get<double>() ==
            within(expected["top"][i][key].get<double>(), 1e-6));
    }
  }
}

}  // namespace

TEST_CASE("enumerate gives the exact posterior of Frets' heads") {
  check_enumeration("frets", GENERATE("uniform", "blocks"));
}

TEST_CASE("enumerate gives the exact posterior of the marks", "[slow]") {
  check_enumeration("marks", GENERATE("uniform", "blocks"));
}

TEST_CASE("enumerate refuses too many variables") {
  const TemporaryDirectory folder;
  const std::string data =
      folder.write("six.csv", "a,b,c,d,e,f\n1,2,3,4,5,7\n2,1,5,3,9,1\n7,3,1,8,2,2\n");
  check_refusal({"enumerate", "--data", data}, "5");
}

TEST_CASE("averages over a run match enumeration on four variables", "[slow]") {
  const TemporaryDirectory folder;
  const Words data{"--data", source_file("configs/frets.csv")};
  cerise_output(Words{"run", "--out", folder / "run", "--seed", "4", "--iterations", "4000000",
                      "--thin", "200"} +
                data);
  const Json found = json_of({"summarize", folder / "run"});
  const Json exact = json_of(Words{"enumerate"} + data);
  CHECK(found["converged"] == true);
  CHECK(found["map"]["colors"] == exact["top"][0]["colors"]);
  CHECK(found["map"]["probability"].get<double>() ==
        within(exact["top"][0]["probability"].get<double>(), 0.01));

  const auto mean = exact["precision_mean"].get<std::vector<std::vector<double>>>();
  for (int u = 0; u < 4; ++u) {
    for (int v = 0; v < 4; ++v) {
      const double tolerance = 0.005 * std::sqrt(mean[u][u] * mean[v][v]);
      CHECK(found["precision_mean"][u][v].get<double>() == within(mean[u][v], tolerance));
    }
  }
  REQUIRE(found["edge_ties"].size() == 15);
  for (const Json& tie : found["edge_ties"]) {
    const auto same =
        std::find_if(exact["edge_ties"].begin(), exact["edge_ties"].end(), [&](const Json& other) {
          return other["first"] == tie["first"] && other["second"] == tie["second"];
        });
    REQUIRE(same != exact["edge_ties"].end());
    CHECK(tie["probability"].get<double>() == within((*same)["probability"].get<double>(), 0.015));
  }

  // Exported draws of K average to the same matrix.
  const Words draws =
      lines_of(cerise_output({"export", folder / "run", "--what", "precision-draws", "--json"}));
  REQUIRE(draws.size() == 4000);
  double corner = 0.0;
  double edge = 0.0;
  for (const std::string& line : draws) {
    const Json precision = Json::parse(line)["precision"];
    corner += precision[0][0].get<double>() / 4000;
    edge += precision[3][2].get<double>() / 4000;
  }
  CHECK(corner == within(mean[0][0], 0.02 * mean[0][0]));
  CHECK(edge == within(mean[3][2], 0.02 * mean[3][3]));
}
