// The directions in which subjects' networks are stretched.
#include "sampler/augment/subjects/factor_directions.hpp"

#include <cmath>

#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("each cluster of correlated variables has a direction, whatever their units") {
  // Variables 0 to 2 hang together closely, 3 and 4 less so, and 5 is alone.
  const double scales[] = {1, 10, 0.1, 3, 1, 2};
  DenseMatrix precision(6, 6);
  DenseMatrix units = precision;
  for (int u = 0; u < 6; ++u) {
    for (int v = 0; v < 6; ++v) {
      const double partial = u < 3 && v < 3 ? 0.4 : u + v == 7 && u * v == 12 ? -0.3 : 0.0;
      precision[u][v] = (u == v ? 1.0 : -partial) / (scales[u] * scales[v]);
      units[u][v] = u == v ? 0.0 : scales[u] / scales[v];
    }
  }
  const DenseMatrix directions = factor_directions(precision, units, 4);
  REQUIRE(directions.columns() == 2);
  for (int entry = 0; entry < 36; ++entry) {
    const int u = entry / 6;
    const int v = entry % 6;
    CHECK(directions[entry][0] ==
          Approx(u != v && u < 3 && v < 3 ? 1 / std::sqrt(6) : 0).margin(1e-9));
    CHECK(directions[entry][1] ==
          Approx(u + v == 7 && u * v == 12 ? -1 / std::sqrt(2) : 0).margin(1e-9));
  }
  CHECK(factor_directions(precision, units, 1).columns() == 1);
  set_identity(precision);
  CHECK(factor_directions(precision, units, 4).columns() == 0);
}
