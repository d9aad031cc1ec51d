// The measures that papers report, against sums over the exported draws; and the methods paragraph.
#include <algorithm>
#include <cmath>
#include <fstream>
#include <numeric>

#include "tests/app/cli/results/small_runs.hpp"

namespace cerise {
namespace {

using DrawnSeries = std::vector<double>;

// Of one variable, over its edges to those from `first_other` on.
DrawnSeries sums_in_draws(const std::vector<Json>& draws, int v, bool absolute,
                          int first_other = 0) {
  DrawnSeries sums;
  for (const Json& draw : draws) {
    const auto row = draw["partial_correlation"][v].get<std::vector<double>>();
    double& sum = sums.emplace_back();
    for (int u = first_other; u < std::ssize(row); ++u) {
      if (u != v) sum += absolute ? std::abs(row[u]) : row[u];
    }
  }
  return sums;
}

// With 201 draws, the 5% quantile is the eleventh.
void check_summary_of_draws(DrawnSeries series, const Json& mean, const Json& lower,
                            const Json& upper) {
  REQUIRE(series.size() == 201);
  std::ranges::sort(series);
  CHECK(mean.get<double>() == within(std::reduce(series.begin(), series.end()) / 201, 1e-9));
  CHECK(lower.get<double>() == within(series[10], 1e-9));
  CHECK(upper.get<double>() == within(series[190], 1e-9));
}

std::vector<Json> exported_records(const Words& words) {
  std::vector<Json> records;
  for (const std::string& line : lines_of(cerise_output(words + Words{"--json"}))) {
    records.push_back(Json::parse(line));
  }
  return records;
}

// The marks in three groups, of which the last has the second subject turned around.
struct MarksInGroups {
  MarksInGroups() {
    const Words lines = lines_of(file_contents(source_file("configs/marks.csv")));
    std::ofstream table(folder / "marks.csv");
    table << "class,a,b,c,d,e\n";
    for (std::size_t i = 1; i < lines.size(); ++i) {
      std::string line = lines[i];
      if (i % 3 == 2) line.insert(line.find(',') + 1, "-");
      table << "xyz"[i % 3] << ',' << line << '\n';
    }
    table.close();
    std::ofstream(communities) << "a,one\nb,one\nc,two\nd,two\ne,two\n";
    cerise_output({"run",
                   "--data",
                   folder / "marks.csv",
                   "--out",
                   run,
                   "--by",
                   "class",
                   "--space",
                   "general",
                   "--seed",
                   "7",
                   "--chains",
                   "3",
                   "--warmup",
                   "50",
                   "--iterations",
                   "67",
                   "--thin",
                   "1",
                   "--delta",
                   "4",
                   "--scale",
                   "variances"});
  }

  TemporaryDirectory folder;
  std::string run = folder / "run";
  std::string communities = folder / "communities.csv";
};

const MarksInGroups& marks_in_groups() {
  static const MarksInGroups marks;
  return marks;
}

std::vector<Json> partial_draws_of_group(const Json& group) {
  return exported_records(
      {"export", marks_in_groups().run, "--what", "partial-correlation-draws", "--group", group});
}

}  // namespace

TEST_CASE("each group's centralities summarize the exported draws of partial correlations") {
  const MarksInGroups& marks = marks_in_groups();
  const Json summary = json_of({"summarize", marks.run, "--communities", marks.communities});
  for (const Json& group : summary["groups"]) {
    const std::vector<Json> draws = partial_draws_of_group(group["name"]);
    const auto check = [&](const char* key, const DrawnSeries& series) {
      const Json& found = group[key];
      check_summary_of_draws(series, found["mean"][1], found["lower"][1], found["upper"][1]);
    };
    check("strength", sums_in_draws(draws, 1, true));
    check("expected_influence", sums_in_draws(draws, 1, false));
    check("bridge_strength", sums_in_draws(draws, 1, true, 2));
    check("bridge_expected_influence", sums_in_draws(draws, 1, false, 2));
    DrawnSeries all(draws.size());
    for (int v = 0; v < 5; ++v) {
      std::ranges::transform(all, sums_in_draws(draws, v, true, v), all.begin(), std::plus());
    }
    const Json& global = group["global_strength"];
    check_summary_of_draws(all, global["mean"], global["lower"], global["upper"]);
  }
  CHECK(summary["groups"][2]["expected_influence"]["upper"][1] < 0);
}

TEST_CASE("differences of centralities are the second group's less the first's, draw by draw") {
  const std::string& run = marks_in_groups().run;
  const auto rows = exported_records({"export", run, "--what", "centrality-differences"});
  CHECK(Json(rows) == json_of({"summarize", run})["centrality_differences"]);
  REQUIRE(rows.size() == 3 * (1 + 2 * 5));
  for (const Json& row : rows) {
    if (row["measure"] != "expected_influence" || row["variable"] != "b") continue;
    DrawnSeries series = sums_in_draws(partial_draws_of_group(row["second"]), 1, false);
    std::ranges::transform(series, sums_in_draws(partial_draws_of_group(row["first"]), 1, false),
                           series.begin(), std::minus());
    check_summary_of_draws(series, row["difference"], row["lower"], row["upper"]);
  }
  CHECK_THAT(cerise_output({"summarize", run}), ContainsSubstring("expected influence of b"));
  CHECK_THAT(cerise_output({"export", run, "--what", "partial-correlation-draws"}),
             ContainsSubstring(".chain,.iteration,\"partial_correlation[a,b,x]\","));
}

TEST_CASE("communities must divide the variables") {
  const TemporaryDirectory folder;
  const auto with = [&](const char* text) {
    std::ofstream(folder / "parts.csv") << text;
    return Words{"export",     marks_in_groups().run, "--what",
                 "centrality", "--communities",       folder / "parts.csv"};
  };
  check_refusal(with("a,1\nb,1\nc,1\nd,1\ne,1\n"), "no edge is a bridge");
  check_refusal(with("a,1\nb,1\nc,2\nf,2\n"), "'f'");
  CHECK_THAT(run_cerise(with("a,1\nb,1\nc,2\nd,2\n")).err, ContainsSubstring("joins 'e' with no"));
  check_refusal({"export", frets_run(), "--what", "centrality-differences"}, "needs a run with");
}

TEST_CASE("the paragraph of methods states the run's own settings, and cites what it used") {
  const MarksInGroups& marks = marks_in_groups();
  const Json methods = json_of({"export", marks.run, "--what", "methods", "--level", "0.8",
                                "--communities", marks.communities});
  for (const char* phrase :
       {"88 observations of 5 variables", "groups of class (x: n = 29;", "all undirected graphs",
        "4 degrees of freedom and the sample variances", "3 Markov chains (seed 7) of 67 sweeps",
        "warm-up of 50", "did NOT pass", "80% credible", "Jones et al. 2021"}) {
    CHECK_THAT(methods["text"].get<std::string>(), ContainsSubstring(phrase));
  }
  CHECK(methods["references"].size() == 3);

  const Json colored = json_of({"summarize", frets_run()})["methods"];
  CHECK_THAT(colored["text"].get<std::string>(),
             ContainsSubstring("closed form (Chojecki") && !ContainsSubstring("Jones"));
  CHECK_THAT(colored["references"][0].get<std::string>(),
             ContainsSubstring("A new class of colored Gaussian graphical models"));
}

}  // namespace cerise
