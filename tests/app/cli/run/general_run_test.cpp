// Runs in the general space, as a user meets them.
#include <nlohmann/json.hpp>

#include "io/store/codec/value_codec.hpp"
#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

namespace {

Words general_marks_run(const std::string& directory, const Words& more) {
  return joined({"run", "--data", source_file("configs/marks.csv"), "--out", directory, "--seed",
                 "3", "--space", "general"},
                more);
}

std::string exported_with_values(const std::string& directory) {
  return exported(directory) + cerise_output({"export", directory, "--what", "precision-draws"}) +
         cerise_output({"export", directory, "--what", "edge-probability"});
}

}  // namespace

TEST_CASE("the values of a draw are stored without loss, and damage is found") {
  const double last = GENERATE(-0.375, -0.1);
  const Draw draw{
      1, {ColoredGraph({0, 0, 1}, {{0, 2, 0}})}, {2.5, 1.0, last}, {8, {{0, 2, 8}, {1, 2, 1}}}};
  Packer out;
  encode_values(draw, out);
  CHECK(out.bytes.size() == 7 + 3 * (last == -0.1 ? 8 : 2));
  const auto decoded = [&](std::string_view bytes) {
    Draw read{1, draw.model};
    Unpacker in(bytes);
    decode_values(in, read);
    return read;
  };
  CHECK(decoded(out.bytes).values == draw.values);
  CHECK(decoded(out.bytes).edge_averages == draw.edge_averages);
  for (std::size_t size = 0; size < out.bytes.size(); ++size) {
    CHECK_THROWS_AS(decoded(out.bytes.substr(0, size)), DamageError);
  }
  out.bytes.back() = 9;
  CHECK_THROWS_AS(decoded(out.bytes), DamageError);
}

TEST_CASE("a killed run of the general space resumes to the same bytes, on any threads") {
  const Words options =
      GENERATE(Words{"--thin", "40"}, Words{"--thin", "10", "--symmetry", "(1,2)"});
  const TemporaryDirectory folder;
  const std::string total = kill_midway(general_marks_run(folder / "run", options), folder / "run");
  cerise_output({"resume", folder / "run", "--iterations", total});
  cerise_output(general_marks_run(folder / "whole",
                                  joined(options, {"--iterations", total, "--threads", "1"})));
  CHECK((exported_with_values(folder / "run") == exported_with_values(folder / "whole")));
}

TEST_CASE("a default run of the general space converges, and predicts as the exact law does") {
  const TemporaryDirectory folder;
  const std::string marks = source_file("configs/marks.csv");
  // On a complete graph both spaces have the same posterior.
  const std::string complete =
      folder.write("g.csv", "0,1,1,1,1\n1,0,1,1,1\n1,1,0,1,1\n1,1,1,0,1\n1,1,1,1,0\n");
  cerise_output(general_marks_run(folder / "general", {"--fixed-graph", complete}));
  cerise_output(
      marks_run(folder / "exact", "1000", {"--space", "uncolored", "--fixed-graph", complete}));
  const auto both = [&](const Words& command) {
    return std::pair(
        nlohmann::json::parse(cerise_output(joined(command, {"--json", folder / "general"}))),
        nlohmann::json::parse(cerise_output(joined(command, {"--json", folder / "exact"}))));
  };
  const auto [summary, exact] = both({"summarize"});
  CHECK(summary["converged"] == true);
  CHECK(summary["map"]["log_marginal_likelihood"].is_null());
  const double entry = exact["precision_mean"][2][3];
  CHECK(std::abs(summary["precision_mean"][2][3].get<double>() / entry - 1) < 0.02);
  const auto [drawn, integrated] = both({"predict", "--newdata", marks});
  for (int row = 0; row < 88; row += 11) {
    CHECK(std::abs(drawn["log_density"][row].get<double>() -
                   integrated["log_density"][row].get<double>()) < 0.1);
  }
}

TEST_CASE("thinning a summary leaves the edge probabilities of the general space as they are") {
  const TemporaryDirectory folder;
  cerise_output(general_marks_run(folder / "run", {"--iterations", "1600", "--thin", "1"}));
  const auto probabilities = [&](const std::string& thin) {
    return nlohmann::json::parse(
        cerise_output({"summarize", folder / "run", "--json", "--thin", thin}))["edge_probability"];
  };
  const auto all = probabilities("1");
  const auto thinned = probabilities("8");
  for (int i = 0; i < 25; ++i) {
    CHECK(std::abs(thinned[i / 5][i % 5].get<double>() - all[i / 5][i % 5].get<double>()) < 1e-6);
  }
}

