// Each subject's arrows depart from those of its group, also where the group has none.
#include <cmath>

#include "core/numeric/exponential.hpp"
#include "sampler/augment/lags/arrow_counts.hpp"
#include "sampler/augment/lags/arrows.hpp"
#include "sampler/augment/laws/slice_step.hpp"
#include "sampler/augment/subjects/departures.hpp"
#include "sampler/augment/subjects/pairing.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {
namespace {

class ArrowLikelihood final : public DepartureLikelihood {
 public:
  ArrowLikelihood(const RowTable& table, const Moments& moments, SeriesLaws& laws,
                  const RowUnknowns& unknowns)
      : table_(table),
        moments_(moments),
        laws_(laws),
        unknowns_(unknowns),
        row_(1, table.size),
        halfway_(table.predictors(), table.size),
        unexplained_(halfway_),
        weighted_(halfway_) {}

  double gain_of_change(int j, ConstView change) override {
    set_copy(halfway_, unknowns_.groups[table_.series[j].group].arrows);
    add_multiple(halfway_, 1.0, unknowns_.own_arrows.values[j]);
    add_multiple(halfway_, 0.5, change);
    set_copy(unexplained_, moments_.xy[j]);
    subtract_product(unexplained_, moments_.xx[j], halfway_);
    set_product(weighted_, change, laws_.precisions[j]);
    return inner_product_of(weighted_, unexplained_);
  }

  void open_row(int a, RowLikelihood& likelihood) override {
    if (a == 0) laws_.follow_arrows(unknowns_);
    likelihood.curvatures = &laws_.precisions;
    for (int j = 0; j < table_.series_count(); ++j) {
      set_copy(row_, moments_.xy[j].row(a));
      subtract_product(row_, moments_.xx[j].row(a), laws_.arrows[j]);
      set_product(likelihood.gradients.view().row(j), row_, laws_.precisions[j]);
      likelihood.weights[j] = moments_.xx[j][a][a];
    }
  }

  void close_row(int a) override {
    for (int j = 0; j < table_.series_count(); ++j) {
      const double* shared = unknowns_.groups[table_.series[j].group].arrows[a];
      const double* own = unknowns_.own_arrows.values[j][a];
      for (int v = 0; v < table_.size; ++v) laws_.arrows[j][a][v] = shared[v] + own[v];
    }
  }

 private:
  const RowTable& table_;
  const Moments& moments_;
  SeriesLaws& laws_;
  const RowUnknowns& unknowns_;
  DenseMatrix row_, halfway_, unexplained_, weighted_;
};

// With the subjects' own arrows as they are, the group's is their mean.
void redraw_mean_arrow(const RowTable& table, int g, int a, int v, const Pairing& pairing,
                       ArrowCounts& counts, RowUnknowns& unknowns, Random& random) {
  const RowGroup& group = table.groups[g];
  Departures& departures = unknowns.own_arrows;
  const auto value_of = [&](int j) { return departures.values[j][a][v]; };
  double& arrow = unknowns.groups[g].arrows[a][v];
  double subjects = 0.0;
  double sum = 0.0;
  for (int j = group.first_series; j < group.end_series; ++j) {
    subjects += pairing.precision(j);
    sum += pairing.whitened(j, value_of) + pairing.precision(j) * arrow;
  }
  const double width = table.priors.arrow_widths[a][v];
  const double ratio =
      width / (table.priors.arrow_units[a][v] * portable_exp(departures.log_spreads[a][v]));
  const double precision = 1.0 + subjects * ratio * ratio;
  const double linear = sum / width * ratio * ratio;
  const double log_bayes_factor = 0.5 * (linear * linear / precision - std::log(precision));
  const int kind = counts.kind_of(a, v);
  bool is_there = arrow != 0.0;
  const double log_odds = log_bayes_factor + counts.log_odds(kind, is_there);
  if (passes_test(is_there ? -log_odds : log_odds, random)) {
    counts.flip(kind, is_there);
    is_there = !is_there;
  }
  double drawn = 0.0;
  if (is_there) {
    drawn = width * (linear / precision + standard_normal(random) / std::sqrt(precision));
  }
  for (int j = group.first_series; j < group.end_series; ++j) {
    departures.values[j][a][v] += arrow - drawn;
  }
  arrow = drawn;
}

}  // namespace

void redraw_own_arrows(const RowTable& table, const Moments& moments, SeriesLaws& laws,
                       RowUnknowns& unknowns, Random& random) {
  ArrowLikelihood likelihood(table, moments, laws, unknowns);
  redraw_departures(table.series, {table.priors.arrow_units}, likelihood, unknowns.own_arrows,
                    random);
  const Pairing pairing(table.series, unknowns.own_arrows.pairing);
  for (int g = 0; g < table.group_count(); ++g) {
    ArrowCounts counts(unknowns.groups[g].arrows);
    for (int a = 0; a < table.predictors(); ++a) {
      for (int v = 0; v < table.size; ++v) {
        redraw_mean_arrow(table, g, a, v, pairing, counts, unknowns, random);
      }
    }
  }
  laws.follow_arrows(unknowns);
}

}  // namespace cerise
