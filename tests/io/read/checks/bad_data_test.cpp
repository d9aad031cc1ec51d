// Bad data are refused at their place, and doubtful data draw a warning.
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>

#include "core/data/sample.hpp"
#include "io/text/numbers.hpp"
#include "tests/io/read/reading.hpp"

using namespace cerise;

namespace {

using NumberRows = std::vector<std::vector<double>>;

NumberRows noise_rows(int rows, int columns) {
  boost::random::mt19937 random(7);
  boost::random::normal_distribution<double> normal;
  NumberRows values(rows, std::vector<double>(columns));
  for (auto& row : values) {
    for (double& value : row) value = normal(random);
  }
  return values;
}

std::string table_of_rows(const NumberRows& rows) {
  std::string text;
  for (const auto& row : rows) {
    for (const double value : row) text += exact_text(value) + ",";
    text.back() = '\n';
  }
  return text;
}

// Two passes in extended precision.
long double scatter_by_definition(const NumberRows& rows, int u, int v, bool center) {
  const auto deviations = [&](int column) {
    std::vector<long double> values;
    long double sum = 0;
    for (const auto& row : rows) {
      values.push_back(static_cast<long double>(row[column]) - (center ? rows[0][column] : 0));
      sum += values.back();
    }
    for (long double& value : values) value -= center ? sum / rows.size() : 0;
    return values;
  };
  const auto left = deviations(u);
  const auto right = deviations(v);
  long double sum = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) sum += left[i] * right[i];
  return sum;
}

}  // namespace

TEST_CASE("the scatter matrix is right at any mean, scale and shape") {
  const auto [rows, columns] =
      GENERATE(table<int, int>({{2, 1}, {2, 3}, {3, 40}, {128, 4}, {129, 5}, {1000, 9}}));
  DataOptions options;
  options.center = GENERATE(true, false);
  NumberRows values = noise_rows(rows, columns);
  for (auto& row : values) {
    for (int j = 0; j < columns; ++j)
      row[j] = j % 3 == 0 ? row[j] + 1e9 : row[j] * (j % 3 == 1 ? 1e-8 : 1e8);
  }
  const Sample sample = data_in(table_of_rows(values), options).sample;
  REQUIRE(sample.rows == rows);
  REQUIRE(sample.size() == columns);
  CHECK(sample.centered == options.center);
  double worst = 0;
  for (int u = 0; u < columns; ++u) {
    for (int v = 0; v < columns; ++v) {
      const long double error =
          sample.scatter(u, v) - scatter_by_definition(values, u, v, options.center);
      worst = std::max<double>(
          worst, std::abs(error) / std::sqrt(sample.scatter(u, u) * sample.scatter(v, v)));
    }
  }
  CHECK(worst < 1e-13);
}

TEST_CASE("an entry of the scatter matrix does not depend on the other columns") {
  const std::string table = table_of_rows(noise_rows(140, 203));
  const Sample all = data_in(table).sample;
  DataOptions options;
  options.columns = {"203,6,198"};
  const Sample few = data_in(table, options).sample;
  CHECK(few.scatter(0, 1) == all.scatter(202, 5));
  CHECK(few.scatter(0, 2) == all.scatter(202, 197));
  CHECK(few.scatter(0, 0) == all.scatter(202, 202));
}

TEST_CASE("missing values are counted, or their rows dropped") {
  DataOptions drop;
  drop.drop_missing = true;
  for (const std::string gap : {"", "NA", "NaN", "#N/A", "nan", "\"\""}) {
    std::string table = "a,b,c\n";
    table.append(gap).append(",1,2\n").append(kCleanRows).append("3,").append(gap).append(",4\n");
    table.append(gap).append(",5,").append(gap).append("\n");
    CHECK_THAT(refusal_of(table), ContainsSubstring("line 2, column 1 ('a')") &&
                                      ContainsSubstring("2 in 'a', 1 in 'b', 1 in 'c'") &&
                                      ContainsSubstring("--drop-missing"));
    const LoadedData data = data_in(table, drop);
    CHECK(same_numbers(data.sample, data_in(kCleanTable).sample));
    CHECK_THAT(data.report.statement, ContainsSubstring("3 rows with missing values"));
  }
  CHECK_THAT(refusal_of("a,b\n1,NA\nNA,2\n", drop), ContainsSubstring("too few rows"));
  CHECK_THAT(refusal_of("a,b\n1,NA\n5,NA\n"), ContainsSubstring("2 in 'b'"));
}

TEST_CASE("a column that starts empty is not taken for an empty column") {
  std::string table = "a,b,c\n";
  for (int i = 0; i < 400; ++i)
    table += std::to_string(i % 7) + ",," + std::to_string(i % 5) + "\n";
  CHECK_THAT(refusal_of(table + kCleanRows), ContainsSubstring("400 in 'b'"));
  DataOptions drop;
  drop.drop_missing = true;
  CHECK(same_numbers(data_in(table + kCleanRows, drop).sample, data_in(kCleanTable).sample));
}

