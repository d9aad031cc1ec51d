#include "sampler/augment/lags/selected.hpp"

#include <algorithm>
#include <cmath>

#include "sampler/augment/laws/normal_laws.hpp"

namespace cerise {

Selected::Selected(ConstView curvatures, const double* linear)
    : curvatures_(curvatures),
      linear_(linear),
      places_(curvatures.rows, -1),
      covariance_(curvatures.rows, curvatures.rows),
      work_(3, curvatures.rows) {}

void Selected::weigh(int index) {
  if (const int place = places_[index]; place >= 0) {
    precision_ = 1.0 / covariance_[place][place];
    slope_ = mean()[place] * precision_;
    return;
  }
  const int count = size();
  double* column = work_[1];
  for (int a = 0; a < count; ++a) column[a] = curvatures_[index][members_[a]];
  std::fill(column + count, column + padded(count), 0.0);
  std::fill_n(direction(), padded(count + 1), 0.0);
  subtract_rows(direction(), padded(count), column, covariance_[0], covariance().stride, count);
  precision_ =
      std::max(1.0, 1.0 + curvatures_[index][index] + dot_of_rows(column, direction(), count));
  slope_ = linear_[index] - dot_of_rows(column, mean(), count);
}

double Selected::log_bayes_factor(int index) {
  weigh(index);
  return 0.5 * (slope_ * slope_ / precision_ - std::log(precision_));
}

void Selected::flip_weighed(int index) {
  const int place = places_[index];
  if (place < 0) {
    direction()[size()] = 1.0;
    places_[index] = size();
    members_.push_back(index);
    return add_direction(1.0 / precision_, slope_ / precision_);
  }
  const int last = size() - 1;
  std::copy_n(covariance_[place], padded(size()), direction());
  add_direction(-precision_, -slope_);
  if (place < last) std::copy_n(covariance_[last], size(), covariance_[place]);
  for (int a = 0; a <= last; ++a) {
    covariance_[a][place] = covariance_[a][last];
    covariance_[a][last] = 0.0;
  }
  std::fill_n(covariance_[last], size(), 0.0);
  mean()[place] = mean()[last];
  mean()[last] = 0.0;
  members_[place] = members_[last];
  places_[members_[place]] = place;
  places_[index] = -1;
  members_.pop_back();
}

void Selected::add_direction(double to_covariance, double to_mean) {
  const int length = padded(size());
  double* factors = work_[1];
  lanes().scale(factors, direction(), -to_covariance, length);
  lanes().subtract(
      {covariance_[0], covariance().stride, size(), length, factors, 1, 0, direction(), 0, 1});
  add_multiple(mean(), to_mean, direction(), size());
}

// The line's members have the precision P, the inverse of their covariance matrix. With W the
// regression of the members on the line, their share of H is W'PW, and the others add what all
// members leave of theirs.
void Selected::write_marginal(const std::vector<int>& line, MatrixView curvatures,
                              double* linear) const {
  std::vector<int> inside;
  std::vector<int> outside;
  for (int i = 0; i < std::ssize(line); ++i) (has(line[i]) ? inside : outside).push_back(i);
  const auto members = static_cast<int>(inside.size());
  const auto others = static_cast<int>(outside.size());
  DenseMatrix columns(others, size());
  DenseMatrix directions = columns;
  for (int i = 0; i < others; ++i) {
    for (int a = 0; a < size(); ++a) columns[i][a] = curvatures_[line[outside[i]]][members_[a]];
  }
  subtract_product(directions, columns, covariance());

  DenseMatrix factor(members, members);
  DenseMatrix whitened(members + others + 1, members);  // W', and last the members' mean
  for (int a = 0; a < members; ++a) {
    const int place = places_[line[inside[a]]];
    for (int b = a; b < members; ++b) factor[a][b] = covariance_[place][places_[line[inside[b]]]];
    whitened[inside[a]][a] = 1.0;
    for (int i = 0; i < others; ++i) whitened[outside[i]][a] = -directions[i][place];
    whitened[members + others][a] = work_[0][place];
  }
  factor_or_throw(factor);
  for (int i = 0; i < whitened.rows(); ++i) solve_transposed_upper(factor, whitened[i]);
  for (int i = 0; i < members + others; ++i) {
    linear[i] = dot_of_rows(whitened[i], whitened[members + others], members);
    for (int j = 0; j <= i; ++j) {
      curvatures[i][j] = curvatures[j][i] = dot_of_rows(whitened[i], whitened[j], members);
    }
  }
  for (const int i : inside) curvatures[i][i] -= 1.0;
  for (int i = 0; i < others; ++i) {
    const int u = outside[i];
    linear[u] += linear_[line[u]] - dot_of_rows(columns[i], work_[0], size());
    for (int j = 0; j <= i; ++j) {
      const int v = outside[j];
      curvatures[v][u] = curvatures[u][v] +=
          curvatures_[line[u]][line[v]] + dot_of_rows(columns[i], directions[j], size());
    }
  }
}

}  // namespace cerise
