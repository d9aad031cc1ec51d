// Runs that compare groups, as a user meets them.
#include <cerise/cerise.hpp>
#include <cmath>

#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

namespace {

// Four variables and a site. In the first site, which is the last category, b follows a.
Value table_of_sites(const std::vector<std::string>& sites, int rows = 900) {
  const Matrix noise =
      simulate({{"planted", "null"}, {"variables", 4}, {"rows", rows}, {"seed", 5}})["data"]
          .matrix();
  const auto count = static_cast<int>(sites.size());
  Matrix cells(rows, 5);
  for (int i = 0; i < rows; ++i) {
    const int site = i % (count + 1) % count;
    for (int v = 0; v < 4; ++v) cells(i, v) = noise(i, v);
    cells(i, 3) += cells(i, 2);
    if (site == 0) cells(i, 1) += 0.6 * cells(i, 0);
    cells(i, 0) += 10 * site;
    cells(i, 4) = count - 1 - site;
  }
  return Value(cells, {"a", "b", "c", "d", "site"},
               {{}, {}, {}, {}, {{sites.rbegin(), sites.rend()}}});
}

Run run_by_site(const Value& table, const Settings& more = {}) {
  Settings settings = more;
  settings.set("data", table)
      .set("by", "site")
      .set("space", "general")
      .set("seed", 1)
      .set("iterations", 400);
  return Run::start(settings);
}

struct MarksBySchool {
  Words command(const std::string& name, const Words& more = {}) const {
    return imputing_run(data, folder / name,
                        joined({"--by", "school", "--space", "general"}, more));
  }
  void refuse(const std::string& table, const Words& more, const std::string& words) const {
    require_refusal(joined({"run", "--data", folder.write("bad.csv", table), "--out",
                            folder / "bad", "--space", "general", "--by"},
                           more),
                    words);
  }

  TemporaryDirectory folder;
  std::string data = marks_with_gaps(folder);
};

}  // namespace

TEST_CASE_METHOD(MarksBySchool, "a negative code is exported as the number that it is") {
  std::string table = "a,b,g\n1,NA,-1\n";
  for (int i = 0; i < 12; ++i)
    table += std::to_string(i * i % 11) + "," + std::to_string(i * 5 % 7) +
             (i % 2 == 0 ? ",-1\n" : ",1\n");
  cerise_output({"run", "--data", folder.write("codes.csv", table), "--by", "g", "--missing",
                 "impute", "--space", "general", "--iterations", "20", "--out", folder / "codes"});
  CHECK_THAT(cerise_output({"export", folder / "codes", "--what", "imputed"}),
             ContainsSubstring("-1") && !ContainsSubstring("'"));
}

TEST_CASE("on one variable, the probability of no difference has its closed form", "[slow]") {
  const std::vector<double> values{1, 2, 4, 10, 17, 13, 21, 9, 14, 25};
  Matrix cells(10, 2);
  for (int i = 0; i < 10; ++i) {
    cells(i, 0) = values[i];
    cells(i, 1) = i < 3 ? 1 : 2;
  }
  const Run run = Run::start({{"data", Value(cells, {"x", "g"})},
                              {"by", "g"},
                              {"space", "general"},
                              {"scale", 4},
                              {"seed", 1},
                              {"iterations", 20000}});
  // The logarithm of the integral of K^(shape - 1) exp(-rate K), after the data over before.
  const auto evidence = [](double shape, double rate, int freedom, double squares) {
    return std::lgamma(shape + freedom / 2.0) -
           (shape + freedom / 2.0) * std::log(rate + squares / 2) - std::lgamma(shape) +
           shape * std::log(rate);
  };
  const double first = 21 - 49.0 / 3;
  const double second = 1901 - 109.0 * 109 / 7;
  const double odds = std::exp(evidence(2, 4, 8, first + second) - evidence(1.5, 2, 2, first) -
                               evidence(1.5, 2, 6, second));
  const Result summary = summarize({run});
  CHECK(summary["no_difference_probability"].number() == Approx(odds / (1 + odds)).margin(0.015));
  CHECK(summary["difference_probability"].matrix()(0, 0) ==
        Approx(1 - summary["no_difference_probability"].number()));
  // Independent draws would have the first of these errors.
  CHECK(summary["no_difference_error"].number() > std::sqrt(odds / 80000) / (1 + odds));
  CHECK(summary["no_difference_error"].number() < 0.015 / 2);
}

