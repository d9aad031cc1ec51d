// Groups, covariates and answers that are written as words, codes or dates.
#include "io/read/formats/date_text.hpp"
#include "io/read/table/level_names.hpp"
#include "tests/io/read/normal_rows.hpp"

using namespace cerise;

namespace {

std::string table_with_levels(const NameList& levels, const std::string& name = "g") {
  return NormalRows(96, 3, 1).label(name, [&](int i) { return levels[i % levels.size()]; }).text();
}

LoadedData read_with_levels(const NameList& levels, bool as_groups,
                            const std::string& kind = "factor(g)") {
  DataOptions options;
  if (as_groups) options.by = "g";
  if (!as_groups) options.adjust_for = {kind};
  return data_in(table_with_levels(levels), options);
}

}  // namespace

TEST_CASE("levels that may be one, two or a code draw a warning, as groups and as covariates") {
  const bool groups = GENERATE(true, false);
  const auto warnings_with = [&](const NameList& levels) {
    return warnings_in(read_with_levels(levels, groups));
  };
  CHECK_THAT(warnings_with({"\u00C9cole", "\u00E9cole", "home"}),
             ContainsSubstring("spell them alike"));
  CHECK_THAT(warnings_with({"2.1", "2.10", "3"}),
             ContainsSubstring("'2.10' and '2.1' are the same number"));
  CHECK_THAT(warnings_with({"Ann", "Ann.", "Bo"}), ContainsSubstring("spell them alike"));
  CHECK_THAT(warnings_with({"0", "1", "999"}), ContainsSubstring("--missing-codes 999,"));
  CHECK_THAT(warnings_with({"a", "b", "-9"}), ContainsSubstring("--missing-codes -9,"));
  for (const NameList& levels : {NameList{"1", "1.0", "2"},
                                 {"-1", "1"},
                                 {"33", "66", "100"},
                                 {"Ko\u0308ln", "K\u00F6ln", "Bonn"}}) {
    CHECK(warnings_with(levels).empty());
  }
}

TEST_CASE("an accent is one however it was typed, and a long code keeps its digits") {
  CHECK(read_with_levels({"Ko\u0308ln", "K\u00F6ln", "Bonn"}, true).sample.groups.size() == 2);
  CHECK(read_with_levels({"20240000000000001", "20240000000000002"}, true).sample.groups.size() ==
        2);
  const NameList levels{"Bonn (2)", "K\u00F6ln (1)", "Bonn (3)"};
  CHECK(find_level(levels, "Ko\u0308ln").value_or(9) == 1);
  CHECK(find_level(levels, "3").value_or(9) == 2);
  CHECK_FALSE(find_level(levels, "Bonn"));
}

TEST_CASE("numbers that may name levels draw a warning, and a measurement does not") {
  NameList numbers;
  NameList ages;
  for (int k = 1; k <= 24; ++k) {
    numbers.push_back(std::to_string(k));
    ages.push_back(std::to_string(k + 17));
  }
  CHECK_THAT(warnings_in(read_with_levels(numbers, false, "g")), ContainsSubstring("'factor(g)'"));
  CHECK(warnings_in(read_with_levels(numbers, false, "number(g)")).empty());
  CHECK(warnings_in(read_with_levels(ages, false, "g")).empty());
  DataOptions options;
  options.adjust_for = {"school"};
  CHECK_THAT(warnings_in(data_in(table_with_levels(ages, "school"), options)),
             ContainsSubstring("'factor(school)'"));
  options.adjust_for = {"factor(school)"};
  options.ordinal = {"all"};
  CHECK_THAT(warnings_in(data_in(table_with_levels(ages, "school"), options)),
             ContainsSubstring("24 levels of 'school' in 96 rows are too many for --ordinal"));
}

TEST_CASE("dates are a trend in days, for new rows too") {
  NameList days;
  NameList dates;
  NameList unclear;
  for (int k = 0; k < 48; ++k) {
    days.push_back(std::to_string(19'000 + k * k));
    dates.push_back(date_text(19'000 + k * k));
    unclear.push_back(std::to_string(1 + k % 28) + "/" + std::to_string(1 + k / 28) + "/2021");
  }
  const LoadedData data = read_with_levels(dates, false, "g");
  CHECK(same_numbers(data.sample, read_with_levels(days, false, "g").sample));
  CHECK(warnings_in(data).empty());
  double day = 0;
  read_rows(
      TextFile("g,v1\n1970-02-01,3\n").path, {}, {"v1"},
      [&](const std::vector<double>& row, std::int64_t) { day = row[1]; },
      data.sample.adjustment.covariates);
  CHECK(day == 31);
  CHECK_THAT(warnings_in(read_with_levels(unclear, false, "g")),
             ContainsSubstring("write them like 2024-03-01"));
}

TEST_CASE("two words count as a rating") {
  DataOptions options;
  options.ordinal = {"all"};
  options.impute = true;
  const auto columns_of = [&](const std::string& table) {
    return data_in(table, options).sample.kept->variables;
  };
  using Cells = std::vector<std::vector<double>>;
  CHECK(columns_of("a,b\nYes,FALSE\nno,TRUE\nNo,TRUE\nyes,TRUE\n") ==
        Cells{{1, 0, 0, 1}, {0, 1, 1, 1}});
  const std::string mixed = "a,b,c,d\nagree,m,3,yes\ndisagree,f,1,no\nagree,f,2,no\nagree,m,7,no\n";
  CHECK(columns_of(mixed) == Cells{{1, 0, 1, 1}, {1, 0, 0, 1}, {3, 1, 2, 7}, {1, 0, 0, 0}});
  CHECK_THAT(warnings_in(data_in(mixed, options)), ContainsSubstring("with 'f' below 'm' in 'b';"));
  options.by = "d";
  options.ordinal = {"a"};
  const Sample grouped = data_in(mixed + "disagree,f,5,yes\n", options).sample;
  CHECK(grouped.variables == NameList{"a", "c"});
  CHECK(grouped.groups.at(1).group_name == "yes");
  CHECK_THAT(warnings_in(data_in("a,b,c\nYes,1,2\nNo,5,3\nNo,2,7\n")),
             ContainsSubstring("only yes and no: 'a'"));
  CHECK_THAT(refusal_of(mixed), ContainsSubstring("give a column of two words to --ordinal"));
}
