// Subjects, days, times, weights and clusters: the order and the labels of the kept rows.
#include "cerise/value.hpp"
#include "io/read/formats/date_text.hpp"
#include "tests/io/read/reading.hpp"

using namespace cerise;

namespace {

using Marks = std::vector<int>;
using RowNumbers = std::vector<std::uint64_t>;

DataOptions designed(RowDesign design) {
  DataOptions options;
  options.design = std::move(design);
  return options;
}

// Unsorted, with a night, a missed beep, an absent beep and a subject of one row.
const std::string kDiary =
    "id,day,beep,a,b\n"
    "bo,1,2,1,5\n"
    "al,2,1,2,3\n"
    "al,1,1,3,9\n"
    "al,1,2,4,1\n"
    "al,1,3,NA,NA\n"
    "al,1,4,6,2\n"
    "bo,1,1,7,7\n"
    "bo,1,3,8,4\n"
    "bo,1,5,9,6\n"
    "cy,1,6,10,8\n";
const RowDesign kDiaryDesign{.lags = 1, .subject = "id", .time = "beep", .day = "day"};

}  // namespace

TEST_CASE("rows are sorted, and no lag crosses a subject, a night or a missed beep") {
  const LoadedData data = data_in(kDiary, designed(kDiaryDesign));
  const KeptRows& kept = *data.sample.kept;
  CHECK(data.sample.variables == NameList{"a", "b"});
  CHECK(data.sample.design.subject_names == NameList{"al", "bo", "cy"});
  CHECK(kept.variables[0] == std::vector<double>{3, 4, 6, 2, 7, 1, 8, 9, 10});
  CHECK(kept.numbers == RowNumbers{3, 4, 6, 2, 7, 1, 8, 9, 10});
  CHECK(kept.labels.subjects == Marks{0, 0, 0, 0, 1, 1, 1, 1, 2});
  CHECK(kept.labels.follows == Marks{0, 1, 0, 0, 0, 1, 1, 0, 0});
  CHECK(kept.gaps == 0);
  CHECK_THAT(data.report.statement,
             ContainsSubstring("3 subjects in 'id'; ordered by 'day' and 'beep'; 1 lag for 3 "
                               "rows); left out 1 row without any value"));
  CHECK(data.left_out == NameList{"id", "day", "beep"});
}

TEST_CASE("without times, a dropped or empty row breaks the series of its subject") {
  DataOptions options = designed({.lags = 1, .subject = "1"});
  options.drop_missing = true;
  const Sample mixed = data_in(
                           "id,a,b\n10,1,2\n2,2,1\n10,3,NA\n2,4,7\n10,5,3\n2,6,1\n10,7,8\n"
                           "1.10,1,1\n1.1,2,5\n",
                           options)
                           .sample;
  CHECK(mixed.design.subject == "id");
  CHECK(mixed.design.subject_names == NameList{"1.1", "1.10", "2", "10"});
  CHECK(mixed.kept->labels.follows == Marks{0, 0, 0, 1, 1, 0, 0, 1});

  const DataOptions series = designed({.lags = 1});
  const Sample gapped = data_in("a,b\n1,2\n3,1\n,\n2,7\n5,3\n4,4\n", series).sample;
  CHECK(gapped.kept->labels.follows == Marks{0, 1, 0, 1, 1});
  CHECK(gapped.kept->numbers == RowNumbers{1, 2, 4, 5, 6});
  CHECK(data_in("a,b\n\n1,2\n\n3,1\n\n2,7\n\n5,3\n", series).sample.kept->labels.follows ==
        Marks{0, 1, 1, 1});
}

TEST_CASE("dates serve as times and as days") {
  CHECK(read_date("1970-01-02T06:00:00Z") == 1.25);
  CHECK(read_date("2000/03/01") == 11017.0);
  CHECK_FALSE(read_date("2023-02-29"));
  CHECK(date_text(-0.25) == "1969-12-31 18:00:00");
  const std::string daily =
      "on,a,b\n2024-03-01,1,2\n2024-02-28,3,1\n2024-02-29,2,7\n2024-03-03,5,3\n2024-03-04,4,4\n";
  const Sample sample = data_in(daily, designed({.lags = 1, .time = "on"})).sample;
  CHECK(sample.kept->numbers == RowNumbers{2, 3, 1, 4, 5});
  CHECK(sample.kept->labels.follows == Marks{0, 1, 1, 0, 1});
  const std::string timed =
      "at,a,b\n2024-03-01 09:00,1,2\n2024-03-01 15:10,3,1\n2024-03-02 08:00,2,7\n"
      "2024-03-02 12:00,5,3\n2024-03-02 23:59,4,4\n";
  CHECK(data_in(timed, designed({.lags = 1, .day = "at"})).sample.kept->labels.follows ==
        Marks{0, 1, 0, 1, 1});
  CHECK_THAT(refusal_of(timed, designed({.lags = 1, .time = "at"})),
             ContainsSubstring("line 2, column 1 ('at'): --time takes whole steps"));
  CHECK_THAT(refusal_of(daily, designed({.lags = 1, .day = "on"})),
             ContainsSubstring("give the days to --time"));
}