TEST_CASE("an edge that one group has is found, whatever the means", "[slow]") {
  const auto sites = GENERATE(std::vector<std::string>{"west", "east"},
                              std::vector<std::string>{"west", "a", "b", "c", "d"});
  const Settings more =
      GENERATE(Settings{}, Settings{{"standardize", true}}, Settings{{"ordinal", "all"}});
  const Result summary =
      summarize({run_by_site(table_of_sites(sites), more)}, {{"evidence", false}});
  const std::size_t last = sites.size() - 1;
  const Value& west = summary["groups"][last];
  CHECK(west["name"].text() == "west");
  CHECK(summary["groups"][0]["name"].text() == sites.back());
  CHECK(west["n"].count() == 1800 / (sites.size() + 1));
  CHECK(west["edge_probability"].matrix()(0, 1) > 0.99);
  CHECK(summary["groups"][0]["edge_probability"].matrix()(0, 1) < 0.5);
  CHECK(summary["edge_probability"].matrix()(0, 1) > 0.99);
  CHECK(summary["no_difference_probability"].number() < 0.01);
  const Matrix& differs = summary["difference_probability"].matrix();
  CHECK(differs(0, 1) > 0.99);
  CHECK(differs(2, 3) < 0.5);
  CHECK(differs(3, 3) < 0.5);
  CHECK(west["partial_correlation"]["mean"].matrix()(0, 1) ==
        Approx(0.6 / std::sqrt(1.36)).margin(0.1));
}

TEST_CASE("groups whose names differ only in case draw a warning") {
  const auto warnings = [](const std::string& second) {
    return Data::read({{"data", table_of_sites({"west", second}, 60)}, {"by", "site"}}).warnings();
  };
  CHECK(warnings("east").empty());
  CHECK_THAT(warnings("West").at(0),
             ContainsSubstring("'West' and 'west' are taken as two groups"));
}

TEST_CASE("a group can be summarized, exported, predicted and replicated by itself") {
  const Value table = table_of_sites({"west", "east"}, 300);
  const Run run = run_by_site(table);
  const Result all = summarize({run});
  const Result west = summarize({run}, {{"group", "west"}});
  CHECK(west["n"].number() == 200);
  CHECK(west["precision_mean"].matrix() == all["groups"][1]["precision_mean"].matrix());
  const auto entry = [](const auto& of) { return of["precision_mean"].matrix()(0, 1); };
  CHECK(entry(all) == Approx((2 * entry(west) + entry(all["groups"][0])) / 3));
  CHECK(all["edge_log_bayes_factor"].matrix()(2, 3) > 3);
  CHECK(export_values({run}, {{"what", "graphs"}})[0]["colors"].graph().size() == 8);
  CHECK(export_values({run}, {{"what", "graphs"}, {"group", "east"}})[0]["colors"].graph().size() ==
        4);
  const Value differences = export_values({run}, {{"what", "differences"}});
  int found = 0;
  for (const Value& row : differences.items()) {
    if (row["from"].text() != "a" || row["to"].text() != "b" || row["group"].text() != "west")
      continue;
    ++found;
    CHECK(row["lower"].number() > 0.2);
    CHECK(row["upper"].number() < 0.8);
  }
  CHECK(found == 1);

  const auto density = [&](Settings settings) {
    return predict({run}, settings.set("newdata", table))["mean_log_density"].number();
  };
  // A third of the rows then lie ten standard deviations from their mean.
  CHECK(density({{"group", "west"}}) < density({}) - 10);
  CHECK(replicate({run}, {{"group", "east"}})[0].matrix().rows() == 100);
  CHECK_THROWS_WITH(replicate({run}), ContainsSubstring("--group"));
  CHECK_THROWS_WITH(summarize({run}, {{"group", "north"}}), ContainsSubstring("'east'"));
  const Result varied = sensitivity(run, {{"deltas", "10"}, {"scale-factors", "none"}});
  CHECK(varied["variants"][1]["difference_probability"].matrix()(0, 1) > 0.9);
}

TEST_CASE_METHOD(MarksBySchool, "a killed run of groups resumes to the same bytes", "[slow]") {
  const Words options =
      joined(GENERATE(Words{"--standardize"}, Words{"--ordinal", "2-4"}), {"--thin", "5"});
  const std::string total = kill_midway(command("run", options), folder / "run");
  cerise_output(command("whole", joined(options, {"--iterations", total, "--threads", "1"})));
  require_refusal({"resume", folder / "run", "--by", "1"}, "--by");
  std::filesystem::remove(data);
  cerise_output({"resume", folder / "run", "--iterations", total});
  CHECK((exported_with_imputations(folder / "run") == exported_with_imputations(folder / "whole")));
}

