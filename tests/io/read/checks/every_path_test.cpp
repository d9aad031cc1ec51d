// Every check of the data runs on every path, unless the path's option is its cure.
#include <functional>

#include "cerise/value.hpp"
#include "tests/io/read/normal_rows.hpp"

using namespace cerise;

namespace {

using RowOfValues = std::vector<double>;
constexpr int kRowsOfPaths = 320;

struct Flaw {
  std::string words;  // of its warning
  NameList cures;     // the paths on which there is none
  std::function<void(NormalRows&)> spoil;
};

double to_decimals(double value, double per_unit) {
  return std::round(value * per_unit) / per_unit;
}

void change_cells(NormalRows& table, const std::function<double(double)>& change) {
  for (RowOfValues& row : table.rows) std::ranges::transform(row, row.begin(), change);
}

void make_ratings(NormalRows& table) {
  change_cells(table, [](double x) { return std::clamp(std::round(3 + 1.2 * x), 1.0, 5.0); });
}

void make_shares(NormalRows& table) {
  for (RowOfValues& row : table.rows) {
    double sum = 0;
    for (double& value : row) sum += value = std::exp(value / 2);
    for (double& value : row) value = to_decimals(value / sum, 100);
  }
}

// The rows of one person stand far apart.
void make_people(NormalRows& table) {
  const NormalRows means(37, 5, 3);
  for (int i = 0; i < kRowsOfPaths; ++i) {
    for (int j = 0; j < 5; ++j) table.rows[i][j] += means.rows[i % 37][j];
  }
  table.label("name", [](int i) { return "n" + std::to_string(i % 37); });
}

std::vector<Flaw> all_flaws() {
  return {
      {"'vs' is a linear combination of 'v1', 'v2', 'v4'",
       {},
       [](NormalRows& t) {
         t.derive("vs", [](const RowOfValues& x) { return x[0] + x[1] + x[3]; });
       }},
      {"'vc' duplicates 'v2'",
       {},
       [](NormalRows& t) { t.derive("vc", [](const RowOfValues& x) { return 32 - 1.8 * x[1]; }); }},
      {"'vm' is a linear combination of 'v1', 'v2', 'v3', up to rounding",
       {},
       [](NormalRows& t) {
         make_ratings(t);
         t.derive("vm",
                  [](const RowOfValues& x) { return to_decimals((x[0] + x[1] + x[2]) / 3, 10); });
       }},
      {"'vr' is a linear combination of 'v1', 'v2', 'v3', up to rounding",
       {},
       [](NormalRows& t) {
         make_ratings(t);
         t.derive("vr", [](const RowOfValues& x) { return std::round((x[0] + x[1] + x[2]) / 3); });
       }},
      {"up to rounding", {}, make_shares},
      {"--missing-codes -99", {}, [](NormalRows& t) { t.rows[40][2] = -99; }},
      {"'vid' counts 1, 2, 3",
       {},
       [](NormalRows& t) {
         t.derive("vid", [count = 0.0](const RowOfValues&) mutable { return ++count; });
       }},
      {"different units",
       {"standardize", "normal scores", "ordinal", "ordinal with gaps"},
       [](NormalRows& t) { t.derive("vu", [&](const RowOfValues&) { return 1000 * t.draw(); }); }},
      {"at most 7 different values", {"ordinal", "ordinal with gaps"}, make_ratings},
      {"many equal values",
       {"ordinal", "ordinal with gaps"},
       [](NormalRows& t) { change_cells(t, [](double x) { return std::max(x - 0.3, 0.0); }); }},
      {"--tails student",
       {"student", "normal scores", "ordinal", "ordinal with gaps"},
       [](NormalRows& t) {
         t.rows[50] = t.rows[151] = {14, -12, 9, 13, -11};
       }},
      {"autocorrelated",
       {"lags", "weights"},
       [](NormalRows& t) { t = NormalRows(kRowsOfPaths, 5, 2, 0.5, 0.6); }},
      {"'name' repeats", {"subjects"}, make_people},
  };
}

// Gaps in the last rows, which leave the others' numbers alone.
void make_gaps(NormalRows& table) {
  for (int k = 0; k < 20; ++k) table.rows[kRowsOfPaths - 1 - 2 * k][k % 5] = std::nan("");
}

LoadedData read_by_path(NormalRows table, const std::string& path) {
  DataOptions options;
  options.columns = {"v*"};
  options.drop_missing = path == "drop";
  options.impute = path == "impute" || path == "ordinal with gaps";
  options.normal_scores = path == "normal scores";
  options.standardize = path == "standardize";
  options.center = path != "not centered";
  options.design.student = path == "student";
  options.design.lags = path == "lags" ? 1 : 0;
  if (path.starts_with("ordinal")) options.ordinal = {"all"};
  if (path == "covariate") options.adjust_for = {"number(extra)"};
  if (path == "groups") options.by = "half";
  if (path == "subjects") options.design.subject = "eighth";
  if (path == "weights") options.design = {.weights = "extra", .discount = Discount::estimated};
  if (options.drop_missing || options.impute) make_gaps(table);
  if (path == "memory" && table.labels.empty()) {
    Matrix cells(kRowsOfPaths, static_cast<int>(table.names.size()));
    for (int i = 0; i < kRowsOfPaths; ++i) std::ranges::copy(table.rows[i], &cells(i, 0));
    const Value value(cells, table.names);
    options.matrix = &value;
    return load_data(options);
  }
  table.derive("extra", [&](const RowOfValues&) { return 9 + table.draw(); })
      .label("half", [](int i) { return i < kRowsOfPaths / 2 ? "a" : "b"; });
  if (path == "subjects") table.label("eighth", [](int i) { return "s" + std::to_string(i / 40); });
  return data_in(table.text(), options);
}

}  // namespace

