#include "core/algebra/model.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "cerise/error.hpp"
#include "core/data/sample.hpp"

namespace cerise {

Matrix Scale::dense() const {
  if (!is_diagonal()) return full_;
  Matrix result(size(), size());
  for (int i = 0; i < size(); ++i) result(i, i) = diagonal_[i];
  return result;
}

Model::Model(const Sample& sample, Wishart prior)
    : variables_(sample.variables),
      degrees_of_freedom_(sample.degrees_of_freedom()),
      copy_freedoms_{degrees_of_freedom_},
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

void set_block(Matrix& stacked, int copy, const Matrix& block) {
  const int size = block.rows();
  for (int u = 0; u < size; ++u) {
    for (int v = 0; v < size; ++v) stacked(copy * size + u, copy * size + v) = block(u, v);
  }
}

Model Model::stacked(const Sample& sample, const Wishart& prior) {
  Model model(sample, prior);
  if (sample.groups.empty()) return model;
  model.variables_.clear();
  model.copy_freedoms_.clear();
  if (sample.has_ordinal()) model.without_units_ = sample.kept->ordinal;
  Matrix scatter(sample.stacked_size(), sample.stacked_size());
  std::vector<double> scale;
  scale.reserve(sample.stacked_size());
  for (const Sample& group : sample.groups) {
    set_block(scatter, model.copies(), group.scatter);
    model.copy_freedoms_.push_back(group.degrees_of_freedom());
    model.variables_.insert(model.variables_.end(), group.variables.begin(), group.variables.end());
    for (int v = 0; v < sample.size(); ++v) scale.push_back(prior.scale(v, v));
  }
  model.prior_.scale = Scale(std::move(scale));
  model.replace_scatter(std::move(scatter));
  return model;
}

Model Model::copy(int copy) const {
  const int count = copy_size();
  Sample sample{{variables_.begin(), variables_.begin() + count},
                static_cast<std::int64_t>(copy_freedom(copy)),
                false,
                {},
                {},
                Matrix(count, count)};
  std::vector<double> scale(count);
  for (int u = 0; u < count; ++u) {
    scale[u] = prior_.scale(u, u);
    for (int v = 0; v < count; ++v) {
      sample.scatter(u, v) =
          posterior_.scale(copy * count + u, copy * count + v) - prior_.scale(u, v);
    }
  }
  return {sample, {prior_.delta, Scale(std::move(scale))}};
}

bool Model::lacks_units(int v) const {
  return std::ranges::binary_search(without_units_, v % copy_size());
}

void Model::replace_scatter(Matrix scatter) {
  for (int i = 0; i < size(); ++i) {
    for (int j = 0; j < size(); ++j) scatter(i, j) += prior_.scale(i, j);
  }
  posterior_ = {prior_.delta + degrees_of_freedom_, Scale(std::move(scatter))};
}

double Model::log_density_offset() const {
  return -0.5 * degrees_of_freedom_ * copy_size() * std::log(2.0 * std::numbers::pi);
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
