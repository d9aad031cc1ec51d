// Covariates and normal scores against their definitions, and the warnings about a table's shape.
#include <Eigen/Dense>
#include <boost/math/distributions/students_t.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/student_t_distribution.hpp>

#include "core/data/sample.hpp"
#include "core/graph/orbits.hpp"
#include "core/model/predictor.hpp"
#include "tests/io/read/surveys.hpp"

using namespace cerise;

namespace {

// Three variables that depend on an age and on one of three sites.
struct Cohort {
  explicit Cohort(int rows) : design(Eigen::MatrixXd::Zero(rows, 4)), values(rows, 3) {
    boost::random::mt19937 random(21);
    boost::random::normal_distribution<double> normal;
    for (int i = 0; i < rows; ++i) {
      const int site = static_cast<int>(random() % 3);
      design(i, site) = 1;
      design(i, 3) = 40 + 10 * normal(random);
      std::string line = NameList{"Oslo", "Lima", "Bern"}[site];
      for (int v = 0; v < 3; ++v) {
        values(i, v) = normal(random) + v * site + 0.1 * design(i, 3);
        line += "," + exact_text(values(i, v));
      }
      lines.push_back(line + "," + exact_text(design(i, 3)) + "," + std::to_string(7 * site) +
                      "\n");
    }
  }

  std::string text(std::size_t first, std::size_t end) const {
    return std::accumulate(lines.begin() + first, lines.begin() + end,
                           std::string("site,a,b,c,age,code\n"));
  }
  std::string text() const { return text(0, lines.size()); }

  Eigen::MatrixXd design, values;
  NameList lines;
};

DataOptions adjusted_for(const std::string& list, const std::string& columns = "a,b,c") {
  DataOptions options;
  options.adjust_for = {list};
  options.columns = {columns};
  return options;
}

template <class Cell>
std::string drawn_table(int rows, int columns, Cell cell) {
  Survey table(rows, columns, 0);
  for (int j = 0; j < columns; ++j) {
    for (int i = 0; i < rows; ++i) table.rows[i][j] = exact_text(cell(i, j));
  }
  return table.text();
}

}  // namespace

TEST_CASE("an adjusted sample is the scatter of the residuals, with fewer degrees of freedom") {
  const Cohort cohort(25);
  DataOptions options = adjusted_for(GENERATE("site,age", "number(age), factor(code)"));
  options.center = GENERATE(true, false);
  const LoadedData data = data_in(cohort.text(), options);
  const Eigen::MatrixXd residuals =
      cohort.values - cohort.design * cohort.design.householderQr().solve(cohort.values);
  const Eigen::MatrixXd scatter = residuals.transpose() * residuals;
  CHECK(data.sample.variables == NameList{"a", "b", "c"});
  CHECK(data.sample.rows == 25);
  CHECK(data.sample.degrees_of_freedom() == 21);
  for (int u = 0; u < 3; ++u) {
    for (int v = 0; v < 3; ++v) CHECK(data.sample.scatter(u, v) == within(scatter(u, v), 1e-10));
  }
  CHECK_THAT(data.report.statement, ContainsSubstring("with 3 levels"));
  CHECK(warnings_in(data).empty());
}

TEST_CASE("covariates that cannot serve are refused by name") {
  const Cohort cohort(12);
  const auto refusal = [&](const std::string& list) {
    return refusal_of(cohort.text(), adjusted_for(list));
  };
  CHECK_THAT(refusal("site,factor(code)"),
             ContainsSubstring("'code' is constant, or those before"));
  CHECK_THAT(refusal("factor(age)"), ContainsSubstring("use up all 12 rows"));
  CHECK_THAT(refusal("aeg"), ContainsSubstring("did you mean 'age'"));
  CHECK_THAT(refusal("number(site)"), ContainsSubstring("line 2, column 1"));
  CHECK_THAT(refusal_of(cohort.text(), adjusted_for("site", "a,code")),
             ContainsSubstring("'code' is wholly explained by 'site'"));
  CHECK_THAT(refusal_of(cohort.text() + "NA,1,2,3,4,0\n", adjusted_for("site")),
             ContainsSubstring("line 14, column 1 ('site') is a missing value"));
  CHECK_THAT(refusal_of("a,z\n1,\n4,\n2,\n", adjusted_for("z", "a")),
             ContainsSubstring("no value"));
  CHECK_THAT(refusal_of("a,z\n1,.1\n4,.1\n2,.1\n", adjusted_for("z", "a")),
             ContainsSubstring("'z' is constant"));
  CHECK_THAT(warnings_in(data_in(cohort.text(), adjusted_for("code"))),
             ContainsSubstring("'factor(code)'"));
  const std::string rated = with_all_replaced(cohort.text(), "Lima", "Average");
  CHECK(data_in(rated, adjusted_for("site")).sample.rows == 12);

  // A level that only a dropped row has costs nothing.
  DataOptions drop = adjusted_for("site");
  drop.drop_missing = true;
  CHECK(data_in(cohort.text() + "Rome,NA,2,3,4,0\n", drop).sample.adjustment ==
        data_in(cohort.text(), drop).sample.adjustment);
}

