// Tables as survey tools, gene databases, imaging programs and finance write them.
#include "tests/io/read/surveys.hpp"

#include "core/data/sample.hpp"

using namespace cerise;

namespace {

const Survey& plain_survey() {
  static const Survey survey(12, 3, 11);
  return survey;
}

std::string survey_rows_named(const std::string& prefix) {
  const auto name = [&](int i) { return prefix + std::to_string(i + 10); };
  return plain_survey().with_column(0, "", name).body();
}

LoadedData check_reads_as_survey(const std::string& bytes, const NameList& names) {
  INFO(bytes);
  LoadedData data = data_in(bytes);
  CHECK(same_numbers(data.sample, data_in(plain_survey().text()).sample));
  CHECK(data.sample.variables == names);
  return data;
}

}  // namespace

TEST_CASE("a header of numbers is told by how it differs from the rows below") {
  check_reads_as_survey("Patient,3,1,2\n" + survey_rows_named("p"), {"3", "1", "2"});
  check_reads_as_survey("Mouse,2,4,5\n" + survey_rows_named("m"), {"2", "4", "5"});
  check_reads_as_survey("Rat,0.1,0.3,1\n" + survey_rows_named("r"), {"0.1", "0.3", "1"});
  check_reads_as_survey("400.5,410,420\n" + plain_survey().body(), {"400.5", "410", "420"});
  check_reads_as_survey("5%,50%,95%\n" + plain_survey().body(), {"5%", "50%", "95%"});
  check_reads_as_survey("#17\t#53\t#1002\n" + with_all_replaced(plain_survey().body(), ",", "\t"),
                        {"17", "53", "1002"});
  check_reads_as_survey("#3,4,1\n" + plain_survey().body(), {"x1", "x2", "x3"});
  CHECK_THAT(warnings_in(data_in("Mouse,4,2,5\n" + survey_rows_named("m"))),
             ContainsSubstring("--header true"));
  CHECK_THAT(warnings_in(data_in("53,17,1002\n" + plain_survey().body())),
             ContainsSubstring("--header true"));
}

TEST_CASE("the levels of a header are joined") {
  const std::string dated = survey_rows_named("2023-05-");
  const std::string indexed = survey_rows_named("");
  check_reads_as_survey(",pre,pre,post\n,x,y,x\n" + indexed, {"pre_x", "pre_y", "post_x"});
  check_reads_as_survey("Scores\n\npre,,post\nx,y,x\n" + plain_survey().body(),
                        {"pre_x", "pre_y", "post_x"});
  check_reads_as_survey(",L,L,R\n,1,2,1\n" + dated, {"L_1", "L_2", "R_1"});
  check_reads_as_survey(",2019,2019,2020\n,x,y,x\n" + dated, {"2019_x", "2019_y", "2020_x"});
  check_reads_as_survey("Price,Open,Close,Close\nTicker,KO,KO,PG\nDate,,,\n" + dated,
                        {"Open_KO", "Close_KO", "Close_PG"});
  check_reads_as_survey("side,L,L,R\nlobe,f,f,f\nlayer,1,2,1\nscan,,,\n" + indexed,
                        {"L_f_1", "L_f_2", "R_f_1"});
  CHECK_THAT(refusal_of("x,y,x\nx,y,x\n" + plain_survey().body()), ContainsSubstring("duplicate"));
}

TEST_CASE("the questions and identifiers of Qualtrics are passed over") {
  const std::string names = "Q1,Q2_1,Q2_2\nHow often?,\"Rate:\nsleep, at night\",Rate: mood\n";
  const std::string ids = R"("{""ImportId"":""QID1""}","{""ImportId"":""QID2_1""}",)"
                          R"("{""ImportId"":""QID2_2"",""timeZone"":""UTC""}")"
                          "\n";
  const NameList expected{"Q1", "Q2_1", "Q2_2"};
  CHECK(warnings_in(check_reads_as_survey(names + ids + plain_survey().body(), expected)).empty());
  CHECK_THAT(warnings_in(check_reads_as_survey(names + plain_survey().body(), expected)),
             ContainsSubstring("line 2"));
}

TEST_CASE("ditto marks and stray quotes swallow no rows") {
  const int period = GENERATE(2, 3, 5, 12);
  const auto site = [&](int i) { return i % period == 0 ? "Oslo" : "\""; };
  const Survey sited = plain_survey().with_column(0, "site", site);
  for (const char* separator : {",", "\t", ";", " "}) {
    check_reads_as_survey(with_all_replaced(sited.text(), ",", separator), plain_survey().names);
    check_reads_as_survey(
        with_all_replaced(sited.with_column(0, "land", site).text(), ",", separator),
        plain_survey().names);
  }
  DataOptions options;
  options.exclude = {"site"};
  CHECK(data_in(plain_survey().with_column(3, "site", site).text(), options).sample.rows == 12);
  const auto pipe = [](int i) { return i == 2 ? "\"long" : i == 6 ? "5\"" : "short"; };
  CHECK_THAT(refusal_of(plain_survey().with_column(0, "pipe", pipe).text()),
             ContainsSubstring("line 4: a quote opens"));
  const auto note = [](int i) { return i == 2 ? "\"\nlate, 2 days\"" : "\"one\ntwo\""; };
  CHECK(data_in(plain_survey().with_column(3, "site", note).text(), options).sample.rows == 12);
}

