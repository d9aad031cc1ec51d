// The commands on one given model, as a user runs them.
#include <cmath>
#include <filesystem>

#include "tests/support/catch.hpp"
#include "tests/support/example_graphs.hpp"
#include "tests/support/program.hpp"

using namespace cerise;

namespace {

using Json = nlohmann::json;
using Words = std::vector<std::string>;

Json json_of_command(Words words) {
  words.emplace_back("--json");
  return Json::parse(cerise_output(words));
}

void check_command_refuses(const Words& words, const std::string& message) {
  const ProgramResult result = run_cerise(words);
  CHECK(result.status == 2);
  CHECK(result.out.empty());
  CHECK_THAT(result.err, ContainsSubstring(message));
}

std::string rows_as_csv(const Json& rows) {
  std::string text;
  for (const Json& row : rows) {
    for (const Json& value : row) text += value.dump() + ",";
    text.back() = '\n';
  }
  return text;
}

double largest_json_gap(const Json& a, const Json& b) {
  double gap = 0.0;
  for (std::size_t i = 0; i < b.size(); ++i) {
    for (std::size_t j = 0; j < b[i].size(); ++j) {
      gap = std::max(gap, std::abs(a.at(i).at(j).get<double>() - b[i][j].get<double>()));
    }
  }
  return gap;
}

constexpr const char* kSquareOfFrets = "l1,b1,l2,b2\n1,5,6,0\n5,2,0,7\n6,0,3,8\n0,7,8,4\n";

}  // namespace

TEST_CASE("inspect and constant give every reference case") {
  const TemporaryDirectory folder;
  for (const Json& reference : reference_constant_cases()) {
    INFO(reference["name"]);
    const std::string graph = folder.write("graph.csv", rows_as_csv(reference["colors"]));
    const Json found = json_of_command({"inspect", "--graph", graph});
    CHECK(found["cer"] == reference["cer"]);
    CHECK(found["symmetric"] == reference["symmetric"]);
    CHECK(found.contains("reason") != reference["symmetric"].get<bool>());
    CHECK(found.at("order").is_array() == reference["cer"].get<bool>());
    if (!reference["cer"].get<bool>()) {
      check_command_refuses({"constant", "--graph", graph}, found["reason"].get<std::string>());
      continue;
    }
    const Json result =
        json_of_command({"constant", "--graph", graph, "--delta", reference["delta"].dump(),
                         "--scale", folder.write("D.csv", rows_as_csv(reference["D"]))});
    CHECK(result["log_constant"].get<double>() ==
          within(reference["log_constant"].get<double>(), 1e-8));
    CHECK(largest_json_gap(result["mean_precision"], reference["mean_precision"]) < 1e-8);
  }
}

TEST_CASE("constant takes the whole range of delta, and no more") {
  // The circulant of five has idempotents of rank 2, so delta must exceed 1.
  CHECK(json_of_command(
            {"constant", "--generators", "(1,2,3,4,5)", "--delta", "1.01"})["delta_bound"] == 1);
  check_command_refuses({"constant", "--generators", "(1,2,3,4,5)", "--delta", "1"}, "above 1");
}

TEST_CASE("a space is read from a basis, checked and factored") {
  const TemporaryDirectory folder;
  Json file{{"block_sizes", {2, 2}}, {"basis", Json::array()}};
  for (const Matrix& matrix : four_by_four_example().matrices) {
    Json& rows = file["basis"].emplace_back();
    for (const double* row = matrix.data(); rows.size() < 4; row += 4) {
      rows.push_back(std::vector<double>(row, row + 4));
    }
  }
  const std::string path = folder.write("space.json", file.dump());
  const std::string matrix = folder.write("K.csv", "4,0,2,0\n0,4,0,2\n2,0,2,0\n0,2,0,2\n");
  const Json found = json_of_command({"inspect", "--basis", path, "--cholesky", matrix});
  CHECK(found["z2"] == true);
  CHECK(found["structure_constants"][0] == Json{{"d", 1}, {"mu", {2}}, {"m", {2}}});
  CHECK(largest_json_gap(found["cholesky_factor"],
                         Json{{2, 0, 0, 0}, {0, 2, 0, 0}, {1, 0, 1, 0}, {0, 1, 0, 1}}) < 1e-12);
  CHECK(json_of_command({"constant", "--basis", path})["mean_precision"][0][0].get<double>() ==
        within(3.0, 1e-12));

  file["block_sizes"] = {1, 3};
  const std::string split = folder.write("split.json", file.dump());
  CHECK(json_of_command({"inspect", "--basis", split})["z0"] == false);
  check_command_refuses({"constant", "--basis", split}, "(Z0) fails");
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"{", "not valid JSON"},
           {"1,2\n3,4\n", "JSON object"},
           {R"({"blocksizes": [1]})", "did you mean"},
           {R"({"block_sizes": [1.5], "basis": [[[1]]]})", "whole numbers"},
           {R"({"block_sizes": [1], "basis": [[["1"]]]})", "matrix 1"},
           {R"({"block_sizes": [1], "basis": [[[1]]], "format_version": 2})", "later cerise"}}) {
    check_command_refuses({"inspect", "--basis", folder.write("bad.json", text)}, message);
  }
}

