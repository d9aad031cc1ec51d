// The sparse inverse and the threads that share large loops, against plain dense algebra.
#include "core/numeric/sparse_inverse.hpp"

#include <cmath>
#include <random>

#include "core/numeric/spare_threads.hpp"
#include "tests/support/catch.hpp"

using namespace cerise;

namespace {

PaddedMatrix random_sparse_precision(int size, int edges) {
  std::mt19937 engine(1);
  PaddedMatrix matrix(size, size);
  for (int edge = 0; edge < edges; ++edge) {
    const auto u = static_cast<int>(engine() % size);
    const auto v = static_cast<int>(engine() % size);
    matrix.set_symmetric(u, v, static_cast<double>(engine() % 1000) / 500 - 0.999);
  }
  for (int u = 0; u < size; ++u) {
    matrix[u][u] = 0.5;
    for (int v = 0; v < size; ++v) matrix[u][u] += v == u ? 0.0 : std::abs(matrix[u][v]);
  }
  return matrix;
}

SparseInverse with_entries_of(const PaddedMatrix& matrix, int size) {
  SparseInverse sparse;
  sparse.reset(size);
  for (int i = 0; i < size * size; ++i) {
    if (matrix[i / size][i % size] != 0) sparse.set(i / size, i % size, matrix[i / size][i % size]);
  }
  return sparse;
}

}  // namespace

TEST_CASE("the sparse inverse equals the dense one, with or without a core") {
  constexpr int size = 203;
  const int edges = GENERATE(0, 150, 1500);
  PaddedMatrix dense = random_sparse_precision(size, edges);
  CHECK(with_entries_of(dense, size).factor(0) == (edges < 1000));
  SparseInverse sparse = with_entries_of(dense, size);
  REQUIRE(sparse.factor(size));
  PaddedMatrix inverse(size, size);
  sparse.write_all(inverse);

  REQUIRE(factor_upper(dense, size));
  CHECK(sparse.log_determinant() == within(log_determinant_from(dense, size), 1e-9));
  PaddedMatrix work(size, size);
  invert_from(dense, size, dense, work);
  int wrong = 0;
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < size; ++v) wrong += std::abs(dense[u][v] - inverse[u][v]) < 1e-12 ? 0 : 1;
  }
  CHECK(wrong == 0);
}

TEST_CASE("a sparse matrix that is not positive definite has no factor") {
  constexpr int size = 203;
  PaddedMatrix matrix = random_sparse_precision(size, GENERATE(150, 1500));
  matrix.set_symmetric(3, 4, 100.0);
  CHECK_FALSE(with_entries_of(matrix, size).factor(size));
}

TEST_CASE("spare threads cover a range once, in whole units") {
  const SpareThreads spare(GENERATE(0, 1, 3));
  std::vector<int> visits(1003);
  std::atomic<int> misaligned = 0;
  for (int turn = 0; turn < 200; ++turn) {
    SpareThreads::share(static_cast<int>(visits.size()), 16, [&](int begin, int end) {
      misaligned += begin % 16;
      for (int i = begin; i < end; ++i) ++visits[i];
    });
  }
  CHECK(misaligned == 0);
  CHECK(std::ranges::count(visits, 200) == 1003);
}
