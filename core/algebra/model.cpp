#include "core/algebra/model.hpp"

#include <cmath>
#include <numbers>

#include "cerise/error.hpp"

namespace cerise {

double Sample::variance(int v) const {
  return has_gaps() ? kept->variances[v] / (spread[v] * spread[v])
                    : scatter(v, v) / degrees_of_freedom();
}

Matrix Scale::dense() const {
  if (!is_diagonal()) return full_;
  Matrix result(size(), size());
  for (int i = 0; i < size(); ++i) result(i, i) = diagonal_[i];
  return result;
}

Model::Model(const Sample& sample, Wishart prior)
    : variables_(sample.variables),
      degrees_of_freedom_(sample.degrees_of_freedom()),
      prior_(std::move(prior)) {
  if (!std::isfinite(prior_.delta) || prior_.delta < 2.0) {
    throw InputError("delta must be at least 2, so that the prior is proper on every graph");
  }
  if (prior_.scale.size() != sample.size()) {
    throw InputError("the scale matrix has " + std::to_string(prior_.scale.size()) +
                     " rows, but the data have " + std::to_string(sample.size()) + " variables");
  }
  replace_scatter(sample.scatter);
}

void Model::replace_scatter(Matrix scatter) {
  for (int i = 0; i < size(); ++i) {
    for (int j = 0; j < size(); ++j) scatter(i, j) += prior_.scale(i, j);
  }
  posterior_ = {prior_.delta + degrees_of_freedom_, Scale(std::move(scatter))};
}

double Model::log_density_offset() const {
  return -0.5 * degrees_of_freedom_ * size() * std::log(2.0 * std::numbers::pi);
}

Scale variances_scale(const Sample& sample) {
  std::vector<double> variances(sample.size());
  for (int i = 0; i < sample.size(); ++i) variances[i] = sample.variance(i);
  return Scale(std::move(variances));
}

Scale mean_variance_scale(const Sample& sample) {
  double sum = 0.0;
  for (int i = 0; i < sample.size(); ++i) {
    sum +=
        sample.has_gaps() ? sample.variance(i) * sample.degrees_of_freedom() : sample.scatter(i, i);
  }
  return Scale(
      std::vector<double>(sample.size(), sum / sample.size() / sample.degrees_of_freedom()));
}

}  // namespace cerise
