// The commands on strongly correlated data, under the default scale and under others.
#include <cmath>

#include "tests/app/cli/results/small_runs.hpp"
#include "tests/support/markov_chains.hpp"

using namespace cerise;

namespace {

// The pairs on the wrong side of probability 1/2, if the truth is a chain.
int errors_about_chain(const Json& result) {
  const Json& probability = result["edge_probability"];
  int errors = 0;
  for (std::size_t v = 0; v < probability.size(); ++v) {
    for (std::size_t u = 0; u < v; ++u) errors += (probability[u][v] > 0.5) != (u + 1 == v) ? 1 : 0;
  }
  return errors;
}

}  // namespace

TEST_CASE("a strongly correlated chain is found by default, and lost with a warning otherwise") {
  const TemporaryDirectory folder;
  const std::string data =
      folder.write("chain.csv", markov_chain_csv(markov_chain_rows(8, 0.99, 100, 1)));
  const Words space{"--space", GENERATE("colored", "general"), "--chains", "1"};
  const Json found = json_of({"summarize", small_run(folder / "auto", "1", space, data)});
  CHECK(errors_about_chain(found) <= 1);
  CHECK(found["input_warnings"].empty());
  CHECK_THAT(file_contents(folder / "auto/resolved.cfg"), ContainsSubstring("scale = auto\n"));

  const Json swamped = json_of(
      {"summarize", small_run(folder / "old", "1", space + Words{"--scale", "variances"}, data)});
  CHECK(errors_about_chain(swamped) >= 8);
  REQUIRE(swamped["input_warnings"].size() == 1);
  CHECK_THAT(swamped["input_warnings"][0].get<std::string>(), ContainsSubstring("--scale auto"));
  for (const char* command : {"score", "fit"}) {
    const Words words{command, "--data", data, "--graph", "()"};
    CHECK_THAT(run_cerise(words + Words{"--scale", "1"}).err, ContainsSubstring("swamps"));
    CHECK_THAT(run_cerise(words).err, !ContainsSubstring("swamps"));
  }
}

TEST_CASE("without ties, the default scale gives the same posterior in any units") {
  const TemporaryDirectory folder;
  const auto edges_from = [](const Words& input) {
    return json_of(Words{"enumerate", "--space", "uncolored", "--estimates", "false"} +
                   input)["edge_probability"];
  };
  ChainRows rows = markov_chain_rows(4, 0.99, 30, 2);
  const Json plain = edges_from({"--data", folder.write("plain.csv", markov_chain_csv(rows))});

  ChainRows covariance(4, std::vector<double>(4));
  std::vector<double> mean(4);
  for (std::vector<double>& row : rows) {
    for (int v = 0; v < 4; ++v) mean[v] += (row[v] *= std::pow(1e3, v)) / 30;
  }
  for (const std::vector<double>& row : rows) {
    for (int u = 0; u < 4; ++u) {
      for (int v = 0; v < 4; ++v) covariance[u][v] += (row[u] - mean[u]) * (row[v] - mean[v]) / 29;
    }
  }
  const Words table{"--data", folder.write("units.csv", markov_chain_csv(rows))};
  const Words matrix{"--covariance", folder.write("S.csv", markov_chain_csv(covariance)),
                     "--observations", "30"};
  for (const Words& input : {table, table + Words{"--standardize"}, matrix}) {
    check_matrices_agree(edges_from(input), plain, 1e-6);
  }
}

TEST_CASE("the exported scale repeats a run") {
  const TemporaryDirectory folder;
  cerise_output({"export", frets_run(), "--what", "scale", "--out", folder / "D.csv"});
  const std::string again = small_run(folder / "again", "1", {"--scale", folder / "D.csv"});
  CHECK((cerise_output({"export", again}) == cerise_output({"export", frets_run()})));
}

TEST_CASE("a few rows of noise do not fill the graph") {
  const TemporaryDirectory folder;
  const std::string data =
      folder.write("noise.csv", markov_chain_csv(markov_chain_rows(40, 0.0, 12, 3)));
  cerise_output({"run", "--data", data, "--out", folder / "run", "--space", "general", "--seed",
                 "1", "--chains", "1", "--iterations", "300"});
  const Json found = json_of({"export", folder / "run", "--what", "edge-probability"});
  double edges = 0.0;
  for (const Json& row : found["edge_probability"]) {
    for (const Json& probability : row) edges += probability.get<double>() / 2;
  }
  CHECK(edges < 20);
}
