// `--symmetry find`, from the command line to the stored run and its outputs.
#include <nlohmann/json.hpp>

#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

namespace {

Words finding_run(const std::string& directory, const Words& more = {}) {
  return joined({"run", "--data", source_file("configs/democracy.csv"), "--symmetry", "find",
                 "--out", directory, "--seed", "3", "--chains", "2", "--iterations", "40"},
                more);
}

nlohmann::json search_of_run(const std::string& directory) {
  return nlohmann::json::parse(
             cerise_output({"summarize", directory, "--json", "--evidence", "false"}))
      .at("symmetry_search");
}

// A planted mirror, after `change` has had each cell with its row and column. Row 0 has the names.
using CellChange = std::function<void(int, int, std::string&)>;
std::string mirrored_table(const TemporaryDirectory& folder, const CellChange& change) {
  std::istringstream lines(cerise_output(
      {"simulate", "--planted", "mirrored", "--variables", "20", "--rows", "1000", "--seed", "7"}));
  std::string text;
  int row = 0;
  for (std::string line; std::getline(lines, line); ++row) {
    std::istringstream cells(line);
    int column = 0;
    for (std::string cell; std::getline(cells, cell, ','); ++column) {
      change(row, column, cell);
      text.append(column > 0 ? "," : "").append(cell);
    }
    text += '\n';
  }
  return folder.write("mirrored.csv", text);
}

}  // namespace

TEST_CASE("a run finds the mirror of two years, and samples it as if it were told", "[slow]") {
  const TemporaryDirectory folder;
  const std::string text = cerise_output(finding_run(folder / "found"));
  CHECK_THAT(text, ContainsSubstring("Found a mirror of 4 pairs: press_1960 with press_1965;") &&
                       ContainsSubstring("It came from the variables' names"));
  const nlohmann::json search = search_of_run(folder / "found");
  CHECK(search["generators"] == nlohmann::json::parse("[[5, 6, 7, 8, 1, 2, 3, 4, 9, 10, 11]]"));
  CHECK(search["source"] == "names");
  CHECK(search["log_odds"] > 0);
  cerise_output({"report", folder / "found"});
  CHECK_THAT(file_contents(folder / "found/report.html"),
             ContainsSubstring("Found a mirror of 4 pairs"));

  cerise_output({"run", source_file("configs/democracy.cfg"), "--out", folder / "told", "--seed",
                 "3", "--chains", "2", "--iterations", "40"});
  CHECK((exported(folder / "found") == exported(folder / "told")));
  cerise_output(
      {"run", folder / "found/resolved.cfg", "--out", folder / "again", "--threads", "1"});
  CHECK((exported(folder / "found") == exported(folder / "again")));
  CHECK(search_of_run(folder / "again") == search);
}

TEST_CASE("a search that meets its time limit resumes to the same run", "[slow]") {
  const TemporaryDirectory folder;
  cerise_output(finding_run(folder / "whole"));
  const ProgramResult stopped = run_cerise(finding_run(folder / "run", {"--time-limit", "0"}));
  CHECK(stopped.status == 0);
  CHECK_THAT(stopped.err, ContainsSubstring("the time limit is reached"));
  CHECK(StoredRun(folder / "run").plan().pending_search.has_value());
  require_refusal({"summarize", folder / "run"}, "resume");

  CHECK_THAT(run_cerise({"resume", folder / "run", "--time-limit", "0", "--symmetry", "find"}).err,
             ContainsSubstring("Resuming the search for a symmetry at step 2 of"));
  cerise_output({"resume", folder / "run"});
  CHECK((file_contents(folder / "run/run.plan") == file_contents(folder / "whole/run.plan")));
  CHECK((exported(folder / "run") == exported(folder / "whole")));
}

TEST_CASE("an interrupted search resumes to the same run", "[slow]") {
  const TemporaryDirectory folder;
  const Words run{"run",        "--data",   mirrored_table(folder, [](int, int, std::string&) {}),
                  "--symmetry", "find",     "--seed",
                  "1",          "--chains", "1",
                  "--warmup",   "2",        "--iterations",
                  "4",          "--out"};
  Process process(joined(joined({cerise_program()}, run), {folder / "run"}));
  while (process.running() && !std::filesystem::exists(folder / "run/run.plan")) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  process.signal(SIGINT);
  // A loaded machine may let the whole run pass before the signal.
  const int status = process.wait().status;
  CHECK((status == 130 || StoredRun(folder / "run").status() == RunStatus::finished));
  cerise_output({"resume", folder / "run"});
  cerise_output(joined(run, {folder / "whole"}));
  CHECK(search_of_run(folder / "run") == search_of_run(folder / "whole"));
  CHECK((exported(folder / "run") == exported(folder / "whole")));
}

TEST_CASE("a mirror is found in groups, and in other units as one of partial correlations",
          "[slow]") {
  const TemporaryDirectory folder;
  const auto found_in = [&](const CellChange& change, const Words& more) {
    cerise_output(joined(
        {"run", "--data", mirrored_table(folder, change), "--symmetry", "find", "--out",
         folder / "run", "--overwrite", "--chains", "1", "--warmup", "2", "--iterations", "4"},
        more));
    return search_of_run(folder / "run")["generators"];
  };
  const nlohmann::json mirror = found_in([](int, int, std::string&) {}, {});
  REQUIRE(mirror.size() == 1);
  CHECK(found_in(
            [](int row, int column, std::string& cell) {
              if (column == 0) cell.insert(0, row == 0 ? "site," : row % 2 == 0 ? "a," : "b,");
            },
            {"--by", "site"}) == mirror);
  CHECK(found_in(
            [](int row, int column, std::string& cell) {
              if (row > 0) cell = std::to_string(std::stod(cell) * (1 + column));
            },
            {"--equal", "partial-correlations"}) == mirror);
}

TEST_CASE("a search that finds nothing leaves a run without ties", "[slow]") {
  const TemporaryDirectory folder;
  const std::string data = folder / "sparse.csv";
  cerise_output({"simulate", "--planted", "sparse", "--variables", "18", "--rows", "2000", "--seed",
                 "1", "--out", data});
  const Words run{"run", "--data", data, "--seed", "1", "--iterations", "64"};
  CHECK_THAT(cerise_output(joined(run, {"--symmetry", "find", "--out", folder / "found"})),
             ContainsSubstring("Found no symmetry"));
  const nlohmann::json search = search_of_run(folder / "found");
  CHECK(search["generators"].empty());
  CHECK(search["source"] == "none");
  CHECK(search["log_odds"] <= 0);
  cerise_output(joined(run, {"--space", "general", "--out", folder / "plain"}));
  CHECK((exported(folder / "found") == exported(folder / "plain")));
}

TEST_CASE("a search is refused beside a named symmetry, and where nothing is tied") {
  const TemporaryDirectory folder;
  require_refusal(finding_run(folder / "run", {"--symmetry", "(1,2)"}),
                  "search for a symmetry, or name one");
  require_refusal(finding_run(folder / "run", {"--left", "1", "--right", "2"}),
                  "does not go with --left");
  require_refusal(finding_run(folder / "run", {"--space", "uncolored"}), "ties nothing");
  CHECK_FALSE(std::filesystem::exists(folder / "run"));
}