TEST_CASE("a bad cell or row is named by line and column") {
  const auto [row, message] = GENERATE(table<std::string, std::string>({
      {"1,two,3", "column 2 ('b'): 'two' is not a number"},
      {"one,2,3", "column 1 ('a'): 'one' is not a number"},
      {"1,2,3x", "column 3 ('c'): '3x' is not a number"},
      {"1,0x10,3", "'0x10' is not a number"},
      {"#DIV/0!,2,3", "'#DIV/0!' is not a number"},
      {"1,\"12,34,5\",3", "'12,34,5' is not a number"},
      {"1,-Inf,3", "column 2 ('b'): '-Inf' is infinite"},
      {"1,1e999,3", "'1e999' is infinite"},
      {"1,1e200,3", "beyond the limit"},
      {"1,2", "has 2 fields where the table has 3: column 3 ('c')"},
      {"1,2,3,4", "has 4 fields where the table has 3: column 4"},
      {"1,\"2,3", "a quote opens"},
  }));
  CHECK_THAT(refusal_of("a,b,c\n" + row + "\n" + kCleanRows),
             ContainsSubstring("line 2") && ContainsSubstring(message));
  CHECK_THAT(refusal_of(kCleanTable + row + "\n"),
             ContainsSubstring("line 6") && ContainsSubstring(message));
}

TEST_CASE("faults of the whole table are named") {
  CHECK_THAT(refusal_of(kCleanTable + kCleanTable),
             ContainsSubstring("line 6") && ContainsSubstring("second header"));
  CHECK_THAT(refusal_of(kCleanTable + "oops\n" + kCleanRows),
             ContainsSubstring("line 6, column 1"));
  CHECK_THAT(refusal_of("a,b,a\n" + kCleanRows),
             ContainsSubstring("line 1: columns 1 and 3 have the duplicate name 'a'"));
  CHECK_THAT(refusal_of("a,b\n1,0.1\n5,0.1\n2,0.1\n"),
             ContainsSubstring("line 2, column 2 ('b'): the column is constant"));
  CHECK_THAT(refusal_of("a,kind\n1,u\n5,v\n"),
             ContainsSubstring("column 2 ('kind')") && ContainsSubstring("--exclude"));
  CHECK_THAT(refusal_of("a,b\n1,2\nn.d.,3\nn.d.,7\n"), ContainsSubstring("line 3, column 1"));
  CHECK_THAT(refusal_of("a,b\n"), ContainsSubstring("no rows"));
  CHECK_THAT(refusal_of("a,b\n1,2\n"), ContainsSubstring("one row"));
  CHECK_THAT(refusal_of("a,b\n1,\x1B[2J\n3,4\n"), !ContainsSubstring("\x1B"));
}

TEST_CASE("collinear columns are named, and few rows alone are no reason") {
  NumberRows rows = noise_rows(30, 6);
  for (auto& row : rows) {
    row[3] = 5 - 2 * row[1];
    row[5] = row[0] + row[4];
  }
  CHECK_THAT(warnings_in(data_in(table_of_rows(rows))),
             ContainsSubstring("'x4' duplicates 'x2'") &&
                 ContainsSubstring("'x6' is a linear combination of 'x1', 'x5'"));
  for (const int count : {2, 3, 5, 60, 61}) {
    CHECK_THAT(warnings_in(data_in(table_of_rows(noise_rows(count, 60)))),
               !ContainsSubstring("collinear"));
  }
  NumberRows wide = noise_rows(6, 600);
  for (auto& row : wide) row[599] = row[2];
  CHECK_THAT(warnings_in(data_in(table_of_rows(wide))),
             ContainsSubstring("'x600' duplicates 'x3'"));
}

TEST_CASE("different units, a covariance matrix and totals draw warnings") {
  NumberRows rows = noise_rows(20, 3);
  CHECK(data_in(table_of_rows(rows)).report.warnings.empty());
  for (auto& row : rows) row[1] *= 1000;
  CHECK_THAT(warnings_in(data_in(table_of_rows(rows))),
             ContainsSubstring("different units") && ContainsSubstring("'x2'"));
  DataOptions options;
  options.standardize = true;
  CHECK(data_in(table_of_rows(rows), options).report.warnings.empty());

  CHECK_THAT(warnings_in(data_in("a,b,c\n4,1,2\n1,5,0\n2,0,7\n")),
             ContainsSubstring("--covariance"));
  CHECK_THAT(warnings_in(data_in("a,b,c\n4,1,2\n1,5,0\n2,3,7\n")),
             !ContainsSubstring("--covariance"));
  CHECK_THAT(warnings_in(data_in(kCleanTable + "383,66.625,912\n")), ContainsSubstring("totals"));
}

TEST_CASE("sizes beyond the limits are refused") {
  std::string row;
  for (int j = 0; j <= kMostVariables; ++j) row += "1.5,";
  CHECK_THAT(refusal_of(row + "\n" + row + "\n"),
             ContainsSubstring("20,001 variables, and the limit is 20,000"));
  CHECK_THAT(refusal_of(kCleanTable + std::string(kMostFields + 5, ',')),
             ContainsSubstring("limit of 1,000,000 fields"));
  CHECK_THAT(refusal_of(kCleanTable + std::string(kLongestLine + 1, '1')),
             ContainsSubstring("line 6 is longer"));
}
