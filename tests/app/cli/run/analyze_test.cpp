// `cerise analyze` and `--auto`: what they choose, what they leave to the user, and the repeat.
#include <map>
#include <nlohmann/json.hpp>

#include "sampler/target/variates.hpp"
#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

namespace {

using ChosenValues = std::map<std::string, std::string>;

// Of a run that hardly samples.
ChosenValues chosen_for(const TemporaryDirectory& folder, const std::string& data,
                        const Words& more = {}) {
  cerise_output(joined({"run", "--auto", "--data", data, "--out", folder / "run", "--overwrite",
                        "--seed", "1", "--chains", "1", "--warmup", "10", "--iterations", "4"},
                       more));
  ChosenValues values;
  const StoredRun run(folder / "run");
  for (const Choice& choice : run.plan().choices) {
    CHECK(choice.reason.ends_with('.'));
    CHECK(choice.instead.starts_with("--"));
    values[choice.option] = choice.value;
  }
  return values;
}

// Three columns of a Markov chain, after `change` has had each row and the one before it.
using RowChange = std::function<void(int, std::vector<double>&, const std::vector<double>&)>;
std::string table_of_chain(const TemporaryDirectory& folder, const RowChange& change) {
  Random random(1, 0, 0);
  std::string text = "a,b,c\n";
  std::vector<double> before(3);
  for (int i = 0; i < 300; ++i) {
    std::vector<double> row{standard_normal(random)};
    while (row.size() < 3) row.push_back(0.6 * row.back() + 0.8 * standard_normal(random));
    change(i, row, before);
    text +=
        std::to_string(row[0]) + "," + std::to_string(row[1]) + "," + std::to_string(row[2]) + "\n";
    before = row;
  }
  return folder.write("table.csv", text);
}

}  // namespace

TEST_CASE("analyze samples, summarizes and reports, and its config repeats the run", "[slow]") {
  const TemporaryDirectory folder;
  const Words analyze{
      "analyze", source_file("configs/democracy.csv"), "--seed", "1", "--iterations", "40"};
  ProgramSetup setup;
  setup.directory = folder / ".";
  CHECK_THAT(cerise_output(analyze, setup), ContainsSubstring("--space general: ") &&
                                                ContainsSubstring("Otherwise: --symmetry none.") &&
                                                ContainsSubstring("Found a mirror of 4 pairs") &&
                                                ContainsSubstring("runs/democracy/report.html"));
  CHECK_THAT(file_contents(folder / "runs/democracy/report.html"),
             ContainsSubstring("Chosen from the table"));

  const auto summary = nlohmann::json::parse(cerise_output(joined(analyze, {"--json"}), setup));
  CHECK(summary["runs"][0] == "runs/democracy-2");
  CHECK(summary["choices"][0]["option"] == "space");
  CHECK(summary["choices"][0]["value"] == "general");
  CHECK(summary["symmetry_search"]["generators"].size() == 1);

  cerise_output({"run", folder / "runs/democracy/resolved.cfg", "--out", folder / "again"});
  CHECK((exported(folder / "again") == exported(folder / "runs/democracy")));
}