TEST_CASE("each check runs on each path, and a clean table draws no warning on any") {
  const std::string path = GENERATE("plain", "memory", "drop", "impute", "normal scores", "ordinal",
                                    "ordinal with gaps", "standardize", "not centered", "covariate",
                                    "groups", "student", "lags", "subjects", "weights");
  const NormalRows clean(kRowsOfPaths, 5, 1);
  CAPTURE(path);
  CHECK(warnings_in(read_by_path(clean, path)).empty());
  for (const auto& [words, cures, spoil] : all_flaws()) {
    NormalRows table = clean;
    spoil(table);
    const std::string warnings = warnings_in(read_by_path(table, path));
    CAPTURE(words, warnings);
    CHECK((warnings.find(words) == std::string::npos) == (std::ranges::count(cures, path) > 0));
  }
}

TEST_CASE("a sum is found where no row is complete") {
  NormalRows table(300, 30, 4);
  table.derive("sum", [](const RowOfValues& x) { return x[3] + x[9] + x[20] + x[21]; });
  NormalRows clean(300, 31, 4);
  for (int i = 0; i < 300; ++i) {
    for (int k = 0; k < 5; ++k) {
      const std::size_t j = table.random() % 31;
      table.rows[i][j] = clean.rows[i][j] = std::nan("");
    }
  }
  DataOptions options;
  options.impute = true;
  CHECK_THAT(warnings_in(data_in(table.text(), options)),
             ContainsSubstring("'sum' is a linear combination of 'v4', 'v10', 'v21', 'v22'."));
  CHECK(warnings_in(data_in(clean.text(), options)).empty());
}

TEST_CASE("columns that are nearly empty or never observed together are named") {
  NormalRows table(120, 5, 5);
  for (int i = 0; i < 120; ++i) {
    table.rows[i][i % 2 == 0 ? 1 : 3] = std::nan("");
    if (i >= 9) table.rows[i][4] = std::nan("");
  }
  DataOptions options;
  options.impute = true;
  const LoadedData data = data_in(table.text(), options);
  CHECK_THAT(warnings_in(data), ContainsSubstring("share no row: 'v2' and 'v4'.") &&
                                    ContainsSubstring("'v5' has 9 of 120 values"));
  CHECK(data.report.warnings.size() == 2);
}
