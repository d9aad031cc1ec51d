// One chain's values of all the unknowns of a RowTable, besides K.
#pragma once

#include <vector>

#include "sampler/augment/rows/row_table.hpp"

namespace cerise {

// How the series depart from their group in a matrix. Each entry is normal about 0, with a standard
// deviation of its unit times its spread. The logarithms of the spreads are normal in turn.
// Measured in those deviations, the matrix is stretched along a few given directions.
struct Departures {
  Departures() = default;
  Departures(int series, int rows, int columns, int directions = 0);

  MatrixStack values;  // by series
  DenseMatrix log_spreads;
  std::vector<double> log_stretches;  // by direction
  double level = 0.0;                 // the mean of those
  double concentration = 0.0;         // and their precision
  double pairing = 0.5;               // the correlation between the series of one subject
};

// The logarithms of each series' own standard deviations, relative to its group's.
struct OwnScales {
  DenseMatrix logs;       // by series
  DenseMatrix precision;  // of those
  DenseMatrix widths;     // one row: the diagonal of the scale matrix of its Wishart prior
  double pairing = 0.5;
};

// Those of one group.
struct GroupUnknowns {
  DenseMatrix coefficients;  // by term within subjects
  DenseMatrix arrows;        // B: by lag and variable before, and by variable after; mostly 0
  DenseMatrix first_precision;
  DenseMatrix between_coefficients;
  DenseMatrix between_precision;  // with zeros off the graph between subjects
};

struct RowUnknowns {
  // The values that a chain starts from.
  explicit RowUnknowns(const RowTable& table);

  ConstView cells_in(const RowTable& table) const {
    return table.has_latent_cells() ? cells.view() : table.cells.view();
  }
  double weight_of(int row) const { return weights.empty() ? 1.0 : weights[row]; }

  std::vector<double> packed(const RowTable& table) const;
  // Throws DamageError unless the values fit the table.
  void load(const RowTable& table, const std::vector<double>& values);

  double age = 0.0;   // the steps so far, up to the number after which all are alike
  DenseMatrix cells;  // where some are latent
  DenseMatrix means;  // by series, less its offset
  std::vector<GroupUnknowns> groups;
  // With Student's tails.
  double log_freedom = 0.0;
  std::vector<double> weights;
  // With subjects. Series j has the arrows B + its departures, and the precision M'KM, where
  // M = (I + its departures in the network) / its scales.
  Departures own_arrows;
  Departures own_networks;
  OwnScales own_scales;
};

}  // namespace cerise
