// Tables that would be analysed wrongly: codes, indices, summaries and matrices among the data.
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/poisson_distribution.hpp>
#include <numeric>

#include "core/data/sample.hpp"
#include "tests/io/read/surveys.hpp"

using namespace cerise;

TEST_CASE("a code for missing values is named, and --missing-codes takes it out") {
  const auto [code, cells] = GENERATE(table<std::string, int>(
      {{"-99", 1}, {"999", 2}, {"-9", 2}, {"9", 4}, {"-1", 7}, {"-999.9", 1}, {"255", 2}}));
  Survey coded(40, 4, 1);
  Survey gaps = coded;
  for (int i = 0; i < cells; ++i) {
    coded.rows[3 + 5 * i][i % 4] = code;
    gaps.rows[3 + 5 * i][i % 4] = "NA";
  }
  CHECK_THAT(warnings_in(data_in(coded.text())),
             ContainsSubstring("line 5, column 1 ('q1'): " + code + " lies far outside") &&
                 ContainsSubstring("--missing-codes " + code + ","));
  DataOptions options;
  options.format.missing_codes = {"none"};
  CHECK_THAT(warnings_in(data_in(coded.text(), options)), !ContainsSubstring("far outside"));
  options.format.missing_codes = {"77, " + code};
  CHECK_THAT(refusal_of(coded.text(), options),
             ContainsSubstring("line 5") && ContainsSubstring("missing value"));
  options.drop_missing = true;
  const LoadedData data = data_in(coded.text(), options);
  CHECK(same_numbers(data.sample, data_in(gaps.text(), options).sample));
  CHECK(data.sample.rows == 40 - cells);
  CHECK_THAT(warnings_in(data), !ContainsSubstring("--missing-codes"));
}

TEST_CASE("codes are found behind one another, in a majority, and among large values") {
  Survey survey(60, 3, 2);
  for (int i = 0; i < 12; ++i) survey.rows[i * 5][0] = NameList{"-99", "-98", "999"}[i % 3];
  CHECK_THAT(warnings_in(data_in(survey.text())), ContainsSubstring("codes -99,-98,999,"));
  survey = Survey(60, 3, 2);
  for (int i = 0; i < 45; ++i) survey.rows[i][1] = "-77";
  CHECK_THAT(warnings_in(data_in(survey.text())), ContainsSubstring("45 cells of 'q2'"));
  for (int i = 0; i < 60; ++i)
    survey.rows[i][1] = i % 15 == 0 ? "-9" : std::to_string(900 + i * i * 37 % 5000);
  CHECK_THAT(warnings_in(data_in(survey.text())), ContainsSubstring("--missing-codes -9,"));
}

TEST_CASE("words may be codes, and a code among real values is pointed out") {
  Survey survey(12, 3, 3);
  survey.rows[0] = {"no answer", "no answer", "2"};
  survey.rows[5][0] = "-99";
  DataOptions options;
  options.drop_missing = true;
  options.format.missing_codes = {"no answer,-99 -98"};
  CHECK(data_in(survey.text(), options).sample.rows == 10);
  int gaps = 0;
  read_rows(TextFile(survey.text()).path, options.format, {"q1"},
            [&](const auto& row, std::int64_t) { gaps += std::isnan(row[0]) ? 1 : 0; });
  CHECK(gaps == 2);
  options.format.missing_codes = {"3"};
  CHECK_THAT(warnings_in(data_in(Survey(40, 2, 3).text(), options)),
             ContainsSubstring("3 in 'q1' (1 to 5)"));
}

TEST_CASE("ratings, and skewed counts of many genes, draw none of these warnings") {
  for (int seed = 0; seed < 40; ++seed) {
    const LoadedData data = data_in(Survey(10 + seed % 20, 2 + seed % 5, 100 + seed).text());
    CHECK(warnings_in(data).empty());
    CHECK(data.sample.rows == 10 + seed % 20);
  }
  boost::random::mt19937 random(5);
  Survey counts(40, 300, 0);
  for (int j = 0; j < 300; ++j) {
    boost::random::gamma_distribution<double> rate(0.5, 1 + j % 20);
    for (NameList& row : counts.rows) {
      row[j] = std::to_string(boost::random::poisson_distribution<int>(rate(random) + 0.1)(random));
    }
  }
  CHECK_THAT(warnings_in(data_in(counts.text())), !ContainsSubstring("far outside"));
}