TEST_CASE("score gives one model, or the Bayes factors of several") {
  const std::string frets = source_file("configs/frets.csv");
  const Json best =
      Json::parse(file_contents(source_file("tests/data/frets-exact.json")))["blocks"]["top"][0];
  const TemporaryDirectory folder;
  const std::string graph = folder.write("best.csv", rows_as_csv(best["colors"]));
  const Json one = json_of_command(
      {"score", "--data", frets, "--graph", graph, "--prior", "blocks", "--scale", "variances"});
  CHECK(one["exact"] == true);
  CHECK(one["colors"] == best["colors"]);
  for (const char* key : {"log_marginal_likelihood", "log_prior"}) {
    CHECK(one[key].get<double>() == within(best[key].get<double>(), 1e-6));
  }

  const Json two = json_of_command({"score", "--data", frets, "--graph", "()", "--graph", graph,
                                    "--prior", "blocks", "--scale", "variances"})["models"];
  const auto gain = [&](const char* key) {
    return one[key].get<double>() - two[0][key].get<double>();
  };
  CHECK(two[1]["log_bayes_factor"].get<double>() == within(gain("log_marginal_likelihood"), 1e-9));
  CHECK(two[1]["probability"].get<double>() ==
        within(1 / (1 + std::exp(-gain("log_posterior"))), 1e-9));
}

TEST_CASE("score and fit take a graph that is not CER, and mark what they estimate") {
  const TemporaryDirectory folder;
  const std::string frets = source_file("configs/frets.csv");
  const std::string square = folder.write("square.csv", kSquareOfFrets);
  const ProgramResult text =
      run_cerise({"score", "--data", frets, "--graph", square, "--effort", "0.25"});
  CHECK_THAT(text.err, ContainsSubstring("the cycle l1 - b1 - b2 - l2 - l1 has no chord"));
  CHECK_THAT(text.out, ContainsSubstring("Monte Carlo estimate"));
  const Json scores = json_of_command(
      {"score", "--data", frets, "--graph", "()", "--graph", square, "--effort", "0.25"})["models"];
  CHECK(scores[0]["standard_error"] == 0);
  CHECK(scores[1]["exact"] == false);
  CHECK(scores[1]["standard_error"].get<double>() == within(0.02, 0.0199));
  CHECK(scores[1]["log_bayes_factor_standard_error"] == scores[1]["standard_error"]);
  // The prior has no weight for the square, so it must not decide against it.
  CHECK(scores[1]["probability"].get<double>() ==
        within(1 / (1 + std::exp(-scores[1]["log_bayes_factor"].get<double>())), 1e-9));
  CHECK_THAT(cerise_output({"score", "--data", frets, "--graph", "()", "--graph", square,
                            "--effort", "0.25"}),
             ContainsSubstring("the probabilities give all the same"));

  const Json fit = json_of_command(
      {"fit", "--data", frets, "--graph", square, "--seed", "1", "--out", folder / "draws.csv"});
  CHECK(fit["exact"] == false);
  CHECK(fit["effective_draws"] > 400);
  CHECK(fit["precision_mle"][0][3] == 0);
  CHECK(fit["aic"].get<double>() ==
        within(2 * (fit["dimension"].get<double>() - fit["log_likelihood"].get<double>()), 1e-9));
  // Saving the draws does not change the intervals.
  CHECK(json_of_command({"fit", "--data", frets, "--graph", square, "--seed", "1"}) == fit);
}

TEST_CASE("fit recovers what simulate planted, also on a graph that is not symmetric") {
  const TemporaryDirectory folder;
  const std::string graph = folder.write("graph.csv", rows_as_csv(six_by_six_example().matrix()));
  const std::string data = folder / "data.csv";
  const Json truth = json_of_command({"simulate", "--graph", graph, "--delta", "20", "--scale",
                                      "20", "--rows", "20000", "--seed", "1", "--out", data});
  const Json fit = json_of_command({"fit", "--data", data, "--graph", graph, "--seed", "2",
                                    "--draws", "200", "--out", folder / "draws.csv"});
  CHECK(largest_json_gap(fit["precision_mean"], truth["precision"]) < 0.025);
  CHECK(largest_json_gap(fit["precision_mle"], fit["precision_mean"]) < 0.001);
  const Json& partial = fit["partial_correlation"];
  CHECK(partial["lower"][0][1] < partial["mean"][0][1]);
  CHECK(partial["mean"][0][1] < partial["upper"][0][1]);
  const std::string draws = file_contents(folder / "draws.csv");
  CHECK(draws.starts_with(".chain,.iteration,\"K[1,1]\",\"K[1,2]\""));
  CHECK(std::count(draws.begin(), draws.end(), '\n') == 201);

  const Json score = json_of_command({"score", "--data", data, "--graph", graph});
  CHECK(score["log_marginal_likelihood"] == fit["log_marginal_likelihood"]);
  CHECK(score.at("log_prior").is_null());
}