TEST_CASE("the fit is poor in the general space when the prior keeps out clear edges") {
  const TemporaryDirectory folder;
  const bool strict = GENERATE(false, true);
  cerise_output(
      general_marks_run(folder / "run", {"--iterations", "2000", "--prior", "edges",
                                         "--edge-probability", strict ? "1e-30" : "0.3"}));
  const auto summary =
      nlohmann::json::parse(cerise_output({"summarize", folder / "run", "--json"}));
  CHECK(summary["fit_check"]["adequate"] == !strict);
  CHECK(summary["verdict"]["headline"].get<std::string>().starts_with(
            "Poor fit: the chains leave") == strict);
  CHECK(summary["precision_diagnostics"]["log_determinant"]["rhat"] < 1.05);
  CHECK(summary["precision_diagnostics"]["least_settled"].size() == 5);
}

TEST_CASE("a run with a mirror tells which parts hold, in every output") {
  const TemporaryDirectory folder;
  const std::string run = folder / "run";
  const std::string printed =
      cerise_output({"run", "--data", source_file("configs/frets.csv"), "--out", run, "--seed", "1",
                     "--space", "general", "--symmetry", "(1,3)(2,4)", "--iterations", "1000"});
  CHECK_THAT(printed, ContainsSubstring("2 pairs of variables are alike"));
  CHECK_THAT(cerise_output({"summarize", run}), ContainsSubstring("Edges side by side"));
  const auto summary = nlohmann::json::parse(cerise_output({"summarize", run, "--json"}));
  const auto& orbit = summary["symmetry"]["orbits"][0];
  CHECK(orbit["kind"] == "variables");
  const int u = orbit["members"][0]["from"] == summary["variables"][0] ? 0 : 1;
  CHECK(std::abs(orbit["tied"].get<double>() -
                 summary["same_class_probability"][u][u + 2].get<double>()) < 1e-9);
  CHECK_THAT(cerise_output({"export", run, "--what", "symmetry"}),
             ContainsSubstring("orbit,finding,tied"));
  CHECK_THAT(cerise_output({"report", run, "--out", "-"}),
             ContainsSubstring("Twins have the same place"));
}

TEST_CASE("score gives a cycle without a chord its prior weight in the general space") {
  const TemporaryDirectory folder;
  const auto score = nlohmann::json::parse(cerise_output(
      {"score", "--data", source_file("configs/frets.csv"), "--space", "general", "--json",
       "--graph", folder.write("g.csv", "1,5,0,8\n5,2,6,0\n0,6,3,7\n8,0,7,4\n")}));
  // One of seven numbers of edges, and one of the 15 graphs with four.
  CHECK(std::abs(score["log_prior"].get<double>() + std::log(7 * 15)) < 1e-9);
}

TEST_CASE("the general space refuses by name what has no meaning in it") {
  const TemporaryDirectory folder;
  const auto refuses = [&](const Words& more, const std::string& words) {
    require_refusal(general_marks_run(folder / "run", more), words);
    CHECK(!std::filesystem::exists(folder / "run"));
  };
  refuses({"--moves", "flip"}, "--moves has no meaning");
  refuses({"--temperatures", "4"}, "--temperatures has no meaning");
  refuses({"--search", "false"}, "--search false has no meaning");
  refuses({"--prior", "ewens"}, "the prior 'ewens'");
  refuses({"--groups", folder.write("groups.csv", "mechanics,a\nvectors,a\n")},
          "--groups has no meaning");
  const std::string tied =
      folder.write("tied.csv", "2,1,0,0,0\n1,2,0,0,0\n0,0,3,0,0\n0,0,0,4,0\n0,0,0,0,5\n");
  refuses({"--scale", tied}, "--scale matrix");
  refuses({"--start", tied}, "is no orbit of the symmetry");
  cerise_output(general_marks_run(folder / "tied",
                                  {"--start", tied, "--symmetry", "(1,2)", "--iterations", "10"}));
  require_refusal({"enumerate", "--data", source_file("configs/marks.csv"), "--space", "general"},
                  "--space general cannot");
  require_refusal(marks_run(folder / "run", "100", {"--prior", "orbits"}), "the prior 'orbits'");
}
