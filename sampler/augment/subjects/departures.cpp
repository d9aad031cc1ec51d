#include "sampler/augment/subjects/departures.hpp"

#include <algorithm>
#include <cmath>

#include "core/numeric/exponential.hpp"
#include "sampler/augment/laws/slice_step.hpp"
#include "sampler/augment/subjects/pairing.hpp"
#include "sampler/augment/subjects/subject_priors.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {
namespace {

// The logarithm of a factor on all departures is proposed in steps from exp(-6) to 1, since the
// best size depends on how much the series say.
constexpr double log_range_of_steps = 6.0;
constexpr double step_in_deviations = 1.8;

double log_size_of_sum_with_one(double x) { return std::log(std::abs(1.0 + x)); }

class DepartureSteps {
 public:
  DepartureSteps(const std::vector<Series>& series, ConstView units, Departures& departures,
                 Random& random)
      : series_(series),
        count_(static_cast<int>(series.size())),
        units_(units),
        departures_(departures),
        random_(random),
        pairing_(series, departures.pairing),
        row_(count_, units.columns),
        ratios_(count_),
        precisions_(units.columns) {}

  void run(DepartureLikelihood& likelihood) {
    rescale_all(likelihood);
    for (int a = 0; a < units_.rows; ++a) {
      likelihood.open_row(a, row_);
      std::ranges::fill(ratios_, 1.0);
      for (int v = 0; v < units_.columns; ++v) {
        precisions_[v] = units_[a][v] == 0.0 ? 0.0 : precision_of(a, v);
      }
      for (int j = 0; j < count_; ++j) redraw_values(j, a);
      for (int v = 0; v < units_.columns; ++v) {
        if (units_[a][v] == 0.0) continue;
        rescale_entry(a, v);
        redraw_spread(a, v);
      }
      likelihood.close_row(a);
    }
    redraw_level();
    redraw_pairing();
  }

 private:
  double& value(int j, int a, int v) { return departures_.values[j][a][v]; }

  double precision_of(int a, int v) const {
    return portable_exp(-2.0 * departures_.log_spreads[a][v]) / (units_[a][v] * units_[a][v]);
  }

  template <class Visit>
  void for_log_spreads(Visit visit) {
    for (int a = 0; a < units_.rows; ++a) {
      for (int v = 0; v < units_.columns; ++v) {
        if (units_[a][v] != 0.0) visit(departures_.log_spreads[a][v]);
      }
    }
  }

  double log_prior_of_spread(double log_spread) const {
    const double distance = log_spread - departures_.level;
    return -0.5 * departures_.concentration * distance * distance;
  }

  void shift(int j, int a, int v, double change) {
    value(j, a, v) += change;
    ratios_[j] += row_.cofactors[j][v] * change;
    add_multiple(row_.gradients[j], -row_.weights[j] * change, (*row_.curvatures)[j][v],
                 units_.columns);
  }

  // Each proposal is the exact law but for the curvature of the determinant, which is slight.
  void redraw_values(int j, int a) {
    const ConstView curvatures = (*row_.curvatures)[j];
    const double power = row_.powers[j];
    for (int v = 0; v < units_.columns; ++v) {
      if (precisions_[v] == 0.0) continue;
      const auto value_of = [&](int other) { return value(other, a, v); };
      const double slope = row_.gradients[j][v] - precisions_[v] * pairing_.whitened(j, value_of);
      const double curvature =
          row_.weights[j] * curvatures[v][v] + precisions_[v] * pairing_.precision(j);
      const double deviation = 1.0 / std::sqrt(curvature);
      const double cofactor = row_.cofactors[j][v] / ratios_[j];
      const double noise = standard_normal(random_);
      const double change = ((slope + power * cofactor) * deviation + noise) * deviation;
      if (power > 0.0) {
        const double back = (slope + power * cofactor / (1.0 + cofactor * change)) * deviation;
        const double log_ratio = power * log_size_of_sum_with_one(cofactor * change) +
                                 change * (slope - 0.5 * curvature * change) +
                                 0.5 * (noise * noise - back * back);
        if (!passes_test(log_ratio, random_)) continue;
      }
      shift(j, a, v, change);
    }
  }

