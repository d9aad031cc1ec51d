// Bayes factors, the measures of variables and the sensitivity to priors, as a user meets them.
#include <cmath>

#include "tests/app/cli/results/small_runs.hpp"

using namespace cerise;

namespace {

double logit_of(double probability) { return std::log(probability / (1 - probability)); }

Json enumerated_marks(const Words& more) {
  return json_of(
      Words{"enumerate", "--data", source_file("configs/marks.csv"), "--columns", "1,2,5"} + more);
}

}  // namespace

TEST_CASE("the Bayes factor of the only edge is the ratio of two marginal likelihoods") {
  const TemporaryDirectory folder;
  const Words data{"--data",   source_file("configs/marks.csv"), "--columns", "1,5", "--space",
                   "uncolored"};
  const auto score = [&](const std::string& graph) {
    return json_of(Words{"score", "--graph", folder.write("g.csv", graph)} +
                   data)["log_marginal_likelihood"]
        .get<double>();
  };
  const Json found =
      json_of(Words{"enumerate", "--prior", "edges", "--edge-probability", "0.03"} + data);
  CHECK(found["edge_log_bayes_factor"][0][1].get<double>() ==
        within(score("1,3\n3,2\n") - score("1,0\n0,2\n"), 1e-9));
  CHECK(found["evidence"]["edges"]["prior_probability"][1][0].get<double>() == within(0.03, 1e-12));
  CHECK(!found.contains("same_class_log_bayes_factor"));
}

TEST_CASE("the Bayes factors of a run lie within their errors of the exact ones") {
  const std::string space = GENERATE("colored", "general");
  const TemporaryDirectory folder;
  const bool general = space == "general";
  const Words prior = general ? Words{"--prior", "beta-binomial", "--edge-beta", "3"} : Words{};
  small_run(folder / "run", "2", Words{"--space", space, "--columns", "1,2,5"} + prior,
            source_file("configs/marks.csv"));
  const Json found = json_of({"summarize", folder / "run"});
  const Json exact = enumerated_marks(Words{"--space", general ? "uncolored" : space} + prior);
  int compared = 0;
  for (const auto& [key, family] : {std::pair("edge_log_bayes_factor", "edges"),
                                    std::pair("same_class_log_bayes_factor", "same_class")}) {
    for (int u = 0; u < 3 && found.contains(key); ++u) {
      for (int v = 0; v < u; ++v) {
        const Json& evidence = found["evidence"][family];
        const double excess = exact[key][u][v].get<double>() - found[key][u][v].get<double>();
        const double error = evidence["error"][u][v];
        const int bound = evidence["bound"][u][v];
        CAPTURE(key, u, v, excess, error, bound);
        CHECK((bound == 0 ? std::abs(excess) < 4 * error : bound * excess > -1));
        compared += bound == 0 && error < 0.3 ? 1 : 0;
      }
    }
  }
  CHECK(compared >= 2);
  for (const char* measure : {"strength", "explained_variance"}) {
    for (const char* part : {"mean", "lower", "upper"}) {
      CHECK(found[measure][part][1].get<double>() ==
            within(exact[measure][part][1].get<double>(), 0.04));
    }
  }
}

TEST_CASE("an edge in all draws has a bound, a fixed one has no factor, and the limit can be set") {
  const TemporaryDirectory folder;
  const std::string run =
      small_run(folder / "run", "1",
                {"--space", "uncolored", "--require-edges", R"([["mechanics","vectors"]])"},
                source_file("configs/marks.csv"));
  const Json found = json_of({"summarize", run});
  const Json& edges = found["evidence"]["edges"];
  CHECK(found["edge_log_bayes_factor"][0][1].is_null());
  CHECK(edges["present"].get<int>() + edges["undecided"].get<int>() + edges["absent"].get<int>() ==
        9);
  CHECK(found["edge_probability"][2][3] == 1.0);
  CHECK(edges["bound"][2][3] == 1.0);
  CHECK(edges["finding"][2][3] == 1.0);
  CHECK(found["edge_log_bayes_factor"][2][3].get<double>() ==
        within(std::log(2047) - logit_of(edges["prior_probability"][2][3]), 1e-9));
  CHECK(json_of({"summarize", run, "--bayes-factor", "1e6"})["evidence"]["edges"]["undecided"] ==
        9);
  CHECK(!json_of({"summarize", run, "--evidence", "false"}).contains("evidence"));
  CHECK_THAT(cerise_output({"summarize", run}), ContainsSubstring("Edges: "));
  CHECK(lines_of(cerise_output({"export", run, "--what", "evidence"})).size() == 11);
  CHECK(lines_of(cerise_output({"export", run, "--what", "variables"})).size() == 6);
}

TEST_CASE("of two variables, strength is the correlation and explained variance its square") {
  const Json found =
      json_of({"enumerate", "--data", source_file("configs/marks.csv"), "--columns", "3,4"});
  CHECK(found["strength"]["mean"][0].get<double>() == within(0.71, 0.03));
  for (const char* end : {"lower", "upper"}) {
    CHECK(found["explained_variance"][end][1].get<double>() ==
          within(std::pow(found["strength"][end][0].get<double>(), 2), 1e-4));
  }
}

TEST_CASE("each variant of sensitivity is the run that those settings give") {
  const TemporaryDirectory folder;
  const Json found = json_of({"sensitivity", frets_run(), "--deltas", "3,20", "--scale-factors",
                              "1e-9", "--priors", "uniform"});
  REQUIRE(found["variants"].size() == 4);
  const auto edges_of = [&](const std::string& run) {
    return json_of({"summarize", run})["edge_probability"];
  };
  CHECK(found["variants"][0]["edge_probability"] == edges_of(frets_run()));
  CHECK(found["variants"][1]["edge_probability"] ==
        edges_of(small_run(folder / "delta", "1", {"--delta", "20"})));
  CHECK(found["variants"][3]["edge_probability"] ==
        edges_of(small_run(folder / "prior", "1", {"--prior", "uniform"})));
  // A tiny D makes each parameter dear, so it ties all variables.
  const Json& dear = found["variants"][2]["same_class"];
  CHECK(dear["likely"] == 6);
  CHECK(dear["gained"] == 6 - found["variants"][0]["same_class"]["likely"].get<int>());
  CHECK(dear["gained"] > 0);
  CHECK(found["unsteady"]["same_class"].size() >= dear["gained"].get<std::size_t>());
  CHECK_THAT(cerise_output({"report", frets_run(), "--out", "-", "--sensitivity"}),
             ContainsSubstring("D times 4"));
  check_refusal({"sensitivity", frets_run(), "--priors", "orbits"}, "--priors: the prior 'orbits'");
  check_refusal({"sensitivity", frets_run(), "--deltas", "1"}, "--deltas");
}
