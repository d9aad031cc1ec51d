// Sheets of .xlsx workbooks.
#include <zip.h>

#include <map>

#include "tests/io/read/reading.hpp"

using namespace cerise;

namespace {

std::string zip_of(const std::map<std::string, std::string>& parts) {
  const TextFile file("");
  zipFile archive = zipOpen(file.path.c_str(), APPEND_STATUS_CREATE);
  for (const auto& [name, content] : parts) {
    const zip_fileinfo info{};
    // Not compressed, so that a test can damage a cell.
    zipOpenNewFileInZip(archive, name.c_str(), &info, nullptr, 0, nullptr, 0, nullptr, 0, 0);
    zipWriteInFileInZip(archive, content.data(), content.size());
    zipCloseFileInZip(archive);
  }
  zipClose(archive, nullptr);
  return file_contents(file.path);
}

// The style 1 shows a date, and the style 2 a number with a word after it.
std::string workbook_of(const std::string& first_rows, const std::string& second_rows = "",
                        const std::string& settings = "") {
  const auto sheet = [](const std::string& rows) {
    return "<worksheet><sheetData>" + rows + "</sheetData></worksheet>";
  };
  return zip_of({
      {"xl/workbook.xml", R"(<workbook><sheets><sheet name="Heads" r:id="r7"/>
          <sheet name="More" r:id="r1"/></sheets>)" +
                              settings + "</workbook>"},
      {"xl/_rels/workbook.xml.rels", R"(<Relationships><Relationship Id="r1" Target="/xl/one.xml"/>
          <Relationship Id="r7" Target="two.xml"/>
          <Relationship Id="r2" Type="a/sharedStrings" Target="strings.xml"/>
          <Relationship Id="r3" Type="a/styles" Target="styles.xml"/></Relationships>)"},
      {"xl/strings.xml", R"(<sst><si><t>a</t><rPh><t>aid</t></rPh></si>
          <si><r><t>b&amp;</t></r><r><t>b</t></r></si></sst>)"},
      {"xl/styles.xml", R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d\.m\.yyyy"/>
          <numFmt numFmtId="165" formatCode="[Red]0.0&quot; days&quot;"/></numFmts>
          <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>
          </styleSheet>)"},
      {"xl/two.xml", sheet(first_rows)},
      {"xl/one.xml", sheet(second_rows)},
  });
}

const std::string kSheetOfHeads = R"(
    <row r="1"><c r="A1" t="inlineStr"><is><t>Heads</t></is></c></row>
    <row r="3"><c r="B3" t="str"><v>day</v></c><c r="C3" t="s"><v>0</v></c><c r="D3" t="s"><v>1</v></c></row>
    <row r="4"><c r="B4" s="1"><v>45000</v></c><c r="C4" s="2"><v>1.125</v></c><c r="D4"><v>2</v></c></row>
    <row r="5"><c r="B5" s="1"><v>45007</v></c><c><f>1+2</f><v>3</v></c><c t="str"><v>7,5</v></c></row>
    <row r="7"><c r="B7" s="1"><v>45002</v></c><c r="C7"><v>8</v></c><c r="D7"><v>3E-1</v></c><c r="E7" s="2"/></row>)";

}  // namespace

TEST_CASE("the first sheet reads like the same table as text") {
  const LoadedData data = data_in(workbook_of(kSheetOfHeads));
  CHECK(same_numbers(data.sample, data_in("a,b\n1.125,2\n3,7.5\n8,0.3\n").sample));
  CHECK(data.sample.variables == NameList{"a", "b&b"});
  CHECK_THAT(data.report.statement,
             ContainsSubstring("sheet 'Heads'") && ContainsSubstring("'day'"));
}

TEST_CASE("a sheet is chosen by name or number") {
  const std::string workbook =
      workbook_of(kSheetOfHeads, "<row><c><v>4</v></c></row><row><c><v>9</v></c></row>");
  DataOptions options;
  options.format.sheet = GENERATE("More", "more", "2");
  CHECK(data_in(workbook, options).sample.mean == std::vector<double>{6.5});
  CHECK_THAT(refusal_of(kCleanTable, options), ContainsSubstring("not an .xlsx workbook"));
  options.format.sheet = "Less";
  CHECK_THAT(refusal_of(workbook, options), ContainsSubstring("'Heads', 'More'"));
}

TEST_CASE("bad cells of a sheet are named") {
  const auto refusal_with = [](const std::string& cell) {
    return refusal_of(
        workbook_of(kSheetOfHeads + R"(<row r="8"><c r="C8"><v>1</v></c>)" + cell + "</row>"));
  };
  CHECK_THAT(refusal_with(""), ContainsSubstring("row 8, column 4 ('b&b') is a missing value"));
  CHECK_THAT(refusal_with(R"(<c t="e"><v>#N/A</v></c>)"), ContainsSubstring("missing value"));
  CHECK_THAT(refusal_with(R"(<c t="b"><v>1</v></c>)"), ContainsSubstring("'TRUE' is not a number"));
  CHECK_THAT(refusal_with(R"(<c s="1"><v>45001</v></c>)"), ContainsSubstring("'2023-03-16'"));
  CHECK_THAT(refusal_with("<c><f>A1</f></c>"), ContainsSubstring("never calculated"));
  CHECK_THAT(refusal_with(R"(<c t="s"><v>2</v></c>)"), ContainsSubstring("damaged"));
  CHECK_THAT(refusal_with(R"(<c r="ZZZZZZZZ8"><v>2</v></c>)"), ContainsSubstring("damaged"));
  CHECK_THAT(refusal_with("<c>"), ContainsSubstring("damaged"));
}

