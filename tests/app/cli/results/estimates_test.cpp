// The mean of the covariance matrix, and the partial correlation given its edge.
#include "tests/app/cli/results/small_runs.hpp"

using namespace cerise;

// On any graph without ties, the mean of the inverse of K is (D + U) / (delta + n - 2) on the
// diagonal and on the edges. Here D = 2 I and n = 8, and the inverse of the mean is far less.
TEST_CASE("the mean of the covariance matrix equals its closed form") {
  const TemporaryDirectory folder;
  const std::string matrix = folder.write("s.csv", "a,b,c\n1,0.8,0.5\n0.8,2,0.7\n0.5,0.7,1.5\n");
  const Words model{"--covariance", matrix, "--observations",  "9",
                    "--scale",      "2",    "--require-edges", R"([["a","b"]])"};
  const std::string space = GENERATE("enumerated", "uncolored", "general");
  CAPTURE(space);
  const std::string run = folder / "run";
  if (space != "enumerated") {
    cerise_output(Words{"run", "--out", run, "--seed", "1", "--space", space, "--warmup", "200",
                        "--iterations", "3000", "--thin", "1"} +
                  model);
    const Words rows = lines_of(cerise_output({"export", run, "--what", "covariance-mean"}));
    CHECK(std::stod(rows.at(1).substr(2)) == within(10.0 / 9, 0.03));
  }
  const Json found = space == "enumerated"
                         ? json_of(Words{"enumerate", "--space", "uncolored"} + model)
                         : json_of({"summarize", run});
  const Json& mean = found["covariance_mean"];
  CHECK(mean[0][0].get<double>() == within((2 + 8 * 1.0) / 9, 0.03));
  CHECK(mean[1][1].get<double>() == within((2 + 8 * 2.0) / 9, 0.06));
  CHECK(mean[2][2].get<double>() == within((2 + 8 * 1.5) / 9, 0.05));
  CHECK(mean[0][1].get<double>() == within(8 * 0.8 / 9, 0.03));
  CHECK(mean[1][0] == mean[0][1]);
}

TEST_CASE("the partial correlation given its edge is that of the graph with the edge") {
  const TemporaryDirectory folder;
  const Words data{"--covariance", folder.write("s.csv", "a,b\n1,0.3\n0.3,1\n"), "--observations",
                   "40"};
  const Words run{"run",
                  "--seed",
                  "1",
                  "--space",
                  GENERATE("uncolored", "general"),
                  "--warmup",
                  "200",
                  "--iterations",
                  "3000",
                  "--thin",
                  "1"};
  cerise_output(run + data + Words{"--out", folder / "run"});
  const Json found = json_of({"summarize", folder / "run"});
  const Json exact =
      json_of(Words{"fit", "--graph", "()", "--seed", "1"} + data)["partial_correlation"];
  REQUIRE(found["edge_probability"][0][1].get<double>() == within(0.55, 0.3));
  for (const char* part : {"mean", "lower", "upper"}) {
    CHECK(found["partial_correlation"]["given_edge"][part][0][1].get<double>() ==
          within(exact[part][0][1].get<double>(), 0.02));
  }
  CHECK_THAT(cerise_output({"summarize", folder / "run"}),
             ContainsSubstring("given that the edge is there"));

  cerise_output(run + data + Words{"--out", folder / "none", "--forbid-edges", R"([["a","b"]])"});
  CHECK(json_of({"summarize", folder / "none"})["partial_correlation"]["given_edge"]["mean"][0][1]
            .is_null());
}
