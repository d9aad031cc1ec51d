#include "sampler/augment/subjects/departure_prior.hpp"

#include <cmath>

#include "core/numeric/exponential.hpp"
#include "sampler/augment/laws/slice_step.hpp"
#include "sampler/augment/subjects/subject_priors.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {

DeparturePrior::DeparturePrior(const std::vector<Series>& series, const DepartureShape& shape,
                               Departures& departures, Random& random)
    : series_(series),
      count_(static_cast<int>(series.size())),
      directions_(shape.directions.columns),
      shape_(shape),
      departures_(departures),
      random_(random),
      pairing_(series, departures.pairing),
      reciprocals_(shape.units.rows, shape.units.columns),
      lengths_(count_, directions_),
      reliefs_(directions_) {
  notice_spreads();
  for (int k = 0; k < directions_; ++k) notice_stretch(k);
  for (int j = 0; j < count_ && directions_ > 0; ++j) {
    for_entries([&](int a, int v) {
      add_multiple(lengths_[j], standardized(j, a, v), loadings(a, v), directions_);
    });
  }
}

void DeparturePrior::notice_spread(int a, int v) {
  reciprocals_[a][v] = portable_exp(-departures_.log_spreads[a][v]) / shape_.units[a][v];
}

void DeparturePrior::notice_spreads() {
  for_entries([&](int a, int v) { notice_spread(a, v); });
}

void DeparturePrior::notice_stretch(int k) {
  reliefs_[k] = 1.0 - portable_exp(-2.0 * departures_.log_stretches[k]);
}

double DeparturePrior::log_prior_of_spread(double log_spread) const {
  const double distance = log_spread - departures_.level;
  return -0.5 * departures_.concentration * distance * distance;
}

double DeparturePrior::log_prior_of_stretch(double log_stretch) {
  const double distance = log_stretch - subject_priors::log_stretch_mean;
  return -0.5 * subject_priors::log_stretch_precision * distance * distance;
}

void DeparturePrior::open(int a, int v) {
  a_ = a;
  v_ = v;
  own_precision_ = 1.0;
  for (int k = 0; k < directions_; ++k) {
    own_precision_ -= reliefs_[k] * loadings(a, v)[k] * loadings(a, v)[k];
  }
}

double DeparturePrior::pull(int j) const {
  double sum = standardized(j, a_, v_);
  for (int k = 0; k < directions_; ++k) sum -= reliefs_[k] * loadings(a_, v_)[k] * lengths_[j][k];
  return sum;
}

DeparturePrior::Law DeparturePrior::law(int j) const {
  const double reciprocal = reciprocals_[a_][v_];
  return {-reciprocal * pairing_.whitened(j, [&](int other) { return pull(other); }),
          reciprocal * reciprocal * own_precision_ * pairing_.precision(j)};
}

void DeparturePrior::notice_change(int j, double change) {
  add_multiple(lengths_[j], change * reciprocals_[a_][v_], loadings(a_, v_), directions_);
}

// The departures stay as they are, so each z of the entry grows by a common share.
void DeparturePrior::redraw_spread() {
  notice_spread(a_, v_);
  const auto value_of = [&](int j) { return standardized(j, a_, v_); };
  double slope = 0.0;
  double curvature = 0.0;
  for (int j = 0; j < count_; ++j) {
    const double whitened = pairing_.whitened(j, value_of);
    slope -= whitened * pull(j);
    curvature += whitened * own_precision_ * value_of(j);
  }
  double& log_spread = departures_.log_spreads[a_][v_];
  const auto log_density = [&](double step) {
    const double growth = std::exp(-step) - 1.0;
    return log_prior_of_spread(log_spread + step) - count_ * step +
           growth * (slope - 0.5 * curvature * growth);
  };
  const double step = slice_step(0.0, 2.0 / std::sqrt(count_), log_density, random_);
  const double growth = portable_exp(-step) - 1.0;
  for (int j = 0; j < count_; ++j) notice_change(j, growth * departures_.values[j][a_][v_]);
  log_spread += step;
  notice_spread(a_, v_);
}

void DeparturePrior::write_part(MatrixView out, int j, int k) const {
  for_entries(
      [&](int a, int v) { out[a][v] = lengths_[j][k] * loadings(a, v)[k] / reciprocals_[a][v]; });
}

void DeparturePrior::stretch(int k, double log_factor) {
  const double factor = portable_exp(log_factor);
  for (int j = 0; j < count_; ++j) lengths_[j][k] *= factor;
  departures_.log_stretches[k] += log_factor;
  notice_stretch(k);
}

void DeparturePrior::redraw_shared() {
  redraw_level();
  for (int k = 0; k < directions_; ++k) redraw_stretch(k);
  redraw_pairing();
}

void DeparturePrior::redraw_level() {
  double precision = subject_priors::level_precision;
  double linear = precision * subject_priors::level_mean;
  for_entries([&](int a, int v) {
    precision += departures_.concentration;
    linear += departures_.concentration * departures_.log_spreads[a][v];
  });
  departures_.level = linear / precision + standard_normal(random_) / std::sqrt(precision);
  double shape = subject_priors::concentration_shape;
  double rate = subject_priors::concentration_rate;
  for_entries([&](int a, int v) {
    const double distance = departures_.log_spreads[a][v] - departures_.level;
    shape += 0.5;
    rate += 0.5 * distance * distance;
  });
  departures_.concentration = standard_gamma(shape, random_) / rate;
}

void DeparturePrior::redraw_stretch(int k) {
  const auto length_of = [&](int j) { return lengths_[j][k]; };
  double squares = 0.0;
  for (int j = 0; j < count_; ++j) squares += length_of(j) * pairing_.whitened(j, length_of);
  const auto log_density = [&](double x) {
    return log_prior_of_stretch(x) - count_ * x - 0.5 * squares * std::exp(-2.0 * x);
  };
  double& log_stretch = departures_.log_stretches[k];
  log_stretch = slice_step(log_stretch, 2.0 / std::sqrt(count_), log_density, random_);
  notice_stretch(k);
}

void DeparturePrior::redraw_pairing() {
  double entries = 0.0;
  for_entries([&](int /*a*/, int /*v*/) { ++entries; });
  const auto product = [&](int j, int other) {
    double sum = 0.0;
    for_entries([&](int a, int v) { sum += standardized(j, a, v) * standardized(other, a, v); });
    for (int k = 0; k < directions_; ++k) sum -= reliefs_[k] * lengths_[j][k] * lengths_[other][k];
    return sum;
  };
  departures_.pairing = Pairing::redrawn(series_, departures_.pairing, entries, product, random_);
}

}  // namespace cerise
