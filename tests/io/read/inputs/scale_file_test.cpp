// The scale that follows the residual variances, and the warning of one that swamps them.
#include "io/read/inputs/scale_file.hpp"

#include <cmath>
#include <limits>

#include "core/algebra/auto_scale.hpp"
#include "core/data/residual_variances.hpp"
#include "tests/io/read/reading.hpp"
#include "tests/support/markov_chains.hpp"

using namespace cerise;

namespace {

Sample sample_of_chain(const ChainRows& rows, const DataOptions& options = {}) {
  return data_in(markov_chain_csv(rows), options).sample;
}

// The estimates of the inner variables lie between these multiples of the truth.
void check_inner_variances(const Sample& sample, double correlation, double low, double high) {
  const std::vector<double> found = residual_variances(sample).variances;
  for (int v = 1; v + 1 < sample.size(); ++v) {
    CAPTURE(v, correlation);
    const double ratio =
        found[v] * std::pow(sample.spread[v], 2) / markov_chain_residual_variance(correlation);
    CHECK(ratio > low);
    CHECK(ratio < high);
  }
}

void add_chain_column(ChainRows& rows, double (*value)(std::size_t row)) {
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i].push_back(value(i));
}

}  // namespace

TEST_CASE("residual variances are near the truth, however strong the correlation") {
  const double correlation = GENERATE(0.5, 0.9, 0.999, 0.99999);
  check_inner_variances(sample_of_chain(markov_chain_rows(12, correlation, 1000, 1)), correlation,
                        0.85, 1.2);
  // With few rows they err on the large side.
  check_inner_variances(sample_of_chain(markov_chain_rows(120, correlation, 40, 2)), correlation,
                        0.5, 6.0);
}

TEST_CASE("residual variances follow a regression computed by hand") {
  Sample sample{{"a", "b"}, 0, false, {0, 0}, {1, 1}, Matrix::identity(2)};
  sample.effective_rows = 20.5;
  sample.scatter(0, 1) = sample.scatter(1, 0) = 1.8;
  sample.scatter(1, 1) = 4.0;
  const double penalty = std::exp((std::log(20.5) + 2 * std::log(2)) / 19.5);
  CHECK(residual_variances(sample).variances[0] == within(0.19 / 19.5 * penalty, 1e-8));
  CHECK(auto_scale(sample, 5.0)(1, 1) == within(5 * 0.76 / 19.5 * penalty, 1e-7));
  sample.scatter(0, 1) = sample.scatter(1, 0) = 0.8;
  CHECK(residual_variances(sample).variances == std::vector{1 / 20.5, 4 / 20.5});
}

