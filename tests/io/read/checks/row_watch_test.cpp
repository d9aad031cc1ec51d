// Series, subjects and outliers are found, and the option for each is named.
#include <set>

#include "tests/io/read/normal_rows.hpp"

using namespace cerise;

namespace {

// Row i is of subject i % count, and each subject has means of its own.
NormalRows stacked_subjects(int count, int rows, double series = 0) {
  NormalRows table(rows, 5, 11, 0.5, series);
  const NormalRows means(count, 5, 12);
  for (int i = 0; i < rows; ++i) {
    const int subject = series == 0 ? i % count : i / (rows / count);
    for (int j = 0; j < 5; ++j) table.rows[i][j] += means.rows[subject][j];
  }
  return table;
}

}  // namespace

TEST_CASE("independent normal rows draw no warning, even when they are sorted") {
  for (const auto& [rows, columns] : {std::pair(30, 3), {40, 60}, {100, 20}, {400, 8}, {2600, 4}}) {
    for (unsigned seed = 0; seed < 4; ++seed) {
      INFO(rows << " rows, seed " << seed);
      NormalRows table(rows, columns, seed, seed % 2 == 0 ? 0.3 : 0.95);
      CHECK(warnings_in(data_in(table.text())).empty());
      std::ranges::sort(table.rows, {}, [](const auto& row) { return row[1]; });
      CHECK_FALSE(data_in(table.text()).findings.autocorrelated);
      std::ranges::sort(table.rows, {}, [](const auto& row) { return row[0] + row[2]; });
      CHECK_FALSE(data_in(table.text()).findings.autocorrelated);
    }
  }
}

TEST_CASE("autocorrelation is found from about 0.2, and also in the order of a column of times") {
  NormalRows table(800, 8, 1, 0.3, 0.22);
  const LoadedData data = data_in(table.text());
  CHECK(data.findings.autocorrelation == within(0.22, 0.05));
  CHECK_THAT(warnings_in(data),
             ContainsSubstring("--lags 1") && ContainsSubstring("--effective-rows"));
  CHECK_FALSE(data_in(NormalRows(3000, 8, 1, 0.3, 0.08).text()).findings.autocorrelated);
  DataOptions options;
  options.design.lags = 1;
  CHECK(warnings_in(data_in(table.text(), options)).empty());

  const auto rows = table.rows;
  for (int i = 0; i < 800; ++i) table.rows[i] = rows[i * 77 % 800];
  CHECK_FALSE(data_in(table.text()).findings.autocorrelated);
  table.label("time", [](int i) { return std::to_string(i * 77 % 800); });
  options = {};
  options.exclude = {"time"};
  CHECK_THAT(warnings_in(data_in(table.text(), options)), ContainsSubstring("with --time 'time'"));
}

TEST_CASE("a column that repeats like the names of subjects is found") {
  const auto warnings_with = [](NormalRows table, const std::string& name, auto cell) {
    return warnings_in(data_in(table.label(name, cell).text()));
  };
  const auto who = [](int i) { return "P" + std::to_string(i % 40); };
  CHECK_THAT(warnings_with(stacked_subjects(40, 160), "who", who),
             ContainsSubstring("40 values in 160 rows") && ContainsSubstring("--subject 'who'"));
  CHECK_THAT(warnings_with(stacked_subjects(40, 160), "", who),
             ContainsSubstring("the row names repeat"));
  CHECK(warnings_with(NormalRows(160, 5, 1), "town", who).empty());
  CHECK_THAT(warnings_with(NormalRows(160, 5, 1), "patient", who), ContainsSubstring("--subject"));

  NormalRows diary = stacked_subjects(10, 600, 0.4);
  diary.label("beep", [](int i) { return std::to_string(i % 6); })
      .label("day", [](int i) { return std::to_string(i % 60 / 6); })
      .label("code", [](int i) { return std::to_string(i / 60 * 7); });
  DataOptions options;
  options.columns = {"v*"};
  const RowFindings found = data_in(diary.text(), options).findings;
  CHECK(NameList{found.subject, found.day, found.time} == NameList{"code", "day", "beep"});
  CHECK(found.autocorrelation == within(0.4, 0.1));
  options.design.subject = "code";
  CHECK_THAT(warnings_in(data_in(diary.text(), options)),
             ContainsSubstring("autocorrelated within subjects") && !ContainsSubstring("repeats"));
}

TEST_CASE("the groups of a sorted table are no series") {
  NormalRows table(90, 5, 9, 0.8);
  std::ranges::sort(table.rows, {}, [](const auto& row) { return row[0] + row[2] + row[4]; });
  for (int i = 0; i < 90; i += 2) table.rows[i][4] *= -1;
  table.label("g", [](int i) { return i % 2 == 0 ? "a" : "b"; });
  DataOptions options;
  options.by = "g";
  CHECK(warnings_in(data_in(table.text(), options)).empty());
}

TEST_CASE("a table that is sorted by age has no subjects") {
  NormalRows table(900, 4, 3);
  for (int i = 0; i < 900; ++i) {
    const int age = i / 30;
    for (double& value : table.rows[i]) value += 0.003 * age * age;
  }
  table.label("age", [](int i) { return std::to_string(20 + i / 30); });
  const RowFindings found = data_in(table.text()).findings;
  CHECK(found.subject.empty());
  CHECK_FALSE(found.autocorrelated);
}

TEST_CASE("outliers that no single column shows are named, however many hide each other") {
  const auto [rows, count] = GENERATE(table<int, int>({{300, 1}, {300, 30}, {9000, 12}}));
  NormalRows table(rows, 6, 5, 0.99);
  std::set<std::uint64_t> slips;
  for (int k = 0; k < count; ++k) {
    const int i = rows - 1 - k * (rows / count);
    table.rows[i] = {0, 0, 2.5, 0, 0, 0};
    table.rows[i][5] = table.rows[i][4] = table.rows[i][3] = 0.01 * k;
    slips.insert(i + 1);
  }
  const LoadedData data = data_in(table.text());
  CHECK_FALSE(data.findings.heavy_tails);
  CHECK(std::set(data.findings.outliers.begin(), data.findings.outliers.end()) == slips);
  CHECK_THAT(warnings_in(data), ContainsSubstring("--tails student"));
  DataOptions options;
  options.design.student = true;
  CHECK(warnings_in(data_in(table.text(), options)).empty());
}

TEST_CASE("a far row that changes nothing draws no warning, and a wide table is judged too") {
  NormalRows large(2000, 5, 6, 0);
  large.rows[7][2] = 8;
  CHECK(warnings_in(data_in(large.text())).empty());
  NormalRows wide(50, 90, 7);
  for (double& value : wide.rows[16]) value *= 6;
  CHECK(data_in(wide.text()).findings.outliers == std::vector<std::uint64_t>{17});
}

TEST_CASE("ratings, gaps and columns that could name groups are reported") {
  NormalRows table(200, 2, 8);
  table.derive("mood", [&](const auto&) { return static_cast<double>(table.random() % 11); })
      .label("sex", [](int i) { return i % 3 == 0 ? "f" : "m"; });
  table.rows[4][0] = std::nan("");
  DataOptions options;
  options.impute = true;
  const RowFindings found = data_in(table.text(), options).findings;
  REQUIRE(found.ratings.size() == 1);
  CHECK(found.ratings[0].name == "mood");
  CHECK(found.ratings[0].levels == 11);
  CHECK(found.gaps == 1);
  CHECK(found.categories == NameList{"sex"});
}
