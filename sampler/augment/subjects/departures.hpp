// Steps on the departures of the series from their groups, and on their spreads. They serve both
// the networks and the arrows.
//
// A spread or a stretch is drawn twice: given the departures, which mixes well where series say
// much about those, and together with them, which mixes well where they say little (Yu and Meng
// 2011).
#pragma once

#include <vector>

#include "sampler/augment/subjects/departure_prior.hpp"

namespace cerise {

// The log likelihood of a change d to one row of the departures. For series j it is
//   gradient . d - weight d' R d / 2 + power log |1 + cofactors . d|.
struct RowLikelihood {
  RowLikelihood(int series, int columns)
      : gradients(series, columns), cofactors(series, columns), weights(series), powers(series) {}

  DenseMatrix gradients, cofactors;
  std::vector<double> weights, powers;
  const MatrixStack* curvatures = nullptr;  // R
};

class DepartureLikelihood {
 public:
  virtual ~DepartureLikelihood() = default;

  // What the log likelihood would gain if this were added to the departures of series j.
  virtual double gain_of_change(int j, ConstView change) = 0;
  // The rows are opened and closed in order, after any such change.
  virtual void open_row(int row, RowLikelihood& likelihood) = 0;
  virtual void close_row(int /*row*/) {}
};

void redraw_departures(const std::vector<Series>& series, const DepartureShape& shape,
                       DepartureLikelihood& likelihood, Departures& departures, Random& random);

}  // namespace cerise
