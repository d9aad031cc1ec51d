// What a time limit leaves: a first answer of a run in warm-up, and nothing of other commands.
#include <nlohmann/json.hpp>

#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

TEST_CASE("a run that is stopped in its warm-up has a provisional answer") {
  const Words model = GENERATE(
      Words{"--columns", "1-5"}, Words{"--by", "school", "--space", "general"},
      Words{"--columns", "1-5", "--space", "general", "--lags", "1", "--tails", "student"});
  CAPTURE(model);
  const TemporaryDirectory folder;
  const std::string run = folder / "run";
  const bool gaps = model.size() > 2;
  const std::string data = gaps ? marks_with_gaps(folder) : source_file("configs/marks.csv");
  cerise_output(joined({"run", "--data", data, "--missing", "impute", "--out", run, "--seed", "1",
                        "--warmup", "20000", "--threads", "1", "--time-limit", "0"},
                       model));
  const auto summary = nlohmann::json::parse(cerise_output({"summarize", run, "--json"}));
  CHECK(summary["provisional"] == true);
  CHECK(summary["converged"] == false);
  // It rests on one early state, in which any single edge may be missing.
  double edges = 0;
  for (const auto& row : summary["edge_probability"]) {
    for (const double probability : row) edges += probability / 2;
  }
  CHECK(edges >= 2);
  CHECK_THAT(summary["verdict"]["notes"].dump(), ContainsSubstring("unfinished"));
  for (int v = 0; v < 5; ++v) CHECK(summary["precision_mean"][v][v].get<double>() > 0);
  CHECK_THAT(cerise_output({"summarize", run}), ContainsSubstring("provisional first answer"));
  CHECK_THAT(cerise_output({"report", run, "--out", "-"}), ContainsSubstring("provisional"));
  CHECK_THAT(run_cerise({"export", run, "--what", "edges"}).err, ContainsSubstring("provisional"));
  // States of warm-up must never pass for draws.
  CHECK_THAT(run_cerise({"export", run, "--what", "trace"}).err, ContainsSubstring("no draws yet"));
}

TEST_CASE("a command without chains gives up at its time limit, and writes nothing", "[slow]") {
  const TemporaryDirectory folder;
  const std::string cycle = folder.write("cycle.csv", "1,5,0,6\n5,2,7,0\n0,7,3,8\n6,0,8,4\n");
  const ProgramResult result =
      run_cerise({"score", "--data", source_file("configs/frets.csv"), "--graph", cycle, "--graph",
                  cycle, "--graph", cycle, "--effort", "1000", "--time-limit", "0"});
  CHECK(result.status == 1);
  CHECK(result.out.empty());
  CHECK_THAT(result.err, ContainsSubstring("allow more time with --time-limit"));
}
