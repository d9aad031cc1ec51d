// The prior on the departures of all series, and the steps that need no likelihood.
//
// Let z be a series' departures over their standard deviations, and t its lengths along the
// directions. Its density is that of standard normals, but with each t divided by its stretch.
#pragma once

#include <vector>

#include "sampler/augment/rows/unknowns.hpp"
#include "sampler/augment/subjects/pairing.hpp"

namespace cerise {

// What is known of a matrix of departures beforehand.
struct DepartureShape {
  ConstView units;            // entries whose unit is 0 stay 0
  ConstView directions = {};  // by entry, row after row; its columns are orthonormal
};

class DeparturePrior {
 public:
  // All arguments must outlive it. It has to be told of each change to z.
  DeparturePrior(const std::vector<Series>& series, const DepartureShape& shape,
                 Departures& departures, Random& random);

  // The log density of a change d to one entry is slope d - curvature d d / 2.
  struct Law {
    double slope, curvature;
  };
  // The three that follow are about this entry.
  void open(int a, int v);
  Law law(int j) const;
  void notice_change(int j, double change);
  void redraw_spread();  // the caller may have multiplied it together with the entry

  // The part of the departures of series j that lies along direction k.
  void write_part(MatrixView out, int j, int k) const;
  // Multiplies the stretch. The caller multiplies those parts by the same factor.
  void stretch(int k, double log_factor);

  // The level of the spreads, the stretches and the pairing.
  void redraw_shared();

  double log_prior_of_spread(double log_spread) const;
  static double log_prior_of_stretch(double log_stretch);

  template <class Visit>
  void for_entries(Visit visit) const {
    for (int a = 0; a < shape_.units.rows; ++a) {
      for (int v = 0; v < shape_.units.columns; ++v) {
        if (shape_.units[a][v] != 0.0) visit(a, v);
      }
    }
  }
  // Follows the spreads of all entries.
  void notice_spreads();

 private:
  const double* loadings(int a, int v) const {
    return shape_.directions[a * shape_.units.columns + v];
  }
  double standardized(int j, int a, int v) const {
    return departures_.values[j][a][v] * reciprocals_[a][v];
  }
  // The open entry of the precision matrix of z times that of series j.
  double pull(int j) const;
  void notice_spread(int a, int v);
  void notice_stretch(int k);
  void redraw_level();
  void redraw_stretch(int k);
  void redraw_pairing();

  const std::vector<Series>& series_;
  int count_, directions_;
  DepartureShape shape_;
  Departures& departures_;
  Random& random_;
  Pairing pairing_;
  DenseMatrix reciprocals_;      // of the standard deviations
  DenseMatrix lengths_;          // t, by series
  std::vector<double> reliefs_;  // 1 - 1 / stretch^2
  int a_ = 0, v_ = 0;            // the open entry
  double own_precision_ = 1.0;   // of its z given the others
};

}  // namespace cerise
