#include "sampler/general/ties/block_normal.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/numeric/small_cholesky.hpp"
#include "sampler/target/kernel.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {

void BlockNormal::forget() {
  const std::size_t size = linear.size();
  factored_ = 0;
  color_.resize(size);
  lower_.resize(size * size);
  whitened_.resize(size);
  sums_.resize(size + 1);
}

bool BlockNormal::add_row(int color) {
  const int size = static_cast<int>(color_.size());
  double* row = &lower_[color * color_.size()];
  std::fill_n(row, color + 1, 0.0);
  double term = 0.0;
  for (int e = firsts_[color]; e < size; ++e) {
    if (color_[e] != color) continue;
    term += linear[e];
    for (int f = 0; f < size; ++f) {
      if (color_[f] >= 0 && color_[f] <= color) row[color_[f]] += precision[e * size + f];
    }
  }
  if (!(eliminate_row(lower_.data(), size, color) > 0.0)) return false;
  for (int k = 0; k < color; ++k) term -= row[k] * whitened_[k];
  whitened_[color] = term /= row[color];
  sums_[color + 1] = {sums_[color].squares + term * term,
                      sums_[color].log_diagonal + std::log(row[color])};
  return true;
}

double BlockNormal::log_peak() const {
  return sums_[factored_].log_diagonal - 0.5 * factored_ * std::log(2.0 * std::numbers::pi);
}

double BlockNormal::confine(const Pattern& pattern) {
  firsts_.clear();
  for (int e = 0; e < std::ssize(pattern); ++e) {
    const int color = pattern[e] == e  ? static_cast<int>(firsts_.size())
                      : pattern[e] < 0 ? -1
                                       : color_[pattern[e]];
    if (pattern[e] == e) firsts_.push_back(e);
    if (color == color_[e]) continue;
    for (const int changed : {color, color_[e]}) {
      if (changed >= 0) factored_ = std::min(factored_, changed);
    }
    color_[e] = color;
  }
  for (; factored_ < std::ssize(firsts_); ++factored_) {
    if (!add_row(factored_)) return impossible;
  }
  double log_integral = 0.5 * sums_[factored_].squares - log_peak();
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
  return log_peak() - 0.5 * squares;
}

double BlockNormal::log_density(const std::vector<double>& entries) const {
  const int colors = static_cast<int>(firsts_.size());
  double squares = 0.0;
  for (int i = 0; i < colors; ++i) {
    double noise = -whitened_[i];
    for (int k = i; k < colors; ++k) noise += lower(k, i) * entries[firsts_[k]];
    squares += noise * noise;
  }
  return log_peak() - 0.5 * squares;
}

}  // namespace cerise