TEST_CASE("with covariates, a new row of one variable has the t law of a regression") {
  const Cohort cohort(16);
  DataOptions options = adjusted_for("site,age", "b");
  options.center = GENERATE(true, false);
  options.standardize = GENERATE(true, false);
  const Sample sample = data_in(cohort.text(0, 13), options).sample;
  const double spread = sample.spread[0];
  Predictor predictor(sample, {3.0, Scale(std::vector<double>{2 / spread / spread})});
  predictor.add(CerGraph(complete_graph(1), sample.variables), 1.0);

  const Eigen::MatrixXd x = cohort.design.topRows(13);
  const Eigen::VectorXd y = cohort.values.col(1).head(13);
  const Eigen::MatrixXd inverse = (x.transpose() * x).inverse();
  const Eigen::VectorXd coefficients = inverse * x.transpose() * y;
  const double freedom = 3 + 13 - 4;
  int i = 13;
  const auto check = [&](const std::vector<double>& row, std::int64_t) {
    const Eigen::VectorXd z = cohort.design.row(i++);
    const double scale =
        std::sqrt((2 + (y - x * coefficients).squaredNorm()) / freedom * (1 + z.dot(inverse * z)));
    const double t = (row[0] - z.dot(coefficients)) / scale;
    const std::span<const double> covariates = std::span(row).subspan(1);
    CHECK(predictor.log_density({row[0]}, covariates) ==
          within(std::log(pdf(boost::math::students_t(freedom), t) / scale), 1e-9));
    CHECK(predictor.completed({NAN}, covariates)[0] == within(z.dot(coefficients), 1e-9));
  };
  const auto read = [&](const std::string& text) {
    read_rows(TextFile(text).path, {}, {"b"}, check, sample.adjustment.covariates);
  };
  read(cohort.text(13, 16));
  CHECK(i == 16);
  CHECK_THAT(refusal_by([&] { read("site,b,age\nRome,1,30\n"); }), ContainsSubstring("no level"));
  CHECK_THAT(refusal_by([&] { read("site,b,age\nOslo,1,\n"); }), ContainsSubstring("is missing"));
  CHECK_THAT(refusal_by([&] { read("b,age\n1,30\n"); }), ContainsSubstring("'site'"));
}

TEST_CASE("normal scores keep only the order, and a prediction is a density in the data's units") {
  DataOptions options;
  options.normal_scores = true;
  // The ranks are 1, 2.5, 2.5 and 4 of 5; R's qnorm(0.8) is 0.8416212335729143.
  const Sample tied = data_in("a\n-7\n0\n1000\n0\n", options).sample;
  CHECK(tied.scatter(0, 0) == within(2 * std::pow(0.8416212335729143, 2), 1e-12));
  const Cohort cohort(200);
  const auto table = [&](auto map, int columns) {
    return drawn_table(200, columns, [&](int i, int j) { return map(cohort.values(i, j)); });
  };
  const auto grown = [](double x) { return std::exp(x / 2); };
  CHECK(same_numbers(data_in(table(grown, 3), options).sample,
                     data_in(table(std::identity(), 3), options).sample));

  const Sample sample = data_in(table(grown, 1), options).sample;
  Predictor predictor(sample, {3.0, variances_scale(sample)});
  predictor.add(CerGraph(complete_graph(1), sample.variables), 1.0);
  const double median = predictor.completed({NAN})[0];
  double below = 0;
  double total = 0;
  for (int step = -1000; step < 12'000; ++step) {
    total += 0.01 * std::exp(predictor.log_density({0.01 * step}));
    if (0.01 * step < median) below = total;
  }
  CHECK(total == within(1, 0.005));
  CHECK(below == within(0.5, 0.005));
}

TEST_CASE("heavy tails, few values, autocorrelation and many dropped rows draw warnings") {
  boost::random::mt19937 random(9);
  boost::random::normal_distribution<double> normal;
  for (const int rows : {30, 60, 400}) {
    const std::string noise = drawn_table(rows, 25, [&](int, int) { return normal(random); });
    CHECK(warnings_in(data_in(noise)).empty());
  }
  boost::random::student_t_distribution<double> student(2);
  const std::string heavy = drawn_table(300, 4, [&](int, int) { return student(random); });
  CHECK_THAT(warnings_in(data_in(heavy)), ContainsSubstring("heavy tails"));
  DataOptions options;
  options.normal_scores = true;
  CHECK_THAT(warnings_in(data_in(heavy, options)), !ContainsSubstring("heavy tails"));
  CHECK_THAT(warnings_in(data_in(Survey(50, 2, 1).text())),
             ContainsSubstring("at most 7 different values in 2 columns"));

  double last = 0;
  const auto series = [&](int, int) { return last = 0.7 * last + normal(random); };
  CHECK_THAT(warnings_in(data_in(drawn_table(200, 5, series))),
             ContainsSubstring("autocorrelated"));
  const auto ranked = [&](int i, int) { return 0.03 * i + normal(random); };
  CHECK(warnings_in(data_in(drawn_table(200, 5, ranked))).empty());

  options = {};
  options.drop_missing = true;
  const std::string survey = Survey(8, 2, 1).text() + "1,NA\n2,NA\n";
  CHECK(warnings_in(data_in(survey, options)).empty());
  CHECK_THAT(warnings_in(data_in(survey + "NA,3\n", options)),
             ContainsSubstring("3 of 11 rows were dropped") && ContainsSubstring("'q2' lacks"));
}