TEST_CASE("with too few rows, fit says why there is no MLE and still gives the posterior") {
  const TemporaryDirectory folder;
  const std::string data = folder.write("data.csv", "a,b,c\n1.5,2,0\n0,1,4\n3,-1,1\n");
  const ProgramResult result = run_cerise({"fit", "--data", data, "--graph", "()", "--json"});
  CHECK(result.status == 0);
  CHECK_THAT(result.err, ContainsSubstring("needs at least 4 rows"));
  CHECK(Json::parse(result.out).at("precision_mle").is_null());
  CHECK(Json::parse(result.out)["precision_mean"].size() == 3);
  CHECK(json_of_command({"fit", "--data", data, "--graph", "(a,b,c)"})["precision_mle"].is_array());
}

TEST_CASE("a row's predictive density is what it adds to the evidence", "[slow]") {
  const TemporaryDirectory folder;
  const std::string first = "a,b,c\n1.5,2,0\n0,1,0.4\n-1,-1,1\n0.3,0.9,-2\n-2,-1.2,0.1\n";
  const std::string train = folder.write("train.csv", first);
  const std::string all = folder.write("all.csv", first + "0.7,0.2,-0.5\n");
  const std::string test = folder.write("test.csv", "c,a,b\n-0.5,0.7,0.2\n0,1,\n");
  const auto on = [](const std::string& data, Words words) {
    words.insert(words.end(), {"--data", data, "--center", "false", "--scale", "1"});
    return json_of_command(words);
  };
  const auto added = [&](const Words& words, const char* key) {
    return on(all, words)[key].get<double>() - on(train, words)[key].get<double>();
  };
  const Json one = on(train, {"predict", "--graph", "(a,b)", "--newdata", test});
  CHECK(one["log_density"][0].get<double>() ==
        within(added({"score", "--graph", "(a,b)"}, "log_marginal_likelihood"), 1e-9));
  CHECK(one["log_density"][1].is_null());

  // Two tied edges between three different variables are not CER.
  const std::string path = folder.write("path.csv", "1,4,0\n4,2,4\n0,4,3\n");
  const Json drawn =
      on(train, {"predict", "--graph", path, "--newdata", test, "--models", "20000"});
  CHECK(
      drawn["log_density"][0].get<double>() ==
      within(added({"score", "--graph", path, "--effort", "4"}, "log_marginal_likelihood"), 0.03));

  const std::string run = folder / "run";
  on(train, {"run", "--out", run, "--seed", "1", "--iterations", "50000"});
  const Json averaged = json_of_command({"predict", run, "--newdata", test, "--models", "20000"});
  CHECK(averaged["log_density"][0].get<double>() ==
        within(added({"enumerate"}, "log_evidence"), 0.01));
  const Json exact = on(train, {"enumerate"})["precision_mean"];
  CHECK(averaged["completed"][1][1].get<double>() ==
        within(-exact[1][0].get<double>() / exact[1][1].get<double>(), 0.02));
  check_command_refuses({"predict", run, "--newdata", test, "--delta", "5"}, "leave out --delta");
  check_command_refuses({"predict", run}, "--newdata");
}

TEST_CASE("simulate repeats with its seed, reads its own files back and overwrites nothing") {
  const TemporaryDirectory folder;
  const std::string truth = folder / "truth.csv";
  const std::string precision = folder / "K.csv";
  Words planted{"simulate", "--planted", "mirrored", "--variables", "8", "--seed", "4"};
  const std::string rows = cerise_output(planted);
  const Json model = json_of_command(planted);
  planted.insert(planted.end(), {"--truth", truth, "--precision-out", precision});
  CHECK(cerise_output(planted) == rows);
  const Json again = json_of_command({"simulate", "--graph", truth, "--precision", precision});
  CHECK(again["colors"] == model["colors"]);
  CHECK(again["precision"] == model["precision"]);
  CHECK(again["data"].size() == 100);

  planted.insert(planted.end(), {"--out", folder / "data.csv"});
  check_command_refuses(planted, "--overwrite");
  CHECK_FALSE(std::filesystem::exists(folder / "data.csv"));
  check_command_refuses({"simulate", "--graph", "(1,2,3,4,5,6,7,8)", "--precision", precision},
                        "does not fit the graph");
  check_command_refuses({"simulate", "--planted", "ring"}, "--variables");
  check_command_refuses({"simulate", "--graph", truth, "--truth", "-"}, "a file of its own");
}
