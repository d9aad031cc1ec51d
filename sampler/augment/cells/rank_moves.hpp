// Moves on the latent values of one ordinal variable. Given the other variables they are
// independent normals, restricted to the order of the observed values.
#pragma once

#include <vector>

#include "core/numeric/dense.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

// A level is a set of rows with one observed value.
struct Levels {
  // NaN is in no level.
  explicit Levels(const std::vector<double>& column);

  int count() const { return static_cast<int>(values.size()); }

  std::vector<double> values;  // rising
  std::vector<int> rows;       // level by level
  std::vector<int> starts;     // of each level in `rows`, and their end
};

struct LatentColumn {
  const Levels& levels;
  double* values;  // by row, padded
  const double* means;
  double variance;
  const double* weights = nullptr;  // given, each row has the variance over its weight

  double weight_of(int row) const { return weights == nullptr ? 1.0 : weights[row]; }
};

class RankMoves {
 public:
  explicit RankMoves(int rows);

  // Moves each value between the levels next to its own. Alone, this shifts the border of two
  // levels by about 1 / n, where its posterior spread is 1 / sqrt(n).
  void redraw(const LatentColumn& column, Random& random);

  // Cuts the line at the tops of some levels, stretches each piece in turn with all its values
  // while the others slide along, and then shifts the whole. Each is a Gibbs step on a group of
  // rising maps (Liu and Sabatti 2000), and moves the borders by about their posterior spread.
  void stretch(const LatentColumn& column, Random& random);

 private:
  struct Piece {
    int begin = 0, end = 0;  // in the rows of the levels
    double low = 0.0, width = 0.0;
    // Weighted sums over its rows, of 1, of a value's height above `low` and of its residual.
    double weight = 0.0, heights = 0.0, squares = 0.0, products = 0.0, residuals = 0.0;
    double growth = 0.0, shift = 0.0;  // a value gains growth * height + shift
  };

  void draw_reaches(const LatentColumn& column, Random& random);
  void cut(const LatentColumn& column, Random& random);

  AlignedDoubles reaches_, uniforms_;
  std::vector<Piece> pieces_;
};

// A draw of c > 0 with a density proportional to c^power exp(slope c - curvature c^2 / 2), for
// power >= 0 and curvature > 0.
double draw_stretch(double power, double slope, double curvature, Random& random);

}  // namespace cerise
