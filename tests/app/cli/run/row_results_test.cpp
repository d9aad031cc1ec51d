// What runs with heavy tails, lags and subjects give: keys, exports, forecasts and the report.
#include <nlohmann/json.hpp>

#include "tests/app/cli/run/diary.hpp"
#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

namespace {

struct DiaryRun {
  explicit DiaryRun(const Words& options, const std::string& table = diary_table()) {
    cerise_output(joined({"run", "--data", folder.write("diary.csv", table), "--columns", "a,b,c,d",
                          "--space", "general", "--out", run, "--seed", "1", "--chains", "2",
                          "--warmup", "100", "--iterations", "200"},
                         options));
  }

  nlohmann::json json(const std::string& command, const Words& more = {}) const {
    return nlohmann::json::parse(cerise_output(joined({command, run, "--json"}, more)));
  }
  std::string header(const std::string& kind, const Words& more = {}) const {
    const std::string text = cerise_output(joined({"export", run, "--what", kind}, more));
    return text.substr(0, text.find('\n'));
  }
  std::vector<nlohmann::json> rows(const std::string& kind, const Words& more = {}) const {
    std::istringstream lines(
        cerise_output(joined({"export", run, "--json", "--what", kind}, more)));
    std::vector<nlohmann::json> all;
    for (std::string line; std::getline(lines, line);) all.push_back(nlohmann::json::parse(line));
    return all;
  }
  std::string report() const { return cerise_output({"report", run, "--out", "-"}); }

  TemporaryDirectory folder;
  std::string run = folder / "run";
};

Words whole_diary_design() {
  return {"--subject", "id", "--time", "beep", "--lags", "1", "--tails", "student"};
}

nlohmann::json diary_link(const std::vector<nlohmann::json>& rows, const std::string& from,
                          const std::string& to) {
  const auto found = std::ranges::find_if(
      rows, [&](const nlohmann::json& row) { return row["from"] == from && row["to"] == to; });
  REQUIRE(found != rows.end());
  return *found;
}

}  // namespace

TEST_CASE("a diary's three networks and its outlier reach the summary, exports and report",
          "[slow]") {
  const DiaryRun diary(whole_diary_design());
  const nlohmann::json summary = diary.json("summarize");
  REQUIRE(summary["temporal"].size() == 1);
  const nlohmann::json& temporal = summary["temporal"][0];
  CHECK(temporal["edge_probability"][0][1] > 0.95);
  CHECK(temporal["edge_probability"][1][0] < 0.5);
  CHECK(temporal["coefficient_mean"][0][1].get<double>() == Approx(-6).margin(1.5));
  CHECK(summary["edge_probability"][2][3] > 0.95);
  CHECK(summary["edge_probability"][0][3] < 0.5);
  CHECK(summary["between_subjects"]["edge_probability"][0][3] > 0.95);
  CHECK(summary["outliers"] == std::vector{kDiarySlip});
  CHECK(summary["degrees_of_freedom"] > 2);
  CHECK(summary["effective_rows"] == kDiarySubjects * (kDiaryBeeps - 1));

  CHECK(diary.header("arrows") == "lag,from,to,probability,coefficient,lower,upper,standardized");
  const nlohmann::json arrow = diary_link(diary.rows("arrows"), "a", "b");
  CHECK(arrow["coefficient"] == temporal["coefficient_mean"][0][1]);
  CHECK(arrow["standardized"].get<double>() == Approx(-0.57).margin(0.15));
  const nlohmann::json narrow = diary_link(diary.rows("arrows", {"--level", "0.5"}), "a", "b");
  CHECK(arrow["lower"] < narrow["lower"]);
  CHECK(narrow["upper"] < arrow["upper"]);

  const nlohmann::json edge = diary.rows("between-subjects", {"--level", "0.8"}).front();
  CHECK((edge["from"] == "a" && edge["to"] == "d"));
  CHECK(edge["lower"] > 0.6);

  const std::vector<nlohmann::json> subjects = diary.rows("subjects");
  REQUIRE(subjects.size() == std::size_t{6} * kDiarySubjects);
  CHECK(subjects[5]["subject"] == summary["subjects"][0]["name"]);
  CHECK(subjects[5]["n"] == kDiaryBeeps);
  CHECK(subjects[5]["partial_correlation"] == summary["subjects"][0]["partial_correlation"][2][3]);

  CHECK(diary.header("row-weights") == "row,weight,outlier");
  for (const nlohmann::json& row : diary.rows("row-weights")) {
    CHECK(row["outlier"] == (row["row"] == kDiarySlip));
    if (row["row"] == kDiarySlip) CHECK(row["weight"] < 0.1);
  }
  CHECK(diary.header("trace").ends_with("edge_classes,degrees_of_freedom"));
  CHECK(diary.rows("trace").back()["degrees_of_freedom"] > 2);

  const std::string page = diary.report();
  for (const char* text : {"contemporaneous network within subjects", "<td>a → b</td>",
                           "Likely edges between subjects", "<td>a – d</td>", "<h3>Outliers"}) {
    CHECK_THAT(page, ContainsSubstring(text));
  }
}