TEST_CASE("formulas that a program has left at 0 are pointed out") {
  const std::string rows =
      kSheetOfHeads + R"(<row r="8"><c r="C8"><f>C7</f><v>0</v></c><c><v>4</v></c></row>)";
  CHECK(warnings_in(data_in(workbook_of(rows))).empty());
  CHECK_THAT(warnings_in(data_in(workbook_of(rows, "", R"(<calcPr fullCalcOnLoad="1"/>)"))),
             ContainsSubstring("1 formula, from row 8, column 3 on, read as 0"));
}

TEST_CASE("a damaged workbook is never read as if whole") {
  const std::string workbook = workbook_of(kSheetOfHeads);
  CHECK_THAT(refusal_of(with_all_replaced(workbook, "1.125", "1.126")),
             ContainsSubstring("checksum"));
  CHECK_THAT(refusal_of(workbook.substr(0, workbook.size() / 2)), ContainsSubstring("damaged"));
  CHECK_THAT(refusal_of(zip_of({{"data.csv", kCleanTable}})), ContainsSubstring("unpack it"));
}

namespace {

const std::string kSheetOfNumbers = R"(<row><c t="str"><v>a</v></c><c t="str"><v>b</v></c></row>
    <row><c s="1"><v>45003</v></c><c><v>2</v></c></row><row><c s="1"><v>45001</v></c><c><v>7</v></c></row>
    <row><c s="1"><v>45008</v></c><c><v>3</v></c></row>)";

// A chart, notes and the table, in parts that only the relationships name.
std::string scattered_workbook(const std::string& table, int format = 0) {
  return zip_of({
      {"_rels/.rels", R"(<Relationships><Relationship Type="a/officeDocument"
          Target="/book/main/index.xml"/></Relationships>)"},
      {"book/main/index.xml", R"(<workbook><sheets><sheet name="Plot" r:id="p"/>
          <sheet name="Read me" r:id="n"/><sheet name="Wave 1" r:id="t"/></sheets></workbook>)"},
      {"book/main/_rels/index.xml.rels", R"(<Relationships>
          <Relationship Id="p" Type="a/chartsheet" Target="plot.xml"/>
          <Relationship Id="n" Type="a/worksheet" Target="./notes.xml"/>
          <Relationship Id="t" Type="a/worksheet" Target="../../my%20data/table.xml"/>
          <Relationship Id="s" Type="a/styles" Target="../styles.xml"/></Relationships>)"},
      {"book/main/plot.xml", "<chartsheet/>"},
      {"book/main/notes.xml", R"(<worksheet><row><c t="str"><v>Year</v></c><c><v>2021</v></c></row>
          <row><c t="str"><v>Cases</v></c><c><v>3</v></c></row></worksheet>)"},
      {"book/styles.xml", R"(<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId=")" +
                              std::to_string(format) + R"("/></cellXfs></styleSheet>)"},
      {"my data/table.xml", "<worksheet>" + table + "</worksheet>"},
  });
}

}  // namespace

TEST_CASE("the table is found behind charts and notes, wherever its part is") {
  const LoadedData data = data_in(scattered_workbook(kSheetOfNumbers));
  CHECK(data.sample.mean == std::vector<double>{45004, 4});
  CHECK_THAT(data.report.statement,
             ContainsSubstring("sheet 'Wave 1'") && ContainsSubstring("other sheet ('Read me')"));
  CHECK_THAT(refusal_of(scattered_workbook(kSheetOfNumbers + "<row><c><v>1</v></c></row>")),
             ContainsSubstring("--sheet one of 'Read me'"));
  DataOptions options;
  options.format.sheet = GENERATE("Plot", "1");
  CHECK_THAT(refusal_of(scattered_workbook(kSheetOfNumbers), options),
             ContainsSubstring("'Read me', 'Wave 1'"));
}

TEST_CASE("each built-in format of dates and times marks one, and no duration or other does") {
  for (const int format : {14, 22, 27, 29, 33, 36, 50, 55, 58, 71, 81}) {
    CHECK(data_in(scattered_workbook(kSheetOfNumbers, format)).sample.size() == 1);
  }
  for (const int format : {1, 10, 13, 37, 44, 45, 47, 48, 49, 59, 70}) {
    CHECK(data_in(scattered_workbook(kSheetOfNumbers, format)).sample.size() == 2);
  }
}

TEST_CASE("hidden rows and columns are pointed out") {
  const std::string workbook =
      scattered_workbook(R"(<cols><col min="2" max="9" hidden="true"/></cols>)" + kSheetOfNumbers +
                         R"(<row hidden="1"><c><v>45002</v></c><c><v>5</v></c></row>)");
  CHECK_THAT(warnings_in(data_in(workbook)),
             ContainsSubstring("1 row, from row 5") && ContainsSubstring("column 2 ('b')"));
  DataOptions options;
  options.exclude = {"b"};
  CHECK_THAT(warnings_in(data_in(workbook, options)), !ContainsSubstring("'b'"));
}

TEST_CASE("escaped characters in a workbook's text are decoded") {
  const std::string sheet =
      with_all_replaced(with_all_replaced(kSheetOfNumbers, ">a<", ">one_x000A_two_xD83D__xDE00_<"),
                        ">b<", ">_x005F_x0041__x12_y<");
  CHECK(data_in(scattered_workbook(sheet)).sample.variables ==
        NameList{"one\ntwo\U0001F600", "_x0041__x12_y"});
}