TEST_CASE("auto chooses what the table calls for", "[slow]") {
  const TemporaryDirectory folder;
  const auto choices_after = [&](const RowChange& change) {
    return chosen_for(folder, table_of_chain(folder, change));
  };
  CHECK(choices_after([](int, auto&, auto&) {}) ==
        ChosenValues{{"space", "colored"}, {"symmetry", "find"}});
  CHECK(choices_after([](int, auto& row, auto&) { row[0] *= 100; }).at("space") == "general");

  const ChosenValues wild =
      choices_after([](int i, auto& row, auto&) { row[i % 3] += i % 50 == 0 ? 25 : 0; });
  CHECK(wild.at("tails") == "student");
  CHECK(StoredRun(folder / "run").sample().design.student);

  const ChosenValues ratings = choices_after(
      [](int, auto& row, auto&) { row[1] = std::clamp(std::round(row[1]), -2.0, 2.0); });
  CHECK(ratings.at("ordinal") == "b");
  CHECK(ratings.at("space") == "general");
  CHECK(StoredRun(folder / "run").sample().has_ordinal());
  CHECK_FALSE(chosen_for(folder, folder / "table.csv", {"--ordinal", "none"}).contains("ordinal"));
  CHECK_FALSE(StoredRun(folder / "run").sample().has_ordinal());
  // What the user gave rules out what the table suggests.
  CHECK(chosen_for(folder, folder / "table.csv", {"--space", "colored"}).at("ordinal") == "none");

  const ChosenValues series = choices_after([](int, auto& row, auto& before) {
    for (int v = 0; v < 3; ++v) row[v] += 0.8 * before[v];
  });
  CHECK(series.at("effective-rows") == "auto");
  CHECK(series.at("lags") == "0");
  const Sample discounted = StoredRun(folder / "run").sample();
  CHECK(discounted.design.lags == 0);
  CHECK(discounted.degrees_of_freedom() < 150);
}

TEST_CASE("auto imputes unless told otherwise, and only suggests groups", "[slow]") {
  const TemporaryDirectory folder;
  const std::string data = marks_with_gaps(folder);
  const ChosenValues chosen = chosen_for(folder, data, {"--exclude", "school"});
  CHECK(chosen.at("missing") == "impute");
  CHECK(StoredRun(folder / "run").sample().rows == 88);
  CHECK(StoredRun(folder / "run").sample().groups.empty());
  cerise_output({"run", folder / "run/resolved.cfg", "--out", folder / "again"});
  CHECK((exported(folder / "again") == exported(folder / "run")));
  CHECK_FALSE(
      chosen_for(folder, data, {"--exclude", "school", "--missing", "drop"}).contains("missing"));
  CHECK(chosen_for(folder, data, {"--by", "school"}).at("space") == "general");
}

TEST_CASE("auto takes a table from a pipe as from a file") {
  const TemporaryDirectory folder;
  const std::string data = marks_with_gaps(folder);
  const Words run{"run",        "--auto", "--exclude", "school", "--seed",       "1",
                  "--chains",   "1",      "--warmup",  "10",     "--iterations", "4",
                  "--symmetry", "none"};
  ProgramSetup setup;
  setup.input = file_contents(data);
  cerise_output(joined(run, {"--data", "-", "--out", folder / "piped"}), setup);
  cerise_output(joined(run, {"--data", data, "--out", folder / "read"}));
  CHECK((exported(folder / "piped") == exported(folder / "read")));
}

TEST_CASE("analyze refuses what it cannot read, and writes nothing") {
  const TemporaryDirectory folder;
  ProgramSetup setup;
  setup.directory = folder / ".";
  require_refusal({"analyze"}, "usage: cerise analyze FILE", setup);
  require_refusal({"analyze", "absent.csv"}, "absent.csv", setup);
  require_refusal({"analyze", source_file("configs/marks.csv"), "--prior", "edges", "--edge-prior",
                   "absent.csv"},
                  "absent.csv", setup);
  CHECK_FALSE(std::filesystem::exists(folder / "runs"));
}

TEST_CASE("a plain run names analyze on a large table and in a bad verdict") {
  const TemporaryDirectory folder;
  const std::string data = folder / "wide.csv";
  cerise_output(
      {"simulate", "--planted", "sparse", "--variables", "16", "--seed", "1", "--out", data});
  const ProgramResult wide = run_cerise(
      {"run", "--data", data, "--out", folder / "wide", "--warmup", "0", "--iterations", "10"});
  CHECK_THAT(wide.err, ContainsSubstring("`cerise analyze FILE`"));
  CHECK_THAT(wide.out,
             ContainsSubstring("Not converged") && ContainsSubstring("`cerise analyze FILE`"));
  CHECK_THAT(run_cerise(marks_run(folder / "marks", "100")).err, !ContainsSubstring("analyze"));
}
