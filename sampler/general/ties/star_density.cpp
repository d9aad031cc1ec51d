#include "sampler/general/ties/star_density.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/numeric/small_cholesky.hpp"
#include "sampler/general/ties/stars.hpp"

namespace cerise {
namespace {

constexpr int corner_stride = most_variables_of_star;
using Corner = std::array<double, std::size_t{1} * corner_stride * corner_stride>;

// Replaces a lower triangle by the inverse of its Cholesky factor. Returns the determinant, or 0
// unless it is positive definite.
double invert_corner_factor(Corner& lower, int size) {
  double determinant = 1.0;
  for (int i = 0; i < size; ++i) {
    const double pivot = eliminate_row(lower.data(), corner_stride, i);
    if (!(pivot > 0.0)) return 0.0;
    determinant *= pivot;
  }
  for (int i = 0; i < size; ++i) {
    double* row = &lower[std::size_t{1} * i * corner_stride];
    row[i] = 1.0 / row[i];
    for (int k = 0; k < i; ++k) {
      double sum = 0.0;
      for (int t = k; t < i; ++t) sum -= row[t] * lower[t * corner_stride + k];
      row[k] = sum * row[i];
    }
  }
  return determinant;
}

}  // namespace

StarDensity::StarDensity(GeneralState& state)
    : state_(state),
      holds_(state.size()),
      rows_(most_variables_of_star, state.size()),
      factors_(most_variables_of_star, state.size()) {}

// With Z the rows of the inverse over the Cholesky factor of their corner, T is the inverse less
// Z'Z.
bool StarDensity::change_inverse(const Side& side, bool puts_back) {
  const Lanes& loops = lanes();
  PaddedMatrix& covariance = state_.precision.covariance;
  Corner lower{};
  for (int i = 0; i < side.size(); ++i) {
    for (int k = 0; k <= i; ++k)
      lower[i * corner_stride + k] = covariance[side.variables[i]][side.variables[k]];
  }
  if (invert_corner_factor(lower, side.size()) == 0.0) return false;
  for (int i = 0; i < side.size(); ++i) {
    double* row = rows_[i] + side.begin;
    std::fill_n(row, side.length, 0.0);
    for (int k = 0; k <= i; ++k) {
      subtract_rows(row, side.length, &lower[i * corner_stride + k],
                    covariance[side.variables[k]] + side.begin, 0, 1);
    }
    loops.scale(factors_[i] + side.begin, row, puts_back ? -1.0 : 1.0, side.length);
  }
  for (const int j : side.variables) {
    if (puts_back) std::fill_n(covariance[j] + side.begin, side.length, 0.0);
  }
  loops.subtract({covariance[side.first_row] + side.begin, covariance.stride(), side.rows,
                  side.length, factors_[0] + side.first_row, 1, factors_.stride(),
                  rows_[0] + side.begin, rows_.stride(), side.size()});
  return true;
}

bool StarDensity::open(std::span<const int> variables) {
  const GroupLayout& layout = state_.structure.space().layout();
  variables_ = variables;
  for (const int v : variables) holds_[v] = 1;
  sides_.clear();
  const std::size_t size = variables.size() / (1 + layout.group_at(variables.back()) -
                                               layout.group_at(variables.front()));
  for (std::size_t first = 0; first < variables.size(); first += size) {
    const int first_row = layout.place(layout.group_at(variables[first]), 0);
    const int begin = first_row - first_row % lane_block;
    sides_.push_back({variables.subspan(first, size), first_row, layout.variables(), begin,
                      padded(first_row + layout.variables()) - begin});
  }
  return std::ranges::all_of(sides_, [&](const Side& side) { return change_inverse(side, false); });
}

bool StarDensity::close() {
  for (const int v : variables_) holds_[v] = 0;
  variables_ = {};
  return std::ranges::all_of(sides_, [&](const Side& side) { return change_inverse(side, true); });
}

void StarDensity::copy_entries(Precision& to) const {
  for (const Side& side : sides_) {
    for (const int j : side.variables) {
      std::copy_n(state_.precision.entries[j] + side.begin, side.length,
                  to.entries[j] + side.begin);
    }
  }
}

std::optional<double> StarDensity::evaluate(const Side& side, Precision& point,
                                            const PaddedMatrix& scatter, double nu) {
  const Lanes& loops = lanes();
  const PaddedMatrix& rest = state_.precision.covariance;
  Corner lower{};
  double trace = 0.0;
  for (int i = 0; i < side.size(); ++i) {
    const int j = side.variables[i];
    const double* entries = point.entries[j];
    double* image = rows_[i];  // -TX
    std::fill_n(image + side.begin, side.length, 0.0);
    for (int v = side.first_row; v < side.first_row + side.rows; ++v) {
      if (entries[v] == 0.0) continue;
      trace += (holds(v) ? 1.0 : 2.0) * entries[v] * scatter[j][v];
      if (holds(v)) continue;
      subtract_rows(image + side.begin, side.length, entries + v, rest[v] + side.begin, 0, 1);
    }
    for (const int v : side.variables) image[v] = 0.0;
    for (int k = 0; k <= i; ++k) {
      lower[i * corner_stride + k] =
          entries[side.variables[k]] +
          loops.dot(entries + side.begin, rows_[k] + side.begin, side.length);
    }
  }
  const double determinant = invert_corner_factor(lower, side.size());
  if (determinant == 0.0) return std::nullopt;

  for (int i = 0; i < side.size(); ++i) {
    std::array<double, corner_stride> negative{};  // of this row of the inverse's corner
    for (int k = 0; k < side.size(); ++k) {
      for (int t = std::max(i, k); t < side.size(); ++t)
        negative[k] -= lower[t * corner_stride + i] * lower[t * corner_stride + k];
    }
    double* row = point.covariance[side.variables[i]];
    std::fill_n(row + side.begin, side.length, 0.0);
    subtract_rows(row + side.begin, side.length, negative.data(), rows_[0] + side.begin,
                  rows_.stride(), side.size());
    for (int k = 0; k < side.size(); ++k) row[side.variables[k]] = -negative[k];
  }
  return 0.5 * ((nu - 2.0) * std::log(determinant) - trace);
}

std::optional<double> StarDensity::evaluate(Precision& point, const Statistics& statistics) {
  double sum = 0.0;
  for (const Side& side : sides_) {
    const std::optional<double> term =
        evaluate(side, point, statistics.scatter, statistics.nu_at(side.first_row));
    if (!term) return std::nullopt;
    sum += *term;
  }
  return sum;
}

void StarDensity::adopt(const Precision& point) {
  Precision& own = state_.precision;
  for (const Side& side : sides_) {
    for (const int j : side.variables) {
      std::copy_n(point.covariance[j] + side.begin, side.length, own.covariance[j] + side.begin);
      for (int v = side.first_row; v < side.first_row + side.rows; ++v) {
        if (own.entries[j][v] != point.entries[j][v])
          own.entries.set_symmetric(j, v, point.entries[j][v]);
      }
    }
  }
}

}  // namespace cerise
