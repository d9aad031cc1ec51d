#include "sampler/augment/subjects/departures.hpp"

#include <algorithm>
#include <cmath>

#include "core/numeric/exponential.hpp"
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
  DepartureSteps(const std::vector<Series>& series, const DepartureShape& shape,
                 Departures& departures, Random& random)
      : count_(static_cast<int>(series.size())),
        units_(shape.units),
        departures_(departures),
        random_(random),
        prior_(series, shape, departures, random),
        row_(count_, units_.columns),
        ratios_(count_),
        change_(units_.rows, units_.columns) {}

  void run(DepartureLikelihood& likelihood) {
    rescale_all(likelihood);
    rescale_a_direction(likelihood);
    for (int a = 0; a < units_.rows; ++a) {
      likelihood.open_row(a, row_);
      std::ranges::fill(ratios_, 1.0);
      for (int v = 0; v < units_.columns; ++v) {
        if (units_[a][v] == 0.0) continue;
        prior_.open(a, v);
        for (int j = 0; j < count_; ++j) redraw_value(j, a, v);
        rescale_entry(a, v);
        prior_.redraw_spread();
      }
      likelihood.close_row(a);
    }
    prior_.redraw_shared();
  }

 private:
  double& value(int j, int a, int v) { return departures_.values[j][a][v]; }

  void shift(int j, int a, int v, double change) {
    value(j, a, v) += change;
    ratios_[j] += row_.cofactors[j][v] * change;
    add_multiple(row_.gradients[j], -row_.weights[j] * change, (*row_.curvatures)[j][v],
                 units_.columns);
  }

  // The proposal is the exact law but for the curvature of the determinant, which is slight.
  void redraw_value(int j, int a, int v) {
    const DeparturePrior::Law prior = prior_.law(j);
    const double power = row_.powers[j];
    const double slope = row_.gradients[j][v] + prior.slope;
    const double curvature = row_.weights[j] * (*row_.curvatures)[j][v][v] + prior.curvature;
    const double deviation = 1.0 / std::sqrt(curvature);
    const double cofactor = row_.cofactors[j][v] / ratios_[j];
    const double noise = standard_normal(random_);
    const double change = ((slope + power * cofactor) * deviation + noise) * deviation;
    if (power > 0.0) {
      const double back = (slope + power * cofactor / (1.0 + cofactor * change)) * deviation;
      const double log_ratio = power * log_size_of_sum_with_one(cofactor * change) +
                               change * (slope - 0.5 * curvature * change) +
                               0.5 * (noise * noise - back * back);
      if (!passes_test(log_ratio, random_)) return;
    }
    shift(j, a, v, change);
    prior_.notice_change(j, change);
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
        growth * (slope - 0.5 * curvature * growth) +
        prior_.log_prior_of_spread(log_spread + step) - prior_.log_prior_of_spread(log_spread) +
        0.5 * std::log(back / forth) -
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

  // Proposes to multiply a part of each series' departures, which `write_part` puts in change_, by
  // exp(step). Returns whether it has done so.
  template <class WritePart>
  bool rescale_parts(DepartureLikelihood& likelihood, double step, double log_prior_ratio,
                     const WritePart& write_part) {
    const double growth = portable_exp(step) - 1.0;
    const auto change_of = [&](int j) -> ConstView {
      write_part(j);
      multiply_by(change_, growth);
      return change_;
    };
    double log_ratio = log_prior_ratio;
    for (int j = 0; j < count_; ++j) log_ratio += likelihood.gain_of_change(j, change_of(j));
    if (!passes_test(log_ratio, random_)) return false;
    for (int j = 0; j < count_; ++j) add_multiple(departures_.values[j], 1.0, change_of(j));
    return true;
  }

  double step_of_any_size() {
    const double size = portable_exp(-log_range_of_steps * random_.uniform());
    return size * standard_normal(random_);
  }

  // The same as rescale_entry(), for all entries and their level.
  void rescale_all(DepartureLikelihood& likelihood) {
    const double step = step_of_any_size();
    const double distance = departures_.level - subject_priors::level_mean;
    const double log_prior_ratio =
        -subject_priors::level_precision * step * (distance + 0.5 * step);
    const auto write_all = [&](int j) { set_copy(change_, departures_.values[j]); };
    if (!rescale_parts(likelihood, step, log_prior_ratio, write_all)) return;
    departures_.level += step;
    prior_.for_entries([&](int a, int v) { departures_.log_spreads[a][v] += step; });
    prior_.notice_spreads();
  }

  // And for one direction and its stretch.
  void rescale_a_direction(DepartureLikelihood& likelihood) {
    if (departures_.log_stretches.empty()) return;
    const int k = random_.index(static_cast<int>(departures_.log_stretches.size()));
    const double step = step_of_any_size();
    const double now = departures_.log_stretches[k];
    const double log_prior_ratio = DeparturePrior::log_prior_of_stretch(now + step) -
                                   DeparturePrior::log_prior_of_stretch(now);
    const auto write_part = [&](int j) { prior_.write_part(change_, j, k); };
    if (rescale_parts(likelihood, step, log_prior_ratio, write_part)) prior_.stretch(k, step);
  }

  int count_;
  ConstView units_;
  Departures& departures_;
  Random& random_;
  DeparturePrior prior_;
  RowLikelihood row_;
  std::vector<double> ratios_;  // of each series' determinant, since the row was opened
  DenseMatrix change_;
};

}  // namespace

void redraw_departures(const std::vector<Series>& series, const DepartureShape& shape,
                       DepartureLikelihood& likelihood, Departures& departures, Random& random) {
  DepartureSteps(series, shape, departures, random).run(likelihood);
}

}  // namespace cerise