TEST_CASE_METHOD(MarksBySchool, "groups appear in the summary, the report and the imputed tables") {
  CHECK_THAT(cerise_output(command("run", {"--iterations", "300"})),
             ContainsSubstring("school = north (44 rows)"));
  CHECK_THAT(cerise_output({"summarize", folder / "run"}),
             ContainsSubstring("the same precision matrix"));
  CHECK_THAT(cerise_output({"report", folder / "run", "--out", "-"}),
             ContainsSubstring("How the groups differ"));
  std::istringstream given(file_contents(data));
  std::istringstream tables(
      cerise_output({"export", folder / "run", "--what", "imputed", "--imputations", "1"}));
  std::vector<std::string> lines;
  for (std::string line; std::getline(tables, line);) lines.push_back(line);
  REQUIRE(lines.size() == 1 + 2 * 88);
  std::string row;
  std::getline(given, row);
  for (int i = 1; std::getline(given, row); ++i) {
    CHECK(lines[i] == "0," + std::to_string(i) + "," + row);
    CHECK((lines[88 + i] == "1," + std::to_string(i) + "," + row) == (row.find("NA") == row.npos));
    CHECK_THAT(lines[88 + i], !ContainsSubstring("NA"));
  }
}

TEST_CASE_METHOD(MarksBySchool, "each group has its own effect of a covariate") {
  std::string table = "a,b,g,site\n";
  for (int i = 0; i < 60; ++i) {
    const int site = i / 2 % (2 + i % 2);
    const double effect = (i % 2 == 0 ? 50 : -50) * site;
    table += std::to_string(effect + std::sin(i * i)) + "," +
             std::to_string(effect + std::cos(3 * i * i)) + (i % 2 == 0 ? ",x,s" : ",y,s") +
             std::to_string(site) + "\n";
  }
  const Run run = Run::start({{"data", folder.write("sites.csv", table)},
                              {"by", "g"},
                              {"adjust-for", "site"},
                              {"space", "general"},
                              {"seed", 1},
                              {"iterations", 300}});
  const Result summary = summarize({run});
  CHECK(summary["no_difference_probability"].number() > 0.5);
  CHECK(summary["precision_mean"].matrix()(0, 0) == Approx(2).margin(0.7));
  const std::string rows = "a,b,g,site\n0,NA,x,s1\n0,NA,y,s2\n";
  CHECK_NOTHROW(predict({run}, {{"newdata", folder.write("new.csv", rows)}}));
  CHECK_THROWS_WITH(
      predict({run}, {{"newdata", folder.write("odd.csv", rows + "0,NA,x,s2\n")}}),
      ContainsSubstring("line 4 of the new rows: no row of the group 'x' had the level 's2'"));
}

TEST_CASE_METHOD(MarksBySchool, "groups that cannot be compared are refused by name") {
  const std::string table = "a,b,c,g\n1,2,1,x\n2,1,1,x\n4,5,1,x\n3,3,2,y\n5,1,4,y\n7,2,3,y\n";
  refuse(table + "1,1,1,z\n", {"g"}, "the group 'z' of 'g' has only one row");
  refuse(table + "1,1,1,\n", {"g"}, "name the group of each row");
  refuse(table, {"g"}, "the column 'c' has only the value 1");
  refuse(table, {"g", "--adjust-for", "c"}, "in the group 'x' of");
  refuse(table, {"g", "--adjust-for", "g"}, "out of --adjust-for");
  refuse(table, {"a,g"}, "--by takes one column");
  refuse(table, {"h"}, "has no column 'h'");
  refuse(table, {"g", "--exclude", "c", "--symmetry", "(a,b)", "--prior", "edges"},
         "needs the prior 'orbits'");
  refuse("a,b,g\n1,NA,x\n2,NA,x\n4,NA,y\n3,NA,y\n", {"g"}, "'b' has no value");
  refuse("a,b,g\n1,2,x\n2,1,x\n4,5,x\n", {"g"}, "nothing to compare");
  refuse("a,b,g\n1,2,x\n2,1,x\n4,NA,y\n3,NA,y\n", {"g", "--missing", "impute"}, "'b' has no value");
  require_refusal(imputing_run(data, folder / "run", {"--by", "school"}),
                  "--by needs --space general");
  require_refusal({"enumerate", "--data", data, "--by", "school"}, "--by needs the chains");
  cerise_output(marks_run(folder / "plain", "100"));
  require_refusal({"summarize", folder / "plain", "--group", "north"}, "needs a run with --by");
  require_refusal({"export", folder / "plain", "--what", "differences"}, "needs a run with --by");
}
