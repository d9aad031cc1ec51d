// What R and Python need of the library: categories in tables, the drawn network and new tables.
#include <cerise/cerise.hpp>
#include <cmath>
#include <sstream>

#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

using namespace cerise;

namespace {

// Three variables, and a site whose levels are not in the order of their names.
Value table_with_sites(bool ordered = false) {
  const Matrix drawn =
      simulate({{"planted", "sparse"}, {"variables", 3}, {"rows", 30}, {"seed", 2}})["data"]
          .matrix();
  Matrix cells(30, 4);
  for (int i = 0; i < 30; ++i) {
    for (int j = 0; j < 3; ++j) cells(i, j) = 5 + drawn(i, j) + i % 3;
    cells(i, 3) = i % 3;
  }
  return Value(cells, {"a", "b", "c", "site"}, {{}, {}, {}, {{"west", "east", "north"}, ordered}});
}

}  // namespace

TEST_CASE("categories in memory are read as the words of a file") {
  const Value table = table_with_sites();
  std::ostringstream csv;
  csv.precision(17);
  csv << "a,b,c,site\n";
  for (int i = 0; i < 30; ++i) {
    for (int j = 0; j < 3; ++j) csv << table.matrix()(i, j) << ',';
    csv << table.categories(3).names[i % 3] << '\n';
  }
  const TemporaryDirectory folder;
  const std::string file = folder.write("sites.csv", csv.str());
  const auto densities = [](const Value& data, const Value& rows) {
    return predict({}, {{"data", data},
                        {"newdata", rows},
                        {"adjust_for", "site"},
                        {"graph", "()"}})["mean_log_density"]
        .number();
  };
  CHECK(densities(table, table) == densities(file, file));
  CHECK(densities(table, file) == densities(file, table));
  CHECK(densities(table_with_sites(/*ordered=*/true), table) == densities(file, file));

  CHECK(Data::read({{"data", table}, {"exclude", "site"}}).variables().size() == 3);
  CHECK_THROWS_AS(Data::read({{"data", table}}), InputError);
  CHECK_THROWS_AS(Value(Matrix(1, 1, 2.0), {"a"}, {{{"no", "yes"}}}), InputError);
  CHECK_THROWS_AS(Value(Matrix(1, 2), {"a", "b"}, {{{"no", "yes"}}}), InputError);
}

TEST_CASE("the exported network has the likely edges and ties, and a point for each variable") {
  // Under this scale, the likely edges and ties are just those of the best model.
  const Run run = Run::start({{"data", source_file("configs/marks.csv")},
                              {"scale", "variances"},
                              {"seed", 1},
                              {"iterations", 20000}});
  const Value network = export_values({run}, {{"what", "network"}});
  CHECK(network["colors"].graph() == run.brief()["map"]["colors"].graph());
  const Matrix& layout = network["layout"].matrix();
  REQUIRE(layout.rows() == 5);
  const auto apart = [&](int u, int v) {
    return std::hypot(layout(u, 0) - layout(v, 0), layout(u, 1) - layout(v, 1));
  };
  CHECK(apart(0, 1) < apart(0, 4));
  CHECK(apart(3, 4) < apart(1, 3));
}

// On one variable the predictive law is Student's, with the variance
// (1 + 1 / n) (D + U) / (delta + n - 3), as n - 1 rows are left after centering.
TEST_CASE("new tables follow the posterior predictive law") {
  Matrix rows(4, 1);
  for (int i = 0; i < 4; ++i) rows(i, 0) = 10 + 2 * i;
  const Run run =
      Run::start({{"data", rows}, {"delta", 9}, {"scale", 4}, {"seed", 1}, {"iterations", 500}});
  CHECK(run.mean() == std::vector{13.0});
  CHECK(run.spread() == std::vector{1.0});
  constexpr int count = 40000;
  const Value tables = replicate({run}, {{"tables", count}, {"rows", 2}, {"seed", 3}});
  double mean = 0;
  double variance = 0;
  double covariance = 0;
  for (const Value& table : tables.items()) {
    const double first = table.matrix()(0, 0) - 13;
    mean += first / count;
    variance += first * first / count;
    covariance += first * (table.matrix()(1, 0) - 13) / count;
  }
  const double of_row = (4.0 + 20.0) / (9 + 4 - 3);
  CHECK(std::abs(mean) < 0.04);
  CHECK(std::abs(variance / (1.25 * of_row) - 1) < 0.035);
  // The rows of one table share the draw of the mean.
  CHECK(std::abs(covariance - of_row / 4) < 0.07);

  CHECK(replicate({run}, {{"seed", 3}})[0].matrix() == replicate({run}, {{"seed", 3}})[0].matrix());
  CHECK(replicate({run})[0].matrix().rows() == 4);
  CHECK_THROWS_AS(replicate({run}, {{"tables", 1e8}, {"rows", 1e9}}), InputError);
}
