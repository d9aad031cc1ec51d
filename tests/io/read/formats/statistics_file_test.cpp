// Files of SPSS, Stata and SAS, which ReadStat writes here as well.
#include <readstat.h>

#include <cmath>

#include "tests/io/read/reading.hpp"

using namespace cerise;

namespace {

using BeginWriting = readstat_error_t (*)(readstat_writer_t*, void*, long);

struct StatisticsKind {
  const char* name;
  BeginWriting begin;
  int version;
  const char* date_format;
  char tag;  // of a missing value; without one, -99 and 900 to 999 are declared
};

// The clean table after a name and a date, with three rows that each have another kind of gap.
std::string statistics_file_of(const StatisticsKind& kind, bool weighted = false) {
  std::string bytes;
  readstat_writer_t* writer = readstat_writer_init();
  readstat_set_data_writer(writer, [](const void* data, std::size_t size, void* to) {
    static_cast<std::string*>(to)->append(static_cast<const char*>(data), size);
    return static_cast<ssize_t>(size);
  });
  if (kind.version > 0) readstat_writer_set_file_format_version(writer, kind.version);
  auto* who = readstat_add_variable(writer, "WHO", READSTAT_TYPE_STRING, 8);
  std::vector<readstat_variable_t*> numbers;
  for (const char* name : {"DAY", "A", "B", "C"}) {
    numbers.push_back(readstat_add_variable(writer, name, READSTAT_TYPE_DOUBLE, 8));
  }
  readstat_variable_set_format(numbers[0], kind.date_format);
  if (kind.tag == 0) {
    readstat_variable_add_missing_double_value(numbers[2], -99);
    readstat_variable_add_missing_double_range(numbers[3], 900, 999);
  }
  if (weighted) readstat_writer_set_fweight_variable(writer, numbers[3]);
  const std::vector<std::vector<double>> rows{
      {21, 1234.5, -0.25, 7}, {25, NAN, 70, 600}, {22, 2.5, 150.125, -300}, {29, 500, -99, 400},
      {24, -870, 4.75, 1200}, {20, 16, -88, 5},   {27, -400, -40, 998}};
  REQUIRE(kind.begin(writer, &bytes, static_cast<long>(rows.size())) == READSTAT_OK);
  for (const auto& row : rows) {
    REQUIRE(readstat_begin_row(writer) == READSTAT_OK);
    readstat_insert_string_value(writer, who, "Ann");
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (std::isnan(row[j])) {
        readstat_insert_missing_value(writer, numbers[j]);
      } else if (kind.tag != 0 && (row[j] == -99 || row[j] == 998)) {
        readstat_insert_tagged_missing_value(writer, numbers[j], kind.tag);
      } else {
        readstat_insert_double_value(writer, numbers[j], row[j]);
      }
    }
    readstat_end_row(writer);
  }
  REQUIRE(readstat_end_writing(writer) == READSTAT_OK);
  readstat_writer_free(writer);
  return bytes;
}

constexpr StatisticsKind kSpssKind{"sav", readstat_begin_writing_sav, 2, "DATE11", 0};

}  // namespace

TEST_CASE("files of SPSS, Stata and SAS read like text, with their own missing values") {
  const StatisticsKind kind =
      GENERATE(StatisticsKind(kSpssKind),
               StatisticsKind{"zsav", readstat_begin_writing_sav, 3, "EDATE10", 0},
               StatisticsKind{"por", readstat_begin_writing_por, 0, "ADATE10", 0},
               StatisticsKind{"dta", readstat_begin_writing_dta, 118, "%td", 'a'},
               StatisticsKind{"old dta", readstat_begin_writing_dta, 114, "%tdCCYY", 'z'},
               StatisticsKind{"sas7bdat", readstat_begin_writing_sas7bdat, 0, "YYMMDD10", 'A'},
               StatisticsKind{"xpt", readstat_begin_writing_xport, 5, "DATE9", 'B'});
  INFO(kind.name);
  const std::string bytes = statistics_file_of(kind);
  CHECK_THAT(refusal_of(bytes),
             ContainsSubstring("row 2, column 3 ('A') is the first of 3 missing values"));
  DataOptions options;
  options.drop_missing = true;
  const LoadedData data = data_in(bytes, options);
  CHECK(same_numbers(data.sample, data_in(kCleanTable).sample));
  CHECK(data.sample.variables == NameList{"A", "B", "C"});
  CHECK_THAT(data.report.statement, ContainsSubstring("'DAY'") && !ContainsSubstring("above"));
  CHECK_THAT(warnings_in(data), !ContainsSubstring("--missing-codes"));
  CHECK_THAT(refusal_of(bytes.substr(0, 300), options), ContainsSubstring("damaged"));
}

TEST_CASE("weights are pointed out, and a file that lacks rows is refused") {
  DataOptions options;
  options.drop_missing = true;
  const std::string bytes = statistics_file_of(kSpssKind, true);
  CHECK_THAT(warnings_in(data_in(bytes, options)), ContainsSubstring("weights its cases by 'C'"));
  CHECK_THAT(refusal_of(bytes.substr(0, bytes.size() - 40), options), ContainsSubstring("damaged"));
}
