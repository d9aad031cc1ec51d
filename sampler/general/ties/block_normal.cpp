#include "sampler/general/ties/block_normal.hpp"

#include <cmath>
#include <numbers>

#include "core/numeric/logarithms.hpp"
#include "sampler/target/kernel.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {

double BlockNormal::confine(const Pattern& pattern) {
  const int size = static_cast<int>(pattern.size());
  color_.resize(size);
  firsts_.clear();
  for (int e = 0; e < size; ++e) {
    color_[e] = pattern[e] == e  ? static_cast<int>(firsts_.size())
                : pattern[e] < 0 ? -1
                                 : color_[pattern[e]];
    if (pattern[e] == e) firsts_.push_back(e);
  }
  const int colors = static_cast<int>(firsts_.size());
  lower_.assign(firsts_.size() * colors, 0.0);
  whitened_.assign(colors, 0.0);
  for (int e = 0; e < size; ++e) {
    if (color_[e] < 0) continue;
    whitened_[color_[e]] += linear[e];
    for (int f = 0; f < size; ++f) {
      if (color_[f] >= 0) lower(color_[e], color_[f]) += precision[e * size + f];
    }
  }
  LogProduct diagonal;
  double squares = 0.0;
  for (int i = 0; i < colors; ++i) {
    for (int j = 0; j <= i; ++j) {
      double sum = lower(i, j);
      for (int k = 0; k < j; ++k) sum -= lower(i, k) * lower(j, k);
      if (j == i && !(sum > 0.0)) return impossible;
      lower(i, j) = j == i ? std::sqrt(sum) : sum / lower(j, j);
    }
    for (int k = 0; k < i; ++k) whitened_[i] -= lower(i, k) * whitened_[k];
    whitened_[i] /= lower(i, i);
    squares += whitened_[i] * whitened_[i];
    diagonal.multiply(lower(i, i));
  }
  log_peak_ = diagonal.log() - 0.5 * colors * std::log(2.0 * std::numbers::pi);
  double log_integral = 0.5 * squares - log_peak_;
  for (std::size_t e = 0; e < log_units.size(); ++e)
    log_integral += color_[e] < 0 ? 0.0 : log_units[e];
  return log_integral;
}

double BlockNormal::draw(Random& random, std::vector<double>& entries) {
  const int colors = static_cast<int>(firsts_.size());
  values_.resize(colors);
  double squares = 0.0;
  for (int i = colors - 1; i >= 0; --i) {
    const double noise = standard_normal(random);
    squares += noise * noise;
    double sum = whitened_[i] + noise;
    for (int k = i + 1; k < colors; ++k) sum -= lower(k, i) * values_[k];
    values_[i] = sum / lower(i, i);
  }
  entries.resize(color_.size());
  for (std::size_t e = 0; e < color_.size(); ++e)
    entries[e] = color_[e] < 0 ? 0.0 : values_[color_[e]];
  return log_peak_ - 0.5 * squares;
}

double BlockNormal::log_density(const std::vector<double>& entries) const {
  const int colors = static_cast<int>(firsts_.size());
  double squares = 0.0;
  for (int i = 0; i < colors; ++i) {
    double noise = -whitened_[i];
    for (int k = i; k < colors; ++k) noise += lower(k, i) * entries[firsts_[k]];
    squares += noise * noise;
  }
  return log_peak_ - 0.5 * squares;
}

}  // namespace cerise