TEST_CASE("a column that only rises is left out under the name of an index, or else named") {
  const Survey plain(14, 3, 4);
  const std::size_t place = GENERATE(0, 2, 3);
  const auto with_gaps = [](int i) { return std::to_string(100 + 3 * i + i % 2); };
  for (const char* name : {"SubjectID", "participant", "record_id", "Case No.", "id"}) {
    const LoadedData data = data_in(plain.with_column(place, name, with_gaps).text());
    CHECK(same_numbers(data.sample, data_in(plain.text()).sample));
    CHECK_THAT(warnings_in(data), ContainsSubstring(name));
  }
  const auto warnings_with = [&](const char* name, auto cell, const DataOptions& options = {}) {
    const LoadedData data = data_in(plain.with_column(place, name, cell).text(), options);
    CHECK(data.sample.size() == 4);
    return warnings_in(data);
  };
  const auto seconds = [](int i) { return exact_text(0.72 * i); };
  CHECK_THAT(warnings_with("time", seconds), ContainsSubstring("'time' only rises"));
  CHECK_THAT(warnings_with("lipid", with_gaps), ContainsSubstring("'lipid' only rises"));
  CHECK_THAT(warnings_with("year", [](int i) { return std::to_string(2020 - i); }),
             ContainsSubstring("'year' only falls"));
  CHECK_THAT(warnings_with("family", [](int i) { return std::to_string(7 + i / 2); }),
             ContainsSubstring("'family' only rises"));
  CHECK(warnings_with("arm", [](int i) { return std::to_string(i / 7); }).empty());
  DataOptions options;
  options.format.row_names = false;
  CHECK(warnings_with("time", seconds, options).empty());
}

TEST_CASE("rows that summarize the others are left out") {
  const Survey survey(GENERATE(11, 40), 4, 5);
  const Survey named = survey.with_column(0, "who", [](int i) { return "P" + std::to_string(i); });
  const Survey numbered = survey.with_column(0, "id", [](int i) { return std::to_string(i + 1); });
  const auto row = [&](const char* statistic, int decimals = 2) {
    return survey.summary(statistic, decimals) + "\n";
  };
  for (const std::string& table : {
           named.text() + "SD," + row("sd"),
           named.text() + "Median," + row("median"),
           named.text() + "Min," + row("min") + "Max," + row("max"),
           named.text() + "M," + row("mean") + "SD," + row("sd") + "N," + row("n"),
           named.text() + "Mean," + row("mean") + "Std. Dev.,1,#DIV/0!,1,1\nSE,9,9,9,9\n",
           named.text() + ",,,,\nMittelwert," + row("mean") + "Alpha,.8,.7,.9,.8\n",
           named.text() + "\n,1.5,2.5,3.5,4.5\n",
           numbered.text() + "Mean," + row("mean") + "Max," + row("max"),
           survey.text() + "\n" + row("mean", 1) + row("sd", 1),
           survey.text() + ",,,\n" + row("median"),
           survey.text() + row("mean", 6),
           survey.text() + row("sum") + row("min"),
       }) {
    INFO(table);
    const LoadedData data = data_in(table);
    CHECK(same_numbers(data.sample, data_in(survey.text()).sample));
    CHECK_THAT(warnings_in(data), ContainsSubstring("summaries"));
  }
}

