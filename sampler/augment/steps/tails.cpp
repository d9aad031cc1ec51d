#include "sampler/augment/steps/tails.hpp"

#include <algorithm>
#include <cmath>

#include "core/numeric/exponential.hpp"
#include "core/numeric/logarithms.hpp"
#include "sampler/augment/laws/slice_step.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {
namespace {

// The log likelihood of the innovations, as far as it depends on the degrees of freedom and on a
// factor on K.
class StudentLikelihood {
 public:
  StudentLikelihood(const RowTable& table, const std::vector<double>& distances)
      : table_(table), distances_(distances) {
    for (const RowGroup& group : table.groups) worth_ += group.worth;
  }

  double worth() const { return worth_; }

  double operator()(double log_freedom, double log_factor) const {
    const double freedom = std::exp(log_freedom);
    const double shape = 0.5 * (freedom + table_.size);
    const double slope = std::exp(log_factor) / freedom;
    return worth_ * (log_gamma(shape) - log_gamma(0.5 * freedom) +
                     0.5 * table_.size * (log_factor - log_freedom)) -
           shape * weighted_sum_of_logs(table_, [&](int t) { return 1.0 + slope * distances_[t]; });
  }

 private:
  const RowTable& table_;
  const std::vector<double>& distances_;
  double worth_ = 0.0;
};

}  // namespace

void redraw_tails(const RowTable& table, ConstView innovations, Scalings* scalings,
                  SeriesLaws& laws, RowUnknowns& unknowns, Random& random) {
  const std::vector<double> distances = squared_distances(table, innovations, laws);
  const StudentLikelihood likelihood(table, distances);
  const auto of_freedom = [&](double log_freedom) {
    const bool is_allowed = log_freedom > 0.0 && log_freedom < most_log_freedom;
    return is_allowed ? likelihood(log_freedom, 0.0) : impossible;
  };
  unknowns.log_freedom = slice_step(unknowns.log_freedom, 0.5, of_freedom, random);

  double factor = 1.0;
  if (scalings != nullptr) {
    // The factor is on each variable, so K gains its square. So does the jitter's penalty.
    ScalingLaw law = scalings->law(scalings->all());
    for (int j = 0; j < table.series_count(); ++j) {
      for (int v = 0; v < table.size; ++v) {
        law.by_square -=
            0.5 * table.series[j].worth * table.priors.jitter[v] * laws.precisions[j][v][v];
      }
    }
    const auto of_factor = [&](double log_root) {
      return law(log_root) + likelihood(unknowns.log_freedom, 2.0 * log_root);
    };
    const double root =
        portable_exp(slice_step(0.0, 1.0 / std::sqrt(likelihood.worth()), of_factor, random));
    scalings->apply(scalings->all(), root);
    factor = root * root;
    multiply_by(laws.precisions.all(), factor);
  }

  const double freedom = portable_exp(unknowns.log_freedom);
  for (int t = 0; t < table.rows(); ++t) {
    if (table.is_first[t] != 0) continue;
    unknowns.weights[t] = 2.0 * standard_gamma(0.5 * (freedom + table.size), random) /
                          (freedom + factor * distances[t]);
  }
}

}  // namespace cerise
