// The same table, as different people and programs save it, gives the same sample bit for bit.
#include <zlib.h>

#include <boost/random/mersenne_twister.hpp>

#include "core/data/sample.hpp"
#include "io/read/formats/number_text.hpp"
#include "tests/io/read/reading.hpp"

using namespace cerise;

namespace {

void check_same_as_clean(const std::string& bytes, const DataOptions& options = {},
                         const NameList& names = {"a", "b", "c"}) {
  INFO(bytes);
  const LoadedData data = data_in(bytes, options);
  CHECK(same_numbers(data.sample, data_in(kCleanTable).sample));
  CHECK(data.sample.variables == names);
}

std::string rows_led_by(const NameList& labels, const std::string& rows = kCleanRows) {
  std::string text;
  std::size_t start = 0;
  for (const std::string& label : labels) {
    const std::size_t end = rows.find('\n', start) + 1;
    text += label + rows.substr(start, end - start);
    start = end;
  }
  return text;
}

std::string as_utf16(const std::string& ascii, bool little) {
  std::string bytes;
  for (const char c : ascii) bytes += little ? std::string{c, '\0'} : std::string{'\0', c};
  return bytes;
}

std::string gzipped(const std::string& text) {
  const TextFile file("");
  gzFile out = gzopen(file.path.c_str(), "wb");
  gzwrite(out, text.data(), text.size());
  gzclose(out);
  return file_contents(file.path);
}

}  // namespace

TEST_CASE("a clean table gives its mean and scatter matrix") {
  const LoadedData data = data_in("a,b\n1,2\n3,7\n8,3\n");
  CHECK(data.sample.rows == 3);
  CHECK(data.sample.mean == std::vector<double>{4, 4});
  CHECK(data.sample.scatter(0, 0) == 26);
  CHECK(data.sample.scatter(0, 1) == -1);
  CHECK(data.sample.scatter(1, 0) == -1);
  CHECK(data.sample.scatter(1, 1) == 14);
  CHECK_THAT(data.report.statement, ContainsSubstring("Read 3 rows of 2 variables from "));
  CHECK(data.report.warnings.empty());
}

TEST_CASE("any separator, padding and line end reads the same") {
  for (const char* separator : {";", "\t", " ", "   ", " \t", "|", ", ", " , ", ",\t", " ; "}) {
    for (const char* end : {"\n", "\r\n", "\r", "\r\r\n", " \n", "\n\n"}) {
      check_same_as_clean(
          with_all_replaced(with_all_replaced(kCleanTable, ",", separator), "\n", end));
    }
  }
  check_same_as_clean(kCleanTable.substr(0, kCleanTable.size() - 1));
  check_same_as_clean(with_all_replaced(kCleanTable, "\n", ",\n"));
  check_same_as_clean("a,b,c\n" + with_all_replaced(kCleanRows, "\n", ",\n"));
  check_same_as_clean("a,b,c,\n" + kCleanRows);
  check_same_as_clean("sep=:\n" + with_all_replaced(kCleanTable, ",", ":"));
  check_same_as_clean("|a|b|c|\n|---|---|---|\n" +
                      rows_led_by({"|", "|", "|", "|"}, with_all_replaced(kCleanRows, ",", "|")));
}

TEST_CASE("any spelling of the numbers reads the same") {
  for (const char* separator : {";", "\t", " "}) {
    check_same_as_clean(
        with_all_replaced(with_all_replaced(kCleanTable, ",", separator), ".", ","));
  }
  check_same_as_clean(
      "a,b,c\n\"1234,5\",\"-0,25\",7\n\"2,5\",\"150,125\",-300\n-870,\"4,75\",1200\n16,-88,5\n");
  check_same_as_clean(
      "a,b,c\n\"1,234.5\",-.25,+7\n2.5,150.125,-300\n-870,4.75,\"1,200\"\n16.,-88.0,005\n");
  check_same_as_clean("a;b;c\n1.234,5;-0,25;7\n2,5;150,125;-300\n-870;4,75;1.200\n16;-88;5\n");
  check_same_as_clean("a;b;c\n1\u202F234,5;-0,25;7\n2,5;150,125;-300\n-870;4,75;1 200\n16;-88;5\n");
  check_same_as_clean("a;b;c\n1'234.5;-0.25;7\n2.5;150.125;-300\n-870;4.75;1'200\n16;-88;5\n");
  check_same_as_clean(
      "a,b,c\n1.2345e3,-2.5E\u221201,7e0\n2.5,1.50125D+02,-3e+2\n-870,4.75,1.200E+03\n16,-88,5\n");
  check_same_as_clean(with_all_replaced(kCleanTable, "-", "\u2212"));
  check_same_as_clean(
      '"' + with_all_replaced(with_all_replaced(kCleanTable, ",", "\",\""), "\n", "\"\n\"") + '"');
}