TEST_CASE("amounts and percentages are numbers") {
  const Sample plain = data_in("a,b\n1200.5,0.123\n-3,0.07\n0,-0.5\n").sample;
  for (const char* table : {
           "Date,a,b\n2024-03-01,\"$1,200.50\",12.3%\n2024-03-02,-$3.00,7%\n2024-03-03,0,-50%\n",
           "a,b\n£1200.5,12.3 %\n(£3),7.0 %\n£0,-50 %\n",
           "a;b\n1.200,50 €;12,3\u00A0%\n-3,00 €;7\u00A0%\n0,00 €;-50\u00A0%\n",
           "a;b\nCHF 1'200.50;12.3%\nCHF -3;7%\nCHF 0;-50%\n",
       }) {
    INFO(table);
    CHECK(same_numbers(data_in(table).sample, plain));
    CHECK(data_in(table).report.warnings.empty());
  }
  CHECK_THAT(warnings_in(data_in("a,b\n1,12%\n5,13\n2,9%\n")),
             ContainsSubstring("line 3, column 2 ('b'): '13' stands under numbers with '%'"));
  CHECK_THAT(warnings_in(data_in("a,b\n1,$12\n5,€13\n2,$9\n")), ContainsSubstring("'€13'"));
  CHECK(data_in("kr1,EUR2\n1,12\n5,13\n").sample.variables == NameList{"kr1", "EUR2"});
  for (const char* text : {"$", "%", ".%", "$1$", "(3)", "$(3", "1%%"}) {
    CHECK_THAT(refusal_of(kCleanTable + "1," + text + ",3\n"), ContainsSubstring("not a number"));
  }
}

TEST_CASE("the missing values of SPSS, Stata and SAS are known in text") {
  DataOptions drop;
  drop.drop_missing = true;
  const std::string gaps = "#NULL!,1,2\n1,.a,2\n.z,.B,._\n";
  CHECK(same_numbers(data_in(kCleanTable + gaps, drop).sample, data_in(kCleanTable).sample));
  CHECK_THAT(refusal_of(kCleanTable + gaps), ContainsSubstring("5 missing values"));
}

TEST_CASE("characters without width are ignored, or shown") {
  const std::string table = with_all_replaced(kCleanTable, "50.1", "5\u200B0.\u20601\u200E");
  const LoadedData data = data_in("lo\u00ADng\u200B" + table.substr(1));
  CHECK(same_numbers(data.sample, data_in(kCleanTable).sample));
  CHECK(data.sample.variables == NameList{"long", "b", "c"});
  CHECK_THAT(refusal_of(kCleanTable + "1,5\u20633,2\n"), ContainsSubstring("'5\\u20633'"));
}

TEST_CASE("what describes a gene is no observation of it") {
  DataOptions options;
  options.transpose = true;
  const auto genes = [](const std::string& header, const NameList& before, const char* after = "") {
    const NameList values{"1.5,2.25,0.5,7.5", "3.5,1.25,8.5,2", "0.75,4.5,4.25,6.5"};
    std::string table = header + "\n";
    for (int i = 0; i < 3; ++i) table += before[i] + "," + values[i] + after + "\n";
    return table;
  };
  const Sample plain = data_in(genes("name,s,t,u,v", {"A", "B", "C"}), options).sample;
  const auto check = [&](const std::string& table, const NameList& names) {
    INFO(table);
    const Sample sample = data_in(table, options).sample;
    CHECK(same_numbers(sample, plain));
    CHECK(sample.variables == names);
  };
  check(genes("EntrezID,s,t,u,v", {"348", "4609", "25"}), {"348", "4609", "25"});
  check(genes("locus,s,t,u,v", {"348", "4609", "25"}), {"348", "4609", "25"});
  check(genes("", {"348", "4609", "25"}), {"348", "4609", "25"});
  check(genes("Symbol,Gene_Id,s,t,u,v", {"APOE,348", ",4609", "ABL1,25"}),
        {"APOE", "4609", "ABL1"});
  check(genes("Geneid,Chr,Start,Strand,Length,s,t,u,v,About",
              {"A,1,500,+,90", "B,X,70,-,90", "C,2,900,+,40"}, ",a kinase"),
        {"A", "B", "C"});
  check(
      with_all_replaced("!Series_title,\"Mice #2\"\n\n!Sample_taxid_ch1,10090,10090,10090,10090\n" +
                            genes("!series_matrix_table_begin\nID_REF,s,t,u,v", {"7", "8", "9"}) +
                            "!series_matrix_table_end\n",
                        ",", "\t"),
      {"7", "8", "9"});
  check(genes("name,s,t,u,v,Mean", {"A", "B", "C"}, ",3.5"), {"A", "B", "C"});
  options.exclude = {"GC,p*"};
  check(genes("name,gc,s,t,u,v,pvalue", {"A,0.4", "B,0.5", "C,high"}, ",0.01"), {"A", "B", "C"});
  options.exclude = {"B,t"};
  const Sample fewer = data_in(genes("name,s,t,u,v", {"A", "B", "C"}), options).sample;
  CHECK(fewer.variables == NameList{"A", "C"});
  CHECK(fewer.rows == 3);
}