  // Multiplies one entry of all series, and its spread, by a factor.
  void rescale_entry(int a, int v) {
    double slope = 0.0;
    double curvature = 0.0;
    for (int j = 0; j < count_; ++j) {
      const double x = value(j, a, v);
      slope += x * row_.gradients[j][v];
      curvature += x * x * row_.weights[j] * (*row_.curvatures)[j][v][v];
    }
    const double forth = departures_.concentration + curvature;
    const double step = step_in_deviations * standard_normal(random_) / std::sqrt(forth);
    const double growth = portable_exp(step) - 1.0;
    const double back = departures_.concentration + curvature * (1.0 + growth) * (1.0 + growth);
    double& log_spread = departures_.log_spreads[a][v];
    double log_ratio =
        growth * (slope - 0.5 * curvature * growth) + log_prior_of_spread(log_spread + step) -
        log_prior_of_spread(log_spread) + 0.5 * std::log(back / forth) -
        0.5 * step * step * (back - forth) / (step_in_deviations * step_in_deviations);
    for (int j = 0; j < count_; ++j) {
      if (row_.powers[j] == 0.0) continue;
      log_ratio += row_.powers[j] * log_size_of_sum_with_one(growth * value(j, a, v) *
                                                             row_.cofactors[j][v] / ratios_[j]);
    }
    if (!passes_test(log_ratio, random_)) return;
    log_spread += step;
    for (int j = 0; j < count_; ++j) shift(j, a, v, growth * value(j, a, v));
  }

  void redraw_spread(int a, int v) {
    const auto value_of = [&](int j) { return value(j, a, v); };
    double squares = 0.0;
    for (int j = 0; j < count_; ++j) squares += value_of(j) * pairing_.whitened(j, value_of);
    squares /= units_[a][v] * units_[a][v];
    const auto log_density = [&](double x) {
      return log_prior_of_spread(x) - count_ * x - 0.5 * squares * std::exp(-2.0 * x);
    };
    double& log_spread = departures_.log_spreads[a][v];
    log_spread = slice_step(log_spread, 2.0 / std::sqrt(count_), log_density, random_);
  }

  // The same as rescale_entry(), for all entries and their level.
  void rescale_all(DepartureLikelihood& likelihood) {
    const double size = portable_exp(-log_range_of_steps * random_.uniform());
    const double step = size * standard_normal(random_);
    const double factor = portable_exp(step);
    const double distance = departures_.level - subject_priors::level_mean;
    const double log_ratio = likelihood.gain_of_factor(factor) -
                             subject_priors::level_precision * step * (distance + 0.5 * step);
    if (!passes_test(log_ratio, random_)) return;
    multiply_by(departures_.values.all(), factor);
    departures_.level += step;
    for_log_spreads([&](double& log_spread) { log_spread += step; });
  }

  void redraw_level() {
    double precision = subject_priors::level_precision;
    double linear = precision * subject_priors::level_mean;
    for_log_spreads([&](double log_spread) {
      precision += departures_.concentration;
      linear += departures_.concentration * log_spread;
    });
    departures_.level = linear / precision + standard_normal(random_) / std::sqrt(precision);
    double shape = subject_priors::concentration_shape;
    double rate = subject_priors::concentration_rate;
    for_log_spreads([&](double log_spread) {
      shape += 0.5;
      rate += 0.5 * (log_spread - departures_.level) * (log_spread - departures_.level);
    });
    departures_.concentration = standard_gamma(shape, random_) / rate;
  }

  void redraw_pairing() {
    DenseMatrix precisions(units_.rows, units_.columns);
    double entries = 0.0;
    for (int a = 0; a < units_.rows; ++a) {
      for (int v = 0; v < units_.columns; ++v) {
        if (units_[a][v] == 0.0) continue;
        precisions[a][v] = precision_of(a, v);
        ++entries;
      }
    }
    const auto product = [&](int j, int other) {
      double sum = 0.0;
      for (int a = 0; a < units_.rows; ++a) {
        for (int v = 0; v < units_.columns; ++v) {
          sum += precisions[a][v] * value(j, a, v) * value(other, a, v);
        }
      }
      return sum;
    };
    departures_.pairing = Pairing::redrawn(series_, departures_.pairing, entries, product, random_);
  }

  const std::vector<Series>& series_;
  int count_;
  ConstView units_;
  Departures& departures_;
  Random& random_;
  Pairing pairing_;
  RowLikelihood row_;
  std::vector<double> ratios_;      // of each series' determinant, since the row was opened
  std::vector<double> precisions_;  // of the prior on the open row
};

}  // namespace

void redraw_departures(const std::vector<Series>& series, ConstView units,
                       DepartureLikelihood& likelihood, Departures& departures, Random& random) {
  DepartureSteps(series, units, departures, random).run(likelihood);
}

}  // namespace cerise
