// Runs with missing values and with ordinal variables, as a user meets them.
#include <cerise/cerise.hpp>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

namespace {

struct MarksWithGaps {
  Words command(const std::string& name, const Words& more) const {
    return imputing_run(data, folder / name, more);
  }
  nlohmann::json summary_of(const std::string& name) const {
    return nlohmann::json::parse(cerise_output({"summarize", folder / name, "--json"}));
  }

  TemporaryDirectory folder;
  std::string data = marks_with_gaps(folder);
  Words ranks = {"--space", "general", "--ordinal", "all"};
};

}  // namespace

TEST_CASE_METHOD(MarksWithGaps, "with no gap, impute gives the draws of a plain run") {
  const Words space = GENERATE(Words{}, Words{"--space", "general"});
  cerise_output(marks_run(folder / "plain", "1000", space));
  cerise_output(marks_run(folder / "imputed", "1000", joined(space, {"--missing", "impute"})));
  CHECK((exported(folder / "plain") == exported(folder / "imputed")));
  CHECK(summary_of("imputed")["imputed_cells"] == 0);
  require_refusal({"export", folder / "plain", "--what", "imputed"}, "--missing impute");
}

TEST_CASE_METHOD(MarksWithGaps, "a killed run that completes its rows resumes to the same bytes") {
  const Words options = joined(GENERATE_REF(Words{"--temperatures", "2"}, Words(ranks)),
                               {"--adjust-for", "school", "--thin", "20"});
  const std::string total = kill_midway(command("run", options), folder / "run");
  cerise_output(command("whole", joined(options, {"--iterations", total, "--threads", "1"})));
  require_refusal({"resume", folder / "run", "--missing", "drop"}, "the options differ");
  std::filesystem::remove(data);
  cerise_output({"resume", folder / "run", "--iterations", total});
  CHECK((exported_with_imputations(folder / "run") == exported_with_imputations(folder / "whole")));
}

TEST_CASE_METHOD(MarksWithGaps, "a run that imputes says so, and ranks models by their visits") {
  CHECK_THAT(cerise_output(command("run", {"--iterations", "20000"})),
             ContainsSubstring("88 rows of 5 variables, 63 cells imputed"));
  const nlohmann::json summary = summary_of("run");
  CHECK(summary["n"] == 88);
  CHECK(summary["imputed_cells"] == 63);
  CHECK(summary["map_kind"] == "most visited");
  CHECK(summary["map"]["log_marginal_likelihood"].is_null());
  CHECK(summary["edge_probability"][2][3] > 0.95);
  CHECK(summary["fit_check"]["adequate"] == true);
  CHECK_THAT(cerise_output({"summarize", folder / "run"}), ContainsSubstring("Variables tied"));
  CHECK_THAT(cerise_output({"report", folder / "run", "--out", "-"}),
             ContainsSubstring("63 cells imputed"));
  CHECK_THAT(
      cerise_output({"predict", folder / "run", "--newdata", source_file("configs/marks.csv")}),
      ContainsSubstring("88 rows"));
}

TEST_CASE_METHOD(MarksWithGaps, "R's mice pools the imputed tables", "[slow]") {
  const Words more = GENERATE_REF(Words{"--standardize"}, Words(ranks));
  cerise_output(command("run", joined(more, {"--adjust-for", "school", "--iterations", "2000"})));
  cerise_output({"export", folder / "run", "--what", "imputed", "--out", folder / "long.csv"});
  const std::string script = folder.write("pool.R", R"(
    files <- commandArgs(TRUE)
    tables <- mice::as.mids(read.csv(files[1]))
    stopifnot(tables$m == 20, isTRUE(all.equal(tables$data, read.csv(files[2]), check.attributes = FALSE)))
    pooled <- mice::pool(with(tables, lm(algebra ~ analysis)))$pooled[2, ]
    whole <- coef(lm(algebra ~ analysis, read.csv(files[3])))[2]
    stopifnot(abs(pooled$estimate - whole) < sqrt(pooled$t), pooled$fmi > 0.03, pooled$fmi < 0.5)
  )");
  const ProgramResult result =
      run_program({"Rscript", script, folder / "long.csv", data, source_file("configs/marks.csv")});
  INFO(result.err);
  CHECK(result.status == 0);
}

