// Choosing columns, transposing, standardizing, covariance matrices, and rows for prediction.
#include <cmath>

#include "core/data/sample.hpp"
#include "tests/io/read/reading.hpp"

using namespace cerise;

TEST_CASE("columns are chosen by name, position, range and pattern") {
  const std::string table =
      "who,lh-a,lh-b,\"x,y\",rh-a,note\np,1,5,2,9,ok\nq,4,2,7,3,\nr,2,8,3,5,ok\n";
  const auto chosen = [&](const NameList& columns, const NameList& exclude) {
    DataOptions options;
    options.columns = columns;
    options.exclude = exclude;
    return data_in(table, options);
  };
  CHECK(chosen({"rh-a, lh-a"}, {}).sample.variables == NameList{"rh-a", "lh-a"});
  CHECK(chosen({"rh-a, lh-a"}, {}).sample.scatter(1, 1) == Approx(14.0 / 3));
  CHECK(chosen({"x,y", "2"}, {}).sample.variables == NameList{"x,y", "lh-a"});
  CHECK(chosen({"1-4"}, {"lh-b"}).sample.variables == NameList{"lh-a", "x,y"});
  CHECK(chosen({"lh-b:rh-a"}, {}).sample.variables == NameList{"lh-b", "x,y", "rh-a"});
  const LoadedData rest = chosen({}, {"lh-*,who", "note"});
  CHECK(rest.sample.variables == NameList{"x,y", "rh-a"});
  CHECK_THAT(rest.report.statement,
             ContainsSubstring("column 1 ('who'), 3 columns ('lh-a', 'lh-b', 'note')"));
  CHECK_THAT(refusal_by([&] { chosen({}, {"ntoe"}); }), ContainsSubstring("did you mean 'note'"));
  CHECK_THAT(refusal_by([&] { chosen({"7"}, {}); }), ContainsSubstring("it has 6 columns"));
  CHECK_THAT(refusal_by([&] { chosen({"who"}, {}); }), ContainsSubstring("row names"));
  CHECK_THAT(refusal_by([&] { chosen({}, {"*"}); }), ContainsSubstring("no column of numbers"));
}

TEST_CASE("variables may be in rows") {
  DataOptions options;
  options.transpose = true;
  const std::string rows = "a,1234.5,2.5,-870,16\nb,-0.25,150.125,4.75,-88\nc,7,-300,1200,5\n";
  for (const char* header : {"", "gene,s1,s2,s3,s3\n", "s1,s2,s3,s4\n", ",1,2,3,4\n"}) {
    const Sample sample = data_in(header + rows, options).sample;
    CHECK(same_numbers(sample, data_in(kCleanTable).sample));
    CHECK(sample.variables == NameList{"a", "b", "c"});
  }
  CHECK_THAT(refusal_of(rows + "d,1,NA,3,4\n", options),
             ContainsSubstring("line 4, column 3") && ContainsSubstring("1 in 'd'"));
  CHECK_THAT(refusal_of(rows + "d,1,x,3,4\n", options), ContainsSubstring("line 4, column 3"));
  options.exclude = {"d"};
  CHECK(same_numbers(data_in(rows + "d,1,x,3,4\n", options).sample, data_in(kCleanTable).sample));
}

TEST_CASE("standardized data have unit variances") {
  DataOptions options;
  options.standardize = true;
  const Sample sample = data_in("a,b\n1,2\n3,7\n8,3\n", options).sample;
  CHECK(sample.spread == std::vector<double>{std::sqrt(13.0), std::sqrt(7.0)});
  CHECK(sample.scatter(1, 1) == 2);
  CHECK(sample.scatter(0, 1) == Approx(-1 / std::sqrt(91.0)));
}

TEST_CASE("a covariance matrix with its n stands for the data") {
  DataOptions options;
  options.observations = 3;
  const Sample data = data_in("a,b\n1,2\n3,7\n8,3\n").sample;
  for (const char* matrix :
       {"a,b\n13,-0.5\n-0.5,7\n", ",a,b\nb,-0.5,7\na,13,-0.5\n", "a;b\n13;\n-0,5;7\n",
        R"({"variables": ["a", "b"], "covariance": [[13, -0.5], [-0.5, 7]]})"}) {
    const Sample sample = data_in(matrix, options).sample;
    CHECK(sample.scatter == data.scatter);
    CHECK(sample.variables == data.variables);
    CHECK(sample.degrees_of_freedom() == 2);
  }
  CHECK_THAT(refusal_of("13,1\n2,7\n", options), ContainsSubstring("symmetric"));
  CHECK_THAT(refusal_of("13,1\n1,7\n4,4\n", options), ContainsSubstring("square"));
  CHECK_THAT(refusal_of("1,2\n2,1\n", options), ContainsSubstring("beyond 1"));
  CHECK_THAT(refusal_of("1,.9,-.9\n.9,1,.9\n-.9,.9,1\n", options),
             ContainsSubstring("semidefinite"));
  CHECK(data_in("1,1\n1,1\n", options).sample.size() == 2);
  options.center = false;
  options.columns = {"b"};
  CHECK(data_in("a,b\n13,-0.5\n-0.5,7\n", options).sample.scatter == Matrix(1, 1, 21));
}

TEST_CASE("rows are streamed in the order of given variables") {
  std::vector<std::vector<double>> rows;
  std::vector<std::int64_t> lines;
  const auto read = [&](const std::string& text) {
    rows.clear();
    lines.clear();
    return read_rows(TextFile(text).path, {}, {"a", "b"}, [&](const auto& row, std::int64_t line) {
      rows.push_back(row);
      lines.push_back(line);
    });
  };
  CHECK_THAT(read("who,b,other,a\np,1,x,2\n\nq,,y,4\n").statement, ContainsSubstring("'other'"));
  CHECK(lines == std::vector<std::int64_t>{2, 4});
  CHECK(rows[0] == std::vector<double>{2, 1});
  CHECK(std::isnan(rows[1][1]));
  read("a,b\n,3\n");
  CHECK(std::isnan(rows.at(0)[0]));
  CHECK(rows[0][1] == 3);
  read("5,6\n");
  CHECK(rows.at(0) == std::vector<double>{5, 6});
  read("5,\n7,\n");
  CHECK(std::isnan(rows.at(1)[1]));
  CHECK_THAT(refusal_by([&] { read("a,c\n1,2\n"); }),
             ContainsSubstring("lacks 1 variable of the 2: 'b'"));
  CHECK_THAT(refusal_by([&] { read("1,2,4\n"); }), ContainsSubstring("add a header"));
}