TEST_CASE("observations that only look like summaries stay") {
  const Survey survey(20, 3, 6);
  const auto labelled = [&](const NameList& names) {
    return survey.with_column(0, "who", [&](int i) { return names[i % names.size()]; }).text();
  };
  CHECK(data_in(labelled({"F", "M"}) + "M,3,3,3\n").sample.rows == 21);
  CHECK(data_in(labelled({"Ann", "Max", "Min", "SD", "Bo"})).sample.rows == 20);
  CHECK(data_in(labelled({"Ann"}) + "Max," + survey.summary("mean", 0)).sample.rows == 21);
  CHECK(data_in(survey.text() + "5,5,5\n").sample.rows == 21);
  CHECK(data_in(labelled({"F"}) + "Total,1,1,1\nM,1,5,2\nM,4,1,1\n").sample.rows == 22);
  const LoadedData last = data_in(labelled({"Ann"}) + "Max,1,5,2\n");
  CHECK(last.sample.rows == 21);
  CHECK_THAT(warnings_in(last), ContainsSubstring("line 22 is named 'Max'"));
  const LoadedData apart = data_in(survey.text() + "\n1,5,2\n4,1,1\n");
  CHECK(apart.sample.rows == 22);
  CHECK_THAT(warnings_in(apart), ContainsSubstring("line 23 starts a short block"));
}

TEST_CASE("a row far from all others is named") {
  Survey survey(15, 3, 7);
  survey.rows[6] = {"1017", "2035", "53"};
  CHECK_THAT(warnings_in(data_in(survey.text())), ContainsSubstring("line 8 lies far outside"));
}

TEST_CASE("a matrix given as data points to --covariance") {
  const std::string matrix = GENERATE(
      ",u,v,w,x\nu,1,.2,-.4,.1\nv,.2,1,.6,.3\nw,-.4,.6,1,0\nx,.1,.3,0,1\nM,4,5,6,7\nSD,2,1,3,1\n",
      "u,v,w,x\n0,.2,-.4,.1\n.2,0,.6,.3\n-.4,.6,0,.5\n.1,.3,.5,0\n",
      ",M,SD,u,v,w\nu,4,2,1,.2,-.4\nv,5,1,.2,1,.6\nw,7,3,-.4,.6,1\n",
      "u,v,w\n0,.2,-.4\n0,0,.6\n0,0,0\n", "u,v,w\nNA,.2,-.4\n.2,NA,.6\n-.4,.6,NA\n",
      "u,v,w\n1,,\n.2,1,\n-.4,.6,1\n", "u,v,w\n1\n.2,1\n-.4,.6,1\n");
  for (const int manner : {0, 1, 2}) {
    DataOptions options;
    if (manner == 1) options.columns = {"v,w"};
    options.transpose = manner == 2;
    std::string said;
    const std::string refusal = refusal_by([&] { said = warnings_in(data_in(matrix, options)); });
    CHECK_THAT(said + refusal, ContainsSubstring("--covariance"));
  }
}

TEST_CASE("a covariance matrix may be a triangle, or correlations with standard deviations") {
  DataOptions options;
  options.observations = 50;
  const Sample whole = data_in("u,v,w\n4,0.5,-3\n0.5,1,1.5\n-3,1.5,16\n", options).sample;
  for (const char* matrix : {
           "u v w\n4\n.5 1\n-3 1.5 16\n",
           "u,v,w\n4\n0.5,1\n-3,1.5,16\n",
           "u\tv\tw\n4\t0,5\t-3\n1\t1,5\n16\n",
           "u 4\nv .5 1\nw -3 1.5 16\n",
           ",u,v,w\nu,4\nv,.5,1\nw,-3,1.5,16\n",
           ",u,v,w\nu,1,,\nv,.25,1,\nw,-.375,.375,1\nMean,7,8,9\nSD,2,1,4\n",
           ",M,SD,u,v,w\nw,9,4,-.375,.375,1\nu,7,2,1,.25,-.375\nv,8,1,.25,1,.375\n",
       }) {
    INFO(matrix);
    const Sample sample = data_in(matrix, options).sample;
    CHECK(sample.scatter == whole.scatter);
    CHECK(sample.variables == whole.variables);
  }
  std::string large;
  for (int i = 0; i < 230; ++i) {
    for (int j = 0; j <= i; ++j) large += j == i ? "2\n" : "0.5 ";
  }
  CHECK(data_in(large, options).sample.scatter(3, 229) == 24.5);
}
