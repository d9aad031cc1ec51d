// What files of SPSS, Stata and SAS say of their numbers, and files of SAS that mislead ReadStat.
#include <readstat.h>

#include <map>

#include "tests/io/read/reading.hpp"

using namespace cerise;

namespace {

struct WrittenColumn {
  std::string name;
  std::vector<double> values;  // repeated to fill the rows
  std::string format = {};
  std::map<int, std::string> labels = {};
  readstat_measure_t measure = READSTAT_MEASURE_UNKNOWN;
};

using StartOfFile = readstat_error_t (*)(readstat_writer_t*, void*, long);

// With the variables A and B after it.
std::string file_with_column(StartOfFile begin, const WrittenColumn& first, int rows = 24,
                             const char* table = "ONE") {
  std::string bytes;
  readstat_writer_t* writer = readstat_writer_init();
  readstat_set_data_writer(writer, [](const void* data, std::size_t size, void* to) {
    static_cast<std::string*>(to)->append(static_cast<const char*>(data), size);
    return static_cast<ssize_t>(size);
  });
  readstat_writer_set_table_name(writer, table);
  const bool stata = begin == readstat_begin_writing_dta;
  auto* own = readstat_add_variable(writer, first.name.c_str(), READSTAT_TYPE_DOUBLE, 8);
  auto* a = readstat_add_variable(writer, "A", READSTAT_TYPE_DOUBLE, 8);
  auto* b = readstat_add_variable(writer, "B", READSTAT_TYPE_DOUBLE, 8);
  if (!first.format.empty()) readstat_variable_set_format(own, first.format.c_str());
  readstat_variable_set_measure(own, first.measure);
  if (!first.labels.empty()) {
    auto* set =
        readstat_add_label_set(writer, stata ? READSTAT_TYPE_INT32 : READSTAT_TYPE_DOUBLE, "set");
    for (const auto& [value, label] : first.labels) {
      stata ? readstat_label_int32_value(set, value, label.c_str())
            : readstat_label_double_value(set, value, label.c_str());
    }
    readstat_variable_set_label_set(own, set);
  }
  REQUIRE(begin(writer, &bytes, rows) == READSTAT_OK);
  for (int i = 0; i < rows; ++i) {
    REQUIRE(readstat_begin_row(writer) == READSTAT_OK);
    readstat_insert_double_value(writer, own, first.values[i % first.values.size()]);
    readstat_insert_double_value(writer, a, i * i % 23 + 0.5);
    readstat_insert_double_value(writer, b, i * i * i % 29 + 0.25);
    readstat_end_row(writer);
  }
  REQUIRE(readstat_end_writing(writer) == READSTAT_OK);
  readstat_writer_free(writer);
  return bytes;
}

}  // namespace

TEST_CASE("labelled values are levels and groups, or missing by their label") {
  const StartOfFile begin = GENERATE(readstat_begin_writing_sav, readstat_begin_writing_dta);
  const std::string bytes = file_with_column(
      begin, {"G", {1, 2, 3}, "", {{1, "West"}, {2, "East"}, {3, "Don\u2019t know"}}});
  DataOptions options;
  CHECK_THAT(warnings_in(data_in(bytes)),
             ContainsSubstring("3 is labelled 'Don\u2019t know' in 'G'") &&
                 ContainsSubstring("--missing-codes 3"));
  options.adjust_for = {"G"};
  CHECK(data_in(bytes, options).sample.adjustment.rank == 2);
  CHECK(data_in(file_with_column(begin, {"G", {31, 40, 58}, "", {{58, "or older"}}}), options)
            .sample.adjustment.rank == 1);
  options = {};
  options.by = "G";
  CHECK_THAT(warnings_in(data_in(bytes, options)), ContainsSubstring("3 is labelled"));
  options.drop_missing = true;
  options.format.missing_codes = {"Don\u2019t know"};
  CHECK_THAT(data_in(bytes, options).report.statement,
             ContainsSubstring("with 8 in 'West (1)', 8 in 'East (2)')"));
  options.by = "";
  CHECK(data_in(bytes, options).sample.rows == 16);
}

TEST_CASE("a measurement stays one, though all its values have labels") {
  DataOptions options;
  options.adjust_for = {"DOSE"};
  const WrittenColumn dose{
      "DOSE", {1, 2, 4}, "", {{1, "1 mg"}, {2, "2 mg"}, {4, "4 mg"}}, READSTAT_MEASURE_SCALE};
  CHECK(
      data_in(file_with_column(readstat_begin_writing_sav, dose), options).sample.adjustment.rank ==
      1);
}

TEST_CASE("a duration is a variable, and a date counts in days from its program's first") {
  const auto [begin, format, units, start_of_1970] =
      GENERATE(table<StartOfFile, std::string, double, double>({
          {readstat_begin_writing_sav, "DATETIME20", 86'400, 141'428},
          {readstat_begin_writing_dta, "%tdCCYY", 1, 3'653},
          {readstat_begin_writing_dta, "%tc", 86'400'000, 3'653},
          {readstat_begin_writing_dta, "%tm", 1, 0},
          {readstat_begin_writing_xport, "YEAR4", 1, 3'653},
          {readstat_begin_writing_sas7bdat, "E8601DT19", 86'400, 3'653},
          {readstat_begin_writing_sav, "TIME8", 0, 0},
          {readstat_begin_writing_sav, "DTIME11", 0, 0},
          {readstat_begin_writing_xport, "HHMM5", 0, 0},
      }));
  CAPTURE(format);
  WrittenColumn column{"W", {3, 40, 8, 9}, format};
  if (units == 0) {
    CHECK(data_in(file_with_column(begin, column)).sample.mean.at(0) == 15);
    return;
  }
  for (double& value : column.values) value = (value + start_of_1970) * units;
  const std::string bytes = file_with_column(begin, column);
  CHECK(data_in(bytes).sample.variables == NameList{"A", "B"});
  DataOptions options;
  options.adjust_for = {"W"};
  CHECK(data_in(bytes, options).sample.adjustment.mean == std::vector<double>{15});
}

TEST_CASE("a transport file is refused when it is cut short, and one of its tables is chosen") {
  const WrittenColumn column{"C", {1, 5, 2}};
  const std::string first = file_with_column(readstat_begin_writing_xport, column, 25);
  for (const std::size_t cut : {80, 240, 7}) {
    CHECK_THAT(refusal_of(first.substr(0, first.size() - cut)), ContainsSubstring("cut short"));
  }
  constexpr std::size_t library_header = 240;
  const std::string both =
      first +
      file_with_column(readstat_begin_writing_xport, column, 11, "TWO").substr(library_header);
  CHECK_THAT(refusal_of(both),
             ContainsSubstring("holds 2 tables; give --sheet one of 'ONE', 'TWO'"));
  DataOptions options;
  options.format.sheet = "1";
  CHECK(data_in(both, options).sample.rows == 25);
  options.format.sheet = "two";
  CHECK(data_in(both, options).sample.rows == 11);
}

TEST_CASE("a file of SAS with deleted rows is refused") {
  std::string bytes = file_with_column(readstat_begin_writing_sas7bdat, {"C", {1, 5, 2}});
  REQUIRE(data_in(bytes).sample.rows == 24);
  // Their count follows that of all rows, seven words after this mark.
  constexpr std::size_t word = 8;
  const std::size_t mark = bytes.find("\xF7\xF7\xF7\xF7");
  REQUIRE(bytes.at(mark + 6 * word) == 24);
  bytes.at(mark + 7 * word) = 2;
  CHECK_THAT(refusal_of(bytes), ContainsSubstring("still holds 2 deleted rows"));
}
