#include "core/model/any_graph/precision.hpp"

#include <algorithm>
#include <cmath>

namespace cerise {

Statistics::Statistics(const Wishart& posterior)
    : nu(posterior.delta), scatter(posterior.scale.padded()) {}

Statistics::Statistics(const Model& model) : Statistics(model.posterior()) {
  const GroupLayout& layout = model.layout();
  if (!layout.has_groups()) return;
  const int size = layout.variables();
  for (int group = 0; group < layout.groups(); ++group) {
    nus.insert(nus.end(), size, model.prior().delta + model.group_freedom(group));
  }
  for (int first = 0; first < size; ++first) {
    if (!model.lacks_units(first)) continue;
    units.resize(model.size(), 1.0);
    double squares = 0.0;
    for (const int v : layout.places_of(first)) squares += scatter[v][v];
    for (const int v : layout.places_of(first)) units[v] = std::sqrt(squares / nu);
  }
}

void Statistics::take_units(int size) {
  units.resize(size);
  for (int v = 0; v < size; ++v) units[v] = std::sqrt(scatter[v][v] / nu);
}

// The inverse of a block takes the place of its factor.
bool Precision::invert_blocks(PaddedMatrix& factor, PaddedMatrix& work) {
  const int size = size_ / static_cast<int>(of_blocks_.size());
  factor.reset(size, size_);
  log_determinant = 0.0;
  for (int first = 0; first < size_; first += size) {
    for (int u = 0; u < size; ++u) std::copy_n(entries[first + u] + first, size, factor[u]);
    if (!factor_upper(factor, size)) return false;
    log_determinant += of_blocks_[first / size] = log_determinant_from(factor, size);
    invert_from(factor, size, factor, work);
    for (int u = 0; u < size; ++u) std::copy_n(factor[u], size, covariance[first + u] + first);
  }
  return true;
}

bool Precision::invert(PaddedMatrix& factor, PaddedMatrix& work) {
  if (!of_blocks_.empty()) return invert_blocks(factor, work);
  factor = entries;
  if (!factor_upper(factor, size_)) return false;
  log_determinant = log_determinant_from(factor, size_);
  invert_from(factor, size_, covariance, work);
  return true;
}

double Precision::log_density(const Statistics& statistics) const {
  double trace = 0.0;
  const int block = size_ / std::max(1, static_cast<int>(of_blocks_.size()));
  for (int u = 0; u < size_; ++u) {
    const int first = u - u % block;
    const int begin = first - first % lane_block;
    trace += lanes().dot(entries[u] + begin, statistics.scatter[u] + begin,
                         padded(first + block) - begin);
  }
  if (of_blocks_.empty()) return 0.5 * ((statistics.nu - 2.0) * log_determinant - trace);
  const auto copies = static_cast<int>(of_blocks_.size());
  double sum = -trace;
  for (int copy = 0; copy < copies; ++copy) {
    sum += (statistics.nu_at(copy * (size_ / copies)) - 2.0) * of_blocks_[copy];
  }
  return 0.5 * sum;
}

}  // namespace cerise
