#include "core/numeric/matrix_view.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/numeric/logarithms.hpp"
#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

bool is_long_product(MatrixView out, ConstView right) {
  constexpr double fewest_multiplications = 1e5;
  return 1.0 * out.rows * out.columns * right.rows >= fewest_multiplications;
}

// Gauss-Jordan elimination with the largest pivot of each column. `beside` undergoes the same
// steps. Without it, only the rows below each pivot are needed.
double eliminate_square(MatrixView a, MatrixView beside) {
  LogProduct determinant;
  for (int k = 0; k < a.rows; ++k) {
    int best = k;
    for (int i = k + 1; i < a.rows; ++i) best = std::abs(a[i][k]) > std::abs(a[best][k]) ? i : best;
    const double pivot = a[best][k];
    if (!(std::abs(pivot) > 0.0)) return -std::numeric_limits<double>::infinity();
    determinant.multiply(std::abs(pivot));
    for (const MatrixView& side : {a, beside}) {
      if (side.rows == 0) continue;
      if (best != k) std::swap_ranges(side[k], side[k] + side.columns, side[best]);
      lanes().scale(side[k], side[k], 1.0 / pivot, padded(side.columns));
    }
    const int below = a.rows - k - 1;
    for (const auto& [first, count] : {std::pair(0, beside.rows > 0 ? k : 0), {k + 1, below}}) {
      const ConstView factors{a[first] + k, a.stride, count, 1};
      if (beside.rows > 0) subtract_product(beside.part(first, count), factors, beside.row(k));
      for (int i = first; i < first + count; ++i) add_multiple(a[i], -a[i][k], a[k], a.columns);
    }
  }
  return determinant.log();
}

}  // namespace

void set_zero(MatrixView out) { std::fill_n(out.data, out.rows * out.stride, 0.0); }

void set_identity(MatrixView out) {
  set_zero(out);
  for (int i = 0; i < out.rows; ++i) out[i][i] = 1.0;
}

void set_copy(MatrixView out, ConstView a) { std::copy_n(a.data, a.rows * a.stride, out.data); }

void set_transpose(MatrixView out, ConstView a) {
  for (int i = 0; i < out.rows; ++i) {
    for (int j = 0; j < out.columns; ++j) out[i][j] = a[j][i];
  }
}

void subtract_product(MatrixView out, ConstView a, ConstView b) {
  if (is_long_product(out, b)) stop_point();
  lanes().subtract({out.data, out.stride, out.rows, padded(out.columns), a.data, a.stride, 1,
                    b.data, b.stride, b.rows});
}

void subtract_cross_product(MatrixView out, ConstView a, ConstView b) {
  if (is_long_product(out, b)) stop_point();
  lanes().subtract({out.data, out.stride, out.rows, padded(out.columns), a.data, 1, a.stride,
                    b.data, b.stride, b.rows});
}

void set_product(MatrixView out, ConstView a, ConstView b) {
  set_zero(out);
  subtract_product(out, a, b);
  multiply_by(out, -1.0);
}

void set_cross_product(MatrixView out, ConstView a, ConstView b) {
  set_zero(out);
  subtract_cross_product(out, a, b);
  multiply_by(out, -1.0);
}

void add_multiple(MatrixView out, double factor, ConstView a) {
  const double negated = -factor;
  subtract_rows(out.data, static_cast<int>(out.rows * out.stride), &negated, a.data, 0, 1);
}

void multiply_by(MatrixView out, double factor) {
  lanes().scale(out.data, out.data, factor, static_cast<int>(out.rows * out.stride));
}

void multiply_variable(MatrixView out, int variable, double factor) {
  for (int u = 0; u < out.rows; ++u) {
    out[u][variable] *= factor;
    out[variable][u] *= factor;
  }
}

double inner_product_of(ConstView a, ConstView b) {
  return lanes().dot(a.data, b.data, static_cast<int>(a.rows * a.stride));
}

double log_absolute_determinant(MatrixView a) { return eliminate_square(a, {}); }

double invert_square(MatrixView inverse, MatrixView a) {
  set_identity(inverse);
  return eliminate_square(a, inverse);
}

void solve_transposed_upper(ConstView factor, double* vector) {
  for (int i = 0; i < factor.rows; ++i) {
    vector[i] /= factor[i][i];
    add_multiple(vector + i + 1, -vector[i], factor[i] + i + 1, factor.rows - i - 1);
  }
}

void solve_upper(ConstView factor, double* vector) {
  for (int i = factor.rows - 1; i >= 0; --i) {
    double sum = vector[i];
    for (int j = i + 1; j < factor.rows; ++j) sum -= factor[i][j] * vector[j];
    vector[i] = sum / factor[i][i];
  }
}

}  // namespace cerise