TEST_CASE("any encoding reads the same") {
  check_same_as_clean("\xEF\xBB\xBF" + kCleanTable);
  check_same_as_clean("\xFF\xFE" + as_utf16(kCleanTable, true));
  check_same_as_clean("\xFE\xFF" + as_utf16(kCleanTable, false));
  check_same_as_clean(as_utf16(kCleanTable, true));
  check_same_as_clean(gzipped(kCleanTable));
  check_same_as_clean(gzipped("a,b,c\n") + gzipped(kCleanRows));

  const std::string windows =
      "Gr\xF6\xDF"
      "e,\x80,c\n" +
      kCleanRows;
  check_same_as_clean(windows, {}, {"Größe", "€", "c"});
  CHECK_THAT(warnings_in(data_in(windows)), ContainsSubstring("--encoding"));
  DataOptions polish;
  polish.format.encoding = "CP1250";
  check_same_as_clean("\xB3,b,c\n" + kCleanRows, polish, {"ł", "b", "c"});
}

TEST_CASE("a damaged or foreign file is refused by what it is") {
  const std::string packed = gzipped(kCleanTable);
  CHECK_THAT(refusal_of(packed.substr(0, packed.size() - 6)), ContainsSubstring("cut short"));
  std::string flipped = packed;
  flipped[packed.size() - 6] ^= 1;
  CHECK_THAT(refusal_of(flipped), ContainsSubstring("damaged"));
  CHECK_THAT(refusal_of("\xFF\xFE" + as_utf16(kCleanTable, true) + "1"),
             ContainsSubstring("UTF-16"));
  CHECK_THAT(refusal_of("\xD0\xCF\x11\xE0\xA1\xB1"), ContainsSubstring(".xlsx or CSV"));
  CHECK_THAT(refusal_of("\x7F"
                        "ELF\x02\x01\x01\x01\x01"),
             ContainsSubstring("binary"));
  CHECK_THAT(refusal_of("[[1,2],[3,4]]"), ContainsSubstring("JSON"));
  CHECK_THAT(refusal_of(" \n\n"), ContainsSubstring("is empty"));
}