TEST_CASE("only the order of an ordinal variable counts, and its gaps take observed values") {
  constexpr int rows = 60;
  const auto run_on = [](double power) {
    Matrix table(rows, 3);
    for (int i = 0; i < rows; ++i) {
      table(i, 0) = std::sin(i * i);
      table(i, 1) = std::pow(std::round(3 + table(i, 0) + std::cos(7.0 * i * i)), power);
      table(i, 2) = i % 2;
      if (i % 9 < 2) table(i, i % 9) = std::numeric_limits<double>::quiet_NaN();
    }
    const Data data = Data::read({{"data", table}, {"missing", "impute"}, {"ordinal", "2,3"}});
    CHECK(data.warnings().empty());
    CHECK_THROWS_WITH(enumerate(Settings(data)), ContainsSubstring("--ordinal needs the chains"));
    return Run::start(Settings(data, {{"space", "general"}, {"seed", 1}, {"iterations", 500}}));
  };
  const Run run = run_on(1);
  const Run cubed = run_on(3);
  CHECK((Results(run).precision_mean() == Results(cubed).precision_mean()));
  CHECK(Results(run).edge_probability()(0, 1) > 0.99);

  // An isolated variable of variance 1 has 1 in K.
  const Value draws = export_values({run}, {{"what", "precision-draws"}});
  int isolated = 0;
  for (const Value& draw : draws.items()) {
    const Matrix& precision = draw["precision"].matrix();
    if (precision(2, 0) != 0 || precision(2, 1) != 0) continue;
    REQUIRE(std::abs(precision(2, 2) - 1) < 1e-3);
    ++isolated;
  }
  CHECK(isolated > 0);

  const std::vector<Matrix> tables =
      imputed_tables({Run::from_bytes(cubed.to_bytes())}, {{"imputations", 3}});
  REQUIRE(tables.size() == 3);
  CHECK(tables[0](0, 0) != tables[1](0, 0));
  const Matrix fresh = replicate({cubed}, {{"seed", 1}})[0].matrix();
  for (int i = 0; i < rows; ++i) {
    CHECK(fresh(i, 2) * (1 - fresh(i, 2)) == 0);
    CHECK(tables[2](i, 1) == std::pow(std::round(std::cbrt(tables[2](i, 1))), 3));
  }
  CHECK(export_values({run}, {{"what", "imputed"}, {"imputations", 3}}).items().size() == 4 * rows);
}

TEST_CASE_METHOD(MarksWithGaps, "the variances of --scale come from the observed cells") {
  const std::string small =
      folder.write("small.csv", "a,b,z\n1,2,0\n3,NA,1\n,6,0\n8,1,1\n5,5,NA\n");
  const ProgramResult result = run_cerise({"run", "--data", small, "--missing", "impute", "--out",
                                           folder / "run", "--exclude", "z", "--scale", "variances",
                                           "--warmup", "0", "--iterations", "100"});
  REQUIRE(result.status == 0);
  const Scale scale = StoredRun(folder / "run").plan().wishart.scale;
  CHECK(std::abs(scale(0, 0) - 26.75 / 3) < 1e-12);
  CHECK(std::abs(scale(1, 1) - 17.0 / 3) < 1e-12);
  const Data adjusted = Data::read({{"data", small}, {"missing", "impute"}, {"adjust-for", "z"}});
  CHECK(adjusted.rows() == 4);
  CHECK_THAT(adjusted.warnings().at(0),
             ContainsSubstring("dropped 1 of 5 rows for a missing covariate"));
}

TEST_CASE_METHOD(MarksWithGaps, "what cannot be imputed or ranked is refused by name") {
  const std::string marks = source_file("configs/marks.csv");
  require_refusal({"run", "--data", data, "--columns", "1-5", "--out", folder / "run"},
                  "--missing impute");
  require_refusal(command("run", {"--ordinal", "all"}), "--ordinal needs --space general");
  require_refusal(command("run", joined(ranks, {"--symmetry", "(1,2)", "--equal", "entries"})),
                  "does not go with --ordinal");
  require_refusal(command("run", {"--space", "general", "--ordinal", "algebr"}), "'algebra'");
  for (const char* operation : {"score", "fit"}) {
    require_refusal({operation, "--data", marks, "--missing", "impute", "--generators", "(1,2)"},
                    "--missing impute needs the chains");
  }
  require_refusal({"enumerate", "--data", marks, "--ordinal", "all"}, "--ordinal needs the chains");

  const auto refuses = [&](const std::string& table, const Words& more, const std::string& words) {
    require_refusal(joined({"run", "--data", folder.write("bad.csv", table), "--missing", "impute",
                            "--out", folder / "run"},
                           more),
                    words);
  };
  refuses("a,b,c\n1,NA,2\n3,NA,1\n2,NA,7\n", {}, "the column 'b' has no value");
  refuses("a,b,c\n1,,2\n3,,1\n2,,7\n", {}, "the column 'b' has no value");
  refuses("a,b,c\n1,NA,2\n3,4,1\n2,NA,7\n", {}, "the column 'b' has 1 value");
  refuses("a,b,c\n1,NA,2\n3,4,1\n2,4,7\n", {}, "constant");
  refuses("a,b,g\n1,NA,x\n3,NA,x\n2,4,y\n5,1,y\n4,3,y\n", {"--adjust-for", "g"},
          "the observed values of 'b' do not tell the effect of 'g'");
  refuses("a,b,g\n1,NA,1\n3,4,2\n2,7,3.5\n5,10,5\n4,0,0\n", {"--adjust-for", "g"},
          "'b' is wholly explained");
  CHECK(!std::filesystem::exists(folder / "run"));

  cerise_output(command("run", joined(ranks, {"--iterations", "10"})));
  require_refusal({"predict", folder / "run", "--newdata", marks}, "a run with --ordinal");
  require_refusal({"export", folder / "run", "--what", "imputed", "--imputations", "99"},
                  "--imputations");
}