TEST_CASE("each group has its own arrows and subjects", "[slow]") {
  const DiaryRun diary(joined(whole_diary_design(), {"--by", "site"}));
  const nlohmann::json groups = diary.json("summarize")["groups"];
  std::vector<nlohmann::json> west = diary.rows("arrows");
  std::erase_if(west, [](const nlohmann::json& row) { return row["group"] != "west"; });
  const nlohmann::json coefficient = diary_link(west, "a", "b")["coefficient"];
  CHECK(coefficient == groups[1]["temporal"][0]["coefficient_mean"][0][1]);
  CHECK(coefficient ==
        diary_link(diary.rows("arrows", {"--group", "west"}), "a", "b")["coefficient"]);
  CHECK(diary.header("between-subjects").starts_with("group,from,to,"));
  for (const nlohmann::json& row : diary.rows("subjects")) {
    CHECK((row["group"] == "east") == (std::stoi(row["subject"].get<std::string>()) % 2 == 1));
  }
  CHECK_THAT(diary.report(), ContainsSubstring("Likely arrows, site = west"));
}

TEST_CASE("a forecast follows the last row, and new rows continue their series", "[slow]") {
  const DiaryRun diary(whole_diary_design());
  const nlohmann::json next = diary.json("predict");
  const auto series = next["series"].get<std::vector<std::string>>();
  REQUIRE(std::ssize(series) == kDiarySubjects);
  const auto ninth = static_cast<std::size_t>(std::ranges::find(series, "9") - series.begin());
  CHECK(next["lower"][ninth][0] < next["completed"][ninth][0]);
  CHECK(next["upper"][ninth][0] < diary.json("predict", {"--level", "0.99"})["upper"][ninth][0]);

  const auto continued = [&](const std::string& rows) {
    const std::string file = diary.folder.write("new.csv", "id,beep,a,b,c,d\n" + rows);
    return diary.json("predict", {"--newdata", file})["completed"].back();
  };
  CHECK(continued("9,21,NA,NA,NA,NA\n")[1].get<double>() ==
        Approx(next["completed"][ninth][1].get<double>()).margin(0.5));
  // One more unit of a lowers the next b, unless a beep was missed between them.
  const auto effect = [&](const std::string& beep) {
    const std::string empty = "30," + beep + ",NA,NA,NA,NA\n";
    return continued("30,21,1,0,0,0\n" + empty)[1].get<double>() -
           continued("30,21,0,0,0,0\n" + empty)[1].get<double>();
  };
  CHECK(effect("22") == Approx(-6).margin(2));
  CHECK(effect("23") == Approx(0).margin(0.01));

  require_refusal({"predict", diary.run, "--newdata",
                   diary.folder.write("stranger.csv", "id,a,b,c,d\n31,0,0,0,0\n")},
                  "'31'");
  require_refusal(
      {"predict", diary.run, "--newdata", diary.folder.write("nobody.csv", "a,b,c,d\n0,0,0,0\n")},
      "'id'");
}

TEST_CASE("a time that is also a covariate still tells of missed beeps") {
  const DiaryRun diary(
      {"--subject", "id", "--time", "beep", "--lags", "1", "--adjust-for", "beep"});
  const auto next_b = [&](const std::string& a, const std::string& beep) {
    const std::string rows = "id,beep,a,b,c,d\n4,21," + a + ",0,0,0\n4," + beep + ",NA,NA,NA,NA\n";
    const Words words{"--newdata", diary.folder.write("new.csv", rows), "--models", "50"};
    return diary.json("predict", words)["completed"][1][1].get<double>();
  };
  CHECK(next_b("1", "22") < next_b("0", "22") - 3);
  CHECK(next_b("1", "23") == Approx(next_b("0", "23")).margin(0.01));
}

TEST_CASE("one series has a network for each lag") {
  const DiaryRun diary({"--lags", "2"}, diary_table(1, 40));
  CHECK(diary.json("summarize")["temporal"].size() == 2);
  CHECK(diary.rows("arrows").back()["lag"] == 2);
  CHECK_THAT(cerise_output({"predict", diary.run}), ContainsSubstring("for the next row from"));
  CHECK_THAT(diary.report(), ContainsSubstring("a → b (lag 1)"));
}

TEST_CASE("a run refuses the results of a model of the rows that it lacks") {
  const DiaryRun diary({"--effective-rows", "100"});
  for (const auto& [kind, option] :
       {std::pair("arrows", "--lags"), std::pair("between-subjects", "--subject"),
        std::pair("subjects", "--subject"), std::pair("row-weights", "--tails student")}) {
    require_refusal({"export", diary.run, "--what", kind}, std::string("a run with ") + option);
  }
  require_refusal({"predict", diary.run}, "--newdata");
  CHECK(diary.header("trace").ends_with("edge_classes"));
  CHECK(diary.json("summarize")["effective_rows"].get<double>() == Approx(100));
  const std::string page = diary.report();
  CHECK_THAT(page, ContainsSubstring("count as 100 independent"));
  CHECK_THAT(page, !ContainsSubstring("id=\"row-figures\""));
}