TEST_CASE("a subject may be in each group, beside gaps, a trend, scores and common units") {
  std::string table = "when,id,t,a,b\n";
  for (int i = 0; i < 24; ++i) {
    table += (i % 2 == 0 ? "pre," : "post,") + std::to_string(97 + i / 8) + "," +
             std::to_string(3 - i / 2 % 4) + "," + std::to_string(i * i % 23) + "," +
             (i == 5 ? "99" : std::to_string(i * i * i % 29)) + "\n";
  }
  DataOptions options = designed({.student = true, .lags = 2, .subject = "id", .time = "t"});
  options.by = "when";
  options.adjust_for = {"number(t)"};
  options.impute = options.normal_scores = options.standardize = true;
  options.format.missing_codes = {"99"};
  const Sample sample = data_in(table, options).sample;
  CHECK(sample.design.subject_names == NameList{"97", "98", "99"});
  CHECK(sample.kept->gaps == 1);
  for (const Sample& group : sample.groups) {
    CHECK(group.design == sample.design);
    CHECK(group.kept->labels.subjects == Marks{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2});
    CHECK(group.kept->labels.follows == Marks{0, 1, 1, 1, 0, 1, 1, 1, 0, 1, 1, 1});
    CHECK(group.kept->covariates[0] == std::vector<double>{0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3});
  }
  CHECK(sample.groups.at(1).kept->numbers == RowNumbers{7, 5, 3, 1, 15, 13, 11, 9, 23, 21, 19, 17});
}

TEST_CASE("weights and clusters are kept with their rows") {
  const std::string table = "a,b,w,site\n1,2,0.5,y\n3,1,2,x\n2,7,0,y\n5,3,1,z\n4,4,3,x\n";
  const DataOptions options =
      designed({.weights = "w", .cluster = "site", .discount = Discount::estimated});
  const LoadedData data = data_in(table, options);
  CHECK(data.sample.kept->labels.weights == std::vector<double>{2, 3, 0.5, 1});
  CHECK(data.sample.kept->labels.clusters == Marks{0, 0, 1, 2});
  CHECK_THAT(data.report.statement, ContainsSubstring("1 row of weight 0"));
  CHECK_THAT(refusal_of(with_all_replaced(table, "0.5", "-1"), options),
             ContainsSubstring("line 2, column 3 ('w'): the weight -1 is negative"));
  CHECK_THAT(refusal_of(with_all_replaced(table, "0.5", "NA"), options),
             ContainsSubstring("--weights needs it in each row"));
}

TEST_CASE("a table in memory has subjects and dates as categories") {
  Matrix cells(6, 3);
  for (int i = 0; i < 6; ++i) {
    const int subject = i / 2;
    cells(i, 0) = subject;
    cells(i, 1) = 1 - i % 2;
    cells(i, 2) = i * i;
  }
  const Value table(cells, {"id", "on", "a"},
                    {{{"c", "b", "a"}}, {{"2023-12-31", "2024-01-01 00:00:00"}}, {}});
  DataOptions options = designed({.lags = 1, .subject = "id", .time = "on"});
  options.matrix = &table;
  const Sample sample = load_data(options).sample;
  CHECK(sample.kept->numbers == RowNumbers{6, 5, 4, 3, 2, 1});
  CHECK(sample.kept->labels.follows == Marks{0, 1, 0, 1, 0, 1});
}

TEST_CASE("a design that the rows cannot bear is refused with the cure") {
  const auto refusal = [](const std::string& table, RowDesign design) {
    DataOptions options = designed(std::move(design));
    options.columns = {"a", "b"};
    return refusal_of(table, options);
  };
  CHECK_THAT(refusal(kDiary, {.lags = 1, .subject = "id", .time = "beep"}),
             ContainsSubstring("line 4 has the same 'id' and 'beep' as line 3; correct the time or "
                               "remove a row; if times start anew each day, give --day"));
  CHECK_THAT(refusal(kDiary, {.lags = 3, .subject = "id", .time = "beep", .day = "day"}),
             ContainsSubstring("give fewer lags"));
  CHECK_THAT(refusal(kDiary, {.subject = "day"}), ContainsSubstring("'day' names 2 subjects"));
  CHECK_THAT(refusal("id,a,b\nx,1,2\ny,3,1\nz,2,7\n", {.subject = "id"}),
             ContainsSubstring("no subject of 'id' has two rows"));
  CHECK_THAT(refusal("id,a,b\nx,1,2\nx,3,2\ny,3,1\nz,2,7\n", {.subject = "id"}),
             ContainsSubstring("'b' varies within no subject"));
  CHECK_THAT(refusal(kDiary, {.lags = 1, .time = "id"}),
             ContainsSubstring("'bo' is neither a number nor a date"));
  CHECK_THAT(refusal(kDiary, {.lags = 1, .time = "day", .day = "day"}),
             ContainsSubstring("is the column of --day already"));
  CHECK_THAT(refusal(kCleanTable, {.discount = Discount::given, .given_rows = 5}),
             ContainsSubstring("more than the 4 rows"));
}

TEST_CASE("options of the rows that do not go together are refused") {
  const auto refusal = [](RowDesign design, auto change) {
    DataOptions options = designed(std::move(design));
    change(options);
    return refusal_of("a,b\n2,1\n1,3\n", options);
  };
  const auto plain = [](DataOptions&) {};
  const auto of_matrix = [](DataOptions& options) { options.observations = 50; };
  CHECK_THAT(refusal({.lags = 1}, [](DataOptions& options) { options.ordinal = {"all"}; }),
             ContainsSubstring("--ordinal does not combine with --lags"));
  CHECK_THAT(refusal({.subject = "a", .weights = "b"}, plain), ContainsSubstring("with --weights"));
  CHECK_THAT(refusal({.lags = 1}, [](DataOptions& options) { options.center = false; }),
             ContainsSubstring("leave out --center false"));
  CHECK_THAT(refusal({.subject = "a"}, [](DataOptions& options) { options.transpose = true; }),
             ContainsSubstring("does not combine with --transpose"));
  CHECK_THAT(refusal({.time = "a"}, plain), ContainsSubstring("which nothing uses"));
  CHECK_THAT(refusal({.student = true}, of_matrix), ContainsSubstring("needs the rows"));
  CHECK(refusal({.discount = Discount::given, .given_rows = 20}, of_matrix) == "(accepted)");
}
