#include "core/algebra/model.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "cerise/error.hpp"
#include "core/data/sample.hpp"

namespace cerise {

Scale::Scale(const Matrix& full) : Scale(full, Scale(std::vector<double>(full.rows()))) {}

Scale::Scale(const Matrix& full, const Scale& added) : diagonal_(full.rows()) {
  PaddedMatrix sum(size(), size());
  for (int i = 0; i < size(); ++i) {
    for (int j = 0; j < size(); ++j) sum[i][j] = full(i, j) + added(i, j);
    diagonal_[i] = sum[i][i];
  }
  if (size() > 0) full_ = SharedMatrix(std::move(sum));
}

Matrix Scale::dense() const {
  Matrix result(size(), size());
  for (int i = 0; i < size(); ++i) {
    if (!is_diagonal()) std::copy_n(full_[i], size(), &result(i, 0));
    result(i, i) = diagonal_[i];
  }
  return result;
}

SharedMatrix Scale::padded() const {
  if (!is_diagonal()) return full_;
  PaddedMatrix result(size(), size());
  for (int i = 0; i < size(); ++i) result[i][i] = diagonal_[i];
  return SharedMatrix(std::move(result));
}

Model::Model(const Sample& sample, Wishart prior)
    : variables_(sample.variables),
      degrees_of_freedom_(sample.degrees_of_freedom()),
      layout_(sample.size()),
      group_freedoms_{degrees_of_freedom_},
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

Model Model::stacked(const Sample& sample, const Wishart& prior) {
  Model model(sample, prior);
  if (sample.groups.empty()) return model;
  model.variables_.clear();
  model.layout_ = GroupLayout(sample.size(), static_cast<int>(sample.groups.size()));
  model.group_freedoms_.clear();
  if (sample.has_ordinal()) model.without_units_ = sample.kept->ordinal;
  Matrix scatter(sample.stacked_size(), sample.stacked_size());
  std::vector<double> scale;
  scale.reserve(sample.stacked_size());
  for (const Sample& group : sample.groups) {
    model.layout_.set_block(scatter, static_cast<int>(model.group_freedoms_.size()), group.scatter);
    model.group_freedoms_.push_back(group.degrees_of_freedom());
    model.variables_.insert(model.variables_.end(), group.variables.begin(), group.variables.end());
    for (int v = 0; v < sample.size(); ++v) scale.push_back(prior.scale(v, v));
  }
  model.prior_.scale = Scale(std::move(scale));
  model.replace_scatter(scatter);
  return model;
}

Model Model::of_group(int group) const {
  const int count = layout_.variables();
  Sample sample{{variables_.begin(), variables_.begin() + count},
                static_cast<std::int64_t>(group_freedom(group)),
                false,
                {},
                {},
                Matrix(count, count)};
  sample.effective_rows = group_freedom(group);
  std::vector<double> scale(count);
  for (int u = 0; u < count; ++u) {
    scale[u] = prior_.scale(u, u);
    for (int v = 0; v < count; ++v) {
      sample.scatter(u, v) =
          posterior_.scale(layout_.place(group, u), layout_.place(group, v)) - prior_.scale(u, v);
    }
  }
  return {sample, {prior_.delta, Scale(std::move(scale))}};
}

bool Model::lacks_units(int v) const {
  return std::ranges::binary_search(without_units_, layout_.variable_at(v));
}

void Model::replace_scatter(const Matrix& scatter) {
  posterior_ = {prior_.delta + degrees_of_freedom_, Scale(scatter, prior_.scale)};
}

double Model::log_density_offset() const {
  return -0.5 * degrees_of_freedom_ * layout_.variables() * std::log(2.0 * std::numbers::pi);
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