TEST_CASE("the scale grows with the predictors beyond those of a tree") {
  // Each of six equally correlated variables needs the five others.
  Sample sample{{"a", "b", "c", "d", "e", "f"}, 100'000, false, {}, {}, Matrix(6, 6, 1.0)};
  for (int v = 0; v < 6; ++v) sample.scatter(v, v) = 2.0;
  const ResidualVariances found = residual_variances(sample);
  CHECK(found.mean_predictors == 5);
  CHECK(found.variances[0] * 100'000 == within(7.0 / 6.0, 0.002));
  CHECK(auto_scale(sample, 4.0)(0, 0) == (4 + 2 * 3) * found.variances[0]);
}

TEST_CASE("the scale shrinks with few rows, the more so among many variables") {
  const auto multiple = [](int rows, int size, double delta) {
    Sample sample{std::vector<std::string>(size), rows, false, {}, {}, Matrix::identity(size)};
    return auto_scale(sample, delta)(0, 0) * rows;
  };
  CHECK(multiple(200, 500, 3.0) == within(3.0, 1e-12));
  CHECK(multiple(60, 500, 3.0) == within(1.5, 1e-12));
  CHECK(multiple(60, 40, 3.0) == within(2.25, 1e-12));
  CHECK(multiple(10, 500, 3.0) == within(1.0, 1e-12));
  CHECK(multiple(10, 500, 2.0) == within(1.0, 1e-12));
  CHECK(multiple(10, 500, 20.0) == within(18.0, 1e-12));
}

TEST_CASE("on noise, residual variances are the variances") {
  const Sample sample = sample_of_chain(markov_chain_rows(200, 0.0, GENERATE(3, 6, 12, 50), 3));
  const std::vector<double> found = residual_variances(sample).variances;
  int reduced = 0;
  for (int v = 0; v < sample.size(); ++v) {
    CHECK(found[v] <= sample.variance(v));
    reduced += found[v] < 0.5 * sample.variance(v) ? 1 : 0;
  }
  CHECK(reduced <= 4);
}

TEST_CASE("residual variances follow each variable's units, and not the order of the columns") {
  ChainRows rows = markov_chain_rows(9, 0.95, 60, 4);
  const std::vector<double> before = residual_variances(sample_of_chain(rows)).variances;
  const auto unit = [](int v) { return std::pow(-1e10, v - 4); };
  for (std::vector<double>& row : rows) {
    for (int v = 0; v < 9; ++v) row[v] *= unit(v);
    std::ranges::reverse(row);
  }
  const std::vector<double> after = residual_variances(sample_of_chain(rows)).variances;
  for (int v = 0; v < 9; ++v) {
    CHECK(after[8 - v] / (unit(v) * unit(v) * before[v]) == within(1.0, 1e-9));
  }
}

TEST_CASE("a column that others determine keeps a residual variance") {
  ChainRows rows = markov_chain_rows(6, 0.0, 200, 5);
  for (std::vector<double>& row : rows) row.insert(row.end(), {2 * row[5], row[0] + row[1]});
  for (const double variance : residual_variances(sample_of_chain(rows)).variances)
    CHECK(variance > 0.3);
}

TEST_CASE("residual variances see through gaps and covariates") {
  const bool gaps = GENERATE(false, true);
  ChainRows rows = markov_chain_rows(15, 0.999, 200, 6);
  const ChainRows noise = markov_chain_rows(15, 0.0, 200, 7);
  add_chain_column(rows, [](std::size_t row) { return std::sin(static_cast<double>(row)); });
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (int v = 0; v < 15; ++v) {
      rows[i][v] += 50 + (v % 3) * rows[i][15];
      if (gaps && noise[i][v] > 0.84) rows[i][v] = std::numeric_limits<double>::quiet_NaN();
    }
  }
  DataOptions options;
  options.adjust_for = {"v16"};
  options.impute = gaps;
  options.standardize = GENERATE(false, true);
  check_inner_variances(sample_of_chain(rows, options), 0.999, 0.6, gaps ? 3.0 : 1.6);
}

TEST_CASE("residual variances see a dependence that pooling the groups hides") {
  ChainRows rows = markov_chain_rows(6, 0.99, 300, 8);
  const ChainRows opposed = markov_chain_rows(6, -0.99, 300, 9);
  rows.insert(rows.end(), opposed.begin(), opposed.end());
  add_chain_column(rows, [](std::size_t row) { return row < 300 ? 1.0 : 2.0; });
  DataOptions options;
  options.by = "v7";
  check_inner_variances(sample_of_chain(rows, options), 0.99, 0.8, 1.3);
}

TEST_CASE("a scale that swamps a residual variance draws a warning") {
  ChainRows rows = markov_chain_rows(3, 0.99, 100, 10);
  add_chain_column(rows, [](std::size_t row) { return std::sin(static_cast<double>(row)); });
  const Sample sample = sample_of_chain(rows);
  const auto warning = [&](const std::string& choice) {
    return swamping_warning(sample, {3.0, read_scale(choice, sample, 3.0, sample.variables)});
  };
  for (const char* choice : {"variances", "mean-variance", "1"}) {
    CHECK_THAT(warning(choice), ContainsSubstring("residual variance of 'v2', "));
    CHECK_THAT(warning(choice), !ContainsSubstring("v4"));
  }
  CHECK_THAT(warning("100"), ContainsSubstring("'v4'"));
  CHECK(warning("auto").empty());
  CHECK(warning("0.01").empty());
  // As large on the diagonal, but with the correlations of the data.
  CHECK(warning(TextFile("1,.99,.98,0\n.99,1,.99,0\n.98,.99,1,0\n0,0,0,1\n").path).empty());
  CHECK_FALSE(warning(TextFile("1,.5,0,0\n.5,1,0,0\n0,0,1,0\n0,0,0,1\n").path).empty());

  const Sample few = sample_of_chain(markov_chain_rows(4, 0.3, 6, 11));
  CHECK(swamping_warning(few, {3.0, variances_scale(few)}).empty());
}
