// The small dense algebra, against Eigen's.
#include "core/numeric/matrix_view.hpp"

#include <Eigen/Dense>

#include "core/numeric/exponential.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

TEST_CASE("a square matrix has Eigen's inverse and determinant, whatever its pivots") {
  const int size = GENERATE(1, 3, 11);
  DenseMatrix matrix(size, size);
  Eigen::MatrixXd reference(size, size);
  for (int i = 0; i < size * size; ++i) {
    const bool is_zero = size > 1 && i / size == i % size;
    reference(i / size, i % size) = matrix[i / size][i % size] =
        is_zero ? 0.0 : std::sin(i * i + 1.0);
  }
  const double expected = std::log(std::abs(reference.determinant()));
  DenseMatrix copy = matrix;
  CHECK(log_absolute_determinant(copy) == within(expected, 1e-10));
  DenseMatrix inverse(size, size);
  CHECK(invert_square(inverse, matrix) == within(expected, 1e-10));
  reference = reference.inverse().eval();
  for (int i = 0; i < size * size; ++i) {
    CHECK(inverse[i / size][i % size] == within(reference(i / size, i % size), 1e-9));
  }
}

TEST_CASE("the portable exponential has 13 right digits") {
  for (int i = -1000; i <= 1000; ++i) {
    const double x = 0.0003 * i * std::abs(i);
    REQUIRE(portable_exp(x) == Approx(std::exp(x)).epsilon(1e-13));
  }
}
