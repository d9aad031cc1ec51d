// The regression on covariates, against the properties of least squares.
#include "core/data/adjustment.hpp"

#include <cmath>

#include "core/data/gap_estimates.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE(
    "residuals and filled gaps are those of least squares, with levels among the covariates") {
  constexpr int rows = 40;
  const bool centered = GENERATE(true, false);
  // The first number is constant in each of the many levels, of which two have no row.
  const std::vector<Covariate> covariates = {
      {"size", {}}, {"few", {"a", "b", "c"}}, {"many", std::vector<std::string>(9)}, {"age", {}}};
  Columns values(4, std::vector<double>(rows));
  std::vector<double> given(rows);
  for (int i = 0; i < rows; ++i) {
    values[2][i] = 1 + i * i % 13 % 7;
    values[0][i] = 1e3 + std::sqrt(values[2][i]);
    values[1][i] = i % 3;
    values[3][i] = 50 + std::cos(i);
    given[i] = 7 + std::sin(i * i);
  }
  const MeanSpace space(covariates, values, centered, rows);
  const std::ptrdiff_t levels = 9 - std::ranges::count(space.counts, 0.0);
  const auto require_orthogonal = [&](const std::vector<double>& residuals) {
    for (int c = 0; c < 4; ++c) {
      for (int term = 0; term < covariates[c].terms(); ++term) {
        double sum = 0.0;
        for (int i = 0; i < rows; ++i)
          sum += residuals[i] * term_value(covariates[c], term, values[c][i]);
        CHECK(sum == Approx(0).margin(1e-9));
      }
    }
  };
  const auto residuals_of = [&](const std::vector<double>& column) {
    Columns variables{column};
    const Adjustment adjustment = adjust(variables, covariates, values, centered);
    const std::vector<double> shifts = covariate_shifts(adjustment, values, 0, rows);
    for (int i = 0; i < rows; ++i) CHECK(variables[0][i] + shifts[i] == Approx(column[i]));
    const Columns design = design_columns(adjustment, values, centered, rows);
    REQUIRE(std::ssize(design) == levels + 3);
    for (const auto& a : design) {
      for (const auto& b : design) CHECK(dot_of_columns(a, b) == Approx(&a == &b).margin(1e-9));
    }
    if (centered) take_mean(variables[0]);
    return variables[0];
  };
  require_orthogonal(residuals_of(given));

  given[3] = given[17] = NAN;
  const std::optional<double> variance = fill_by_regression(given, space);
  const std::vector<double> residuals = residuals_of(given);
  CHECK(residuals[3] == Approx(0).margin(1e-9));
  CHECK(residuals[17] == Approx(0).margin(1e-9));
  CHECK(variance.value_or(0) ==
        Approx(dot_of_columns(residuals, residuals) / (rows - 2 - levels - 3)));
  for (int i = 0; i < rows; ++i) given[i] = values[2][i] == 2 ? NAN : 1.0 * i;
  CHECK_FALSE(fill_by_regression(given, space));
}