TEST_CASE("line ends and wide characters may fall between two reads") {
  std::string table = "a,b\r\n";
  for (int i = 0; i < 12'000; ++i)
    table += std::to_string(i % 97) + "," + std::to_string(i % 13) + "\r\n";
  const Sample sample = data_in(table).sample;
  CHECK(sample.rows == 12'000);
  CHECK(same_numbers(sample, data_in(as_utf16(table, true)).sample));
  for (std::string title = "#\r\n"; title.size() < 9; title.insert(0, "#")) {
    CHECK_THAT(refusal_of(title + table + "1,x"), ContainsSubstring("line 12003, column 2"));
  }
}

TEST_CASE("titles, comments, notes and empty rows and columns are left out and stated") {
  for (const char* above : {"Head sizes\n", "Head sizes, 1921\n\n", "Head sizes,,\n,,\n",
                            "# one\n# two, 2\n", "Exported,2024-01-31\nRows,4\n\n", "Rows,4,\n",
                            "Study 12 of 2021\n", "[Data]\n", "```csv\n"}) {
    check_same_as_clean(above + kCleanTable);
    CHECK_THAT(data_in(above + kCleanTable).report.statement, ContainsSubstring("above the data"));
  }
  check_same_as_clean("Sizes of heads\n\n" + with_all_replaced(kCleanTable, ",", " "));
  check_same_as_clean("Exported: 2024-01-31\nRows: 4\n\n" + with_all_replaced(kCleanRows, ",", " "),
                      {}, {"x1", "x2", "x3"});
  check_same_as_clean("Study of 2020, wave 2\n\n" + kCleanRows, {}, {"x1", "x2", "x3"});
  check_same_as_clean("a,b,c\ncm,cm,kg\n" + kCleanRows);
  check_same_as_clean("left,left,right\n" + kCleanTable);
  check_same_as_clean("# a,b,c\n" + kCleanRows);
  check_same_as_clean(kCleanTable + ",,\n\nSource: Frets, 1921\n");
  check_same_as_clean(with_all_replaced(kCleanTable, ",", ",,"));
  check_same_as_clean("," + with_all_replaced(kCleanTable, "\n", "\n,"));

  const std::string gaps = "a,b,c\n" + rows_led_by({"", ",,\n", "# checked\n", "\n"});
  check_same_as_clean(gaps);
  CHECK_THAT(data_in(gaps).report.statement, ContainsSubstring("1 comment line, 2 empty rows"));
  const std::string unused = "unused,a,b,c\n" + rows_led_by({",", ",", ",", ","});
  check_same_as_clean(unused);
  CHECK_THAT(warnings_in(data_in(unused)), ContainsSubstring("'unused'"));
}

TEST_CASE("a header is told from data") {
  const NameList stand_ins{"x1", "x2", "x3"};
  check_same_as_clean(kCleanRows, {}, stand_ins);
  check_same_as_clean("Head sizes\n" + kCleanRows, {}, stand_ins);
  check_same_as_clean(rows_led_by({"p,", "q,", "r,", "s,"}), {}, stand_ins);
  check_same_as_clean("1053_at,1e5_x,Inf\n" + kCleanRows, {}, {"1053_at", "1e5_x", "Inf"});
  check_same_as_clean("\"10\",\"5\",c\n" + kCleanRows, {}, {"10", "5", "c"});
  check_same_as_clean("2019,2020,2021\n" + kCleanRows, {}, {"2019", "2020", "2021"});
  check_same_as_clean(",0,1,2\n" + rows_led_by({"0,", "1,", "2,", "3,"}), {}, {"0", "1", "2"});
  check_same_as_clean("\"a, \"\"1\"\"\",\"b\nb\",\"'=c\"\n" + kCleanRows, {},
                      {"a, \"1\"", "b\nb", "=c"});
  check_same_as_clean("\"a \\\"1\\\"\" \"b\" \"c\"\n" + with_all_replaced(kCleanRows, ",", " "), {},
                      {"a \"1\"", "b", "c"});
  check_same_as_clean(
      "a, cm;b, cm;c, kg\n" + with_all_replaced(with_all_replaced(kCleanRows, ",", ";"), ".", ","),
      {}, {"a, cm", "b, cm", "c, kg"});
  CHECK(data_in("0,1,2,3\n5,2,7,1\n3,9,4,4\n").sample.rows == 2);

  DataOptions options;
  options.format.header = true;
  check_same_as_clean("9,4,6\n" + kCleanRows, options, {"9", "4", "6"});
  options.format.header = false;
  CHECK(data_in("2019,2020,2021\n" + kCleanRows, options).sample.rows == 5);
  CHECK_THAT(warnings_in(data_in("1,2,3\n" + kCleanRows)), ContainsSubstring("--header true"));
  CHECK_THAT(refusal_of("a,5,6\n" + kCleanRows), ContainsSubstring("--header true"));
}

TEST_CASE("row names and indices are never variables") {
  const NameList quoted{"\"1\",", "\"2\",", "\"3\",", "\"4\","};
  check_same_as_clean("\"\",\"a\",\"b\",\"c\"\n" + rows_led_by(quoted));
  check_same_as_clean("\"a\",\"b\",\"c\"\n" + rows_led_by(quoted));
  check_same_as_clean(
      with_all_replaced("a,b,c\n" + rows_led_by({"1,", "2,", "3,", "4,"}), ",", " "));
  check_same_as_clean(",a,b,c\n" + rows_led_by({"17,", "3,", "0.5,", "9,"}));
  check_same_as_clean(",Unnamed: 0,a,b,c\n" + rows_led_by({"0,4,", "1,9,", "2,2,", "3,7,"}));
  check_same_as_clean("id,a,b,c\n" + rows_led_by({"104,", "7,", "55,", "81,"}));
  check_same_as_clean("who,day,a,b,c\n" + rows_led_by({"Al B,2024-01-31,", "\"C, D\",1/2/2024,",
                                                       "NA,3.2.2024,", "Al B,4 Feb 2024,"}));
  check_same_as_clean(with_all_replaced(
      "Sample ID,a,b,c\n" + rows_led_by({"S 1,", "S 2,", "S 3,", "S 4,"}), ",", "\t"));
  check_same_as_clean("who,a,b,c\n" + rows_led_by({"p,", "q,", "r,", "s,"}) +
                      "Total,383,66.625,912\n");

  DataOptions options;
  options.format.row_names = true;
  check_same_as_clean("t,a,b,c\n" + rows_led_by({"0.1,", "0.5,", "0.7,", "2,"}), options);
  CHECK_THAT(refusal_of("a,b,c\n" + rows_led_by({"0.1,", "0.5,", "0.7,", "2,"})),
             ContainsSubstring("--row-names true"));
  CHECK_THAT(
      warnings_in(data_in("mass,a,b,c\n" + rows_led_by({"5 kg,", "7 kg,", "1 kg,", "2 kg,"}))),
      ContainsSubstring("'5 kg'"));
}

TEST_CASE("a named column that counts draws a warning") {
  std::string plain = "a,b\n";
  std::string counting = "visit,a,b\n";
  for (int i = 1; i <= 300; ++i) {
    const std::string row =
        std::to_string(i * i % 17 / 7.0) + "," + std::to_string(i * i * i % 23) + "\n";
    plain += row;
    counting += std::to_string(i) + "," + row;
  }
  const LoadedData data = data_in(counting);
  CHECK(same_numbers(data.sample, data_in(plain).sample));
  CHECK_THAT(warnings_in(data), ContainsSubstring("'visit' counts 1, 2, 3"));
  DataOptions options;
  options.format.row_names = false;
  CHECK(data_in(counting, options).sample.size() == 3);

  const LoadedData few = data_in("dose,a\n1,5\n2,3\n3,9\n");
  CHECK(few.sample.size() == 2);
  CHECK_THAT(warnings_in(few), ContainsSubstring("'dose' counts 1, 2, 3"));
}

TEST_CASE("an ambiguous mark is never guessed in silence") {
  DataOptions point;
  point.format.decimal = '.';
  DataOptions comma;
  comma.format.decimal = ',';
  for (const char* table :
       {"a;b\n1,500;7\n500;9\n", "a\tb\n1,500\t7\n500\t9\n", "a,b\n\"1,500\",7\n500,9\n"}) {
    CHECK_THAT(refusal_of(table),
               ContainsSubstring("line 2, column 1") && ContainsSubstring("--decimal"));
    CHECK(data_in(table, point).sample.mean[0] == 1000);
    CHECK(data_in(table, comma).sample.mean[0] == 250.75);
  }
  CHECK_THAT(refusal_of("a;b\n1.500;7\n500;9\n"), ContainsSubstring("ambiguous"));
  CHECK_THAT(warnings_in(data_in("a;b\n1,500;7\n2,500;9\n")), ContainsSubstring("--decimal point"));
  CHECK_THAT(refusal_of("a;b\n1,5;7,25\n2,5;9.25\n"), ContainsSubstring("line 3, column 2"));
  CHECK_THAT(refusal_of("a,b\n1,5,7,25\n2,5,9,25\n"), ContainsSubstring("2 names"));

  const LoadedData one = data_in("a\n1,5\n7,25\n0,25\n");
  CHECK(one.sample.mean == std::vector<double>{3});
  CHECK_THAT(warnings_in(one), ContainsSubstring("--separator"));

  // The mark may first show far below the lines that settle the layout.
  std::string late = "a;b\n";
  for (int i = 0; i < 499; ++i) late += "0;" + std::to_string(i % 7) + "\n";
  CHECK(data_in(late + "62,5;1\n").sample.mean[0] == within(0.125, 1e-15));
}

TEST_CASE("short decimals are rounded as the C library rounds them") {
  boost::random::mt19937_64 random(3);
  int wrong = 0;
  for (int i = 0; i < 100'000; ++i) {
    std::string text = std::to_string(random()).substr(1, 1 + i % 17);
    text.insert(random() % (text.size() + 1), ".");
    if (i % 2 == 0) text.insert(0, "-");
    double value = 0;
    wrong += read_plain_number(text, value) && value == std::strtod(text.c_str(), nullptr) ? 0 : 1;
  }
  CHECK(wrong == 0);
  for (const char* text : {"-", ".", "1.2.3", "1-2", "--1", "1 "}) {
    double value = 0;
    CHECK_FALSE(read_plain_number(text, value));
  }
}
