#include "sampler/augment/subjects/own_networks.hpp"

#include <cmath>
#include <utility>

#include "cerise/error.hpp"
#include "core/numeric/exponential.hpp"
#include "sampler/augment/subjects/departures.hpp"

namespace cerise {
namespace {

// With A the identity plus the departures, and S the scatter matrix in the subject's own scales,
// the log likelihood is n log |det A| - tr(K A S A') / 2.
class NetworkLikelihood final : public DepartureLikelihood {
 public:
  NetworkLikelihood(const RowTable& table, const MatrixStack& precisions, MatrixStack scatters,
                    const RowUnknowns& unknowns)
      : table_(table),
        size_(table.size),
        precisions_(precisions),
        departures_(unknowns.own_networks.values),
        scatters_(std::move(scatters)),
        inverses_(table.series_count(), size_, size_),
        square_(size_, size_),
        left_(size_, size_),
        right_(size_, size_),
        row_(1, size_),
        before_(table.series_count(), size_) {
    for (int j = 0; j < table.series_count(); ++j) {
      for (int v = 0; v < size_; ++v) {
        multiply_variable(scatters_[j], v, portable_exp(-unknowns.own_scales.logs[j][v]));
      }
    }
  }

  double gain_of_change(int j, ConstView change) override {
    set_product(left_, precision_of(j), change);
    add_multiple(with_identity(j), 0.5, change);
    set_product(right_, square_, scatters_[j]);
    add_multiple(square_, 0.5, change);
    const double after = log_absolute_determinant(square_);
    return table_.series[j].worth * (after - log_absolute_determinant(with_identity(j))) -
           inner_product_of(left_, right_);
  }

  void open_row(int u, RowLikelihood& likelihood) override {
    likelihood.curvatures = &scatters_;
    for (int j = 0; j < table_.series_count(); ++j) {
      if (u == 0 && !std::isfinite(invert_square(inverses_[j], with_identity(j)))) {
        throw NumericalError("a subject's network is singular");
      }
      const ConstView row = precision_of(j).row(u);
      set_zero(row_);
      add_multiple(row_[0], -1.0, row[0], size_);
      subtract_product(row_, row, departures_[j]);
      set_product(likelihood.gradients.view().row(j), row_, scatters_[j]);
      for (int v = 0; v < size_; ++v) likelihood.cofactors[j][v] = inverses_[j][v][u];
      likelihood.weights[j] = row[0][u];
      likelihood.powers[j] = table_.series[j].worth;
      set_copy(before_.view().row(j), departures_[j].row(u));
    }
  }

  // The formula of Sherman and Morrison.
  void close_row(int u) override {
    for (int j = 0; j < table_.series_count() && u + 1 < size_; ++j) {
      add_multiple(before_[j], -1.0, departures_[j][u], size_);
      set_zero(row_);
      subtract_product(row_, before_.view().row(j), inverses_[j]);
      multiply_by(row_, 1.0 / (1.0 + row_[0][u]));
      for (int v = 0; v < size_; ++v) square_[0][v] = inverses_[j][v][u];
      subtract_cross_product(inverses_[j], square_.view().row(0), row_);
    }
  }

 private:
  ConstView precision_of(int j) const { return precisions_[table_.series[j].group]; }

  MatrixView with_identity(int j) {
    set_identity(square_);
    add_multiple(square_, 1.0, departures_[j]);
    return square_;
  }

  const RowTable& table_;
  int size_;
  const MatrixStack& precisions_;
  const MatrixStack& departures_;
  MatrixStack scatters_, inverses_;
  DenseMatrix square_, left_, right_, row_;
  DenseMatrix before_;  // the open row of each series, as it was
};

}  // namespace

void redraw_own_networks(const RowTable& table, const MatrixStack& precisions,
                         const MatrixStack& scatters, RowUnknowns& unknowns, Random& random) {
  NetworkLikelihood likelihood(table, precisions, scatters, unknowns);
  redraw_departures(table.series, {table.priors.network_units, table.priors.factor_directions},
                    likelihood, unknowns.own_networks, random);
}

}  // namespace cerise
