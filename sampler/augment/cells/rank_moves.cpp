#include "sampler/augment/cells/rank_moves.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "sampler/augment/cells/slices.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

// Up to so many levels, every border is a cut. With more, the cuts of a turn make about 4, 16, 64,
// ... pieces of equal weight, since pieces of one size only move the waves of about that length.
constexpr int most_levels_cut_apart = 16;
constexpr int refinement_of_pieces = 4;

// Four at a time, so that the comparisons do not wait for one another.
template <class Pick>
double extreme_of_level(const LatentColumn& column, int level, Pick pick) {
  const int* row = column.levels.rows.data() + column.levels.starts[level];
  const int* end = column.levels.rows.data() + column.levels.starts[level + 1];
  const double* values = column.values;
  double extreme = values[*row++];
  for (; end - row >= 4; row += 4) {
    extreme = pick(
        extreme, pick(pick(values[row[0]], values[row[1]]), pick(values[row[2]], values[row[3]])));
  }
  for (; row < end; ++row) extreme = pick(extreme, values[*row]);
  return extreme;
}

constexpr auto lesser = [](double a, double b) { return a < b ? a : b; };
constexpr auto greater = [](double a, double b) { return a > b ? a : b; };

}  // namespace

Levels::Levels(const std::vector<double>& column) {
  for (int row = 0; row < std::ssize(column); ++row) {
    if (!std::isnan(column[row])) rows.push_back(row);
  }
  std::ranges::stable_sort(rows, {}, [&](int row) { return column[row]; });
  for (int i = 0; i < std::ssize(rows); ++i) {
    if (i > 0 && column[rows[i]] == values.back()) continue;
    values.push_back(column[rows[i]]);
    starts.push_back(i);
  }
  starts.push_back(static_cast<int>(rows.size()));
}

// By rejection. The flatter factor is bounded by its tangent at the mode, on the log scale.
double draw_stretch(double power, double slope, double curvature, Random& random) {
  const double root = std::sqrt(slope * slope + 4.0 * curvature * (power + 1.0));
  // The mode of log c, which is never at the border.
  const double mode =
      slope > 0.0 ? (slope + root) / (2.0 * curvature) : 2.0 * (power + 1.0) / (root - slope);
  const bool gamma_is_steeper = power + 1.0 > curvature * mode * mode;
  for (;;) {
    double factor = 0.0;
    double log_chance = 0.0;
    if (gamma_is_steeper) {
      factor = standard_gamma(power + 1.0, random) * mode / (power + 1.0);
      log_chance = -0.5 * curvature * (factor - mode) * (factor - mode);
    } else {
      factor = (slope + power / mode) / curvature + standard_normal(random) / std::sqrt(curvature);
      if (factor <= 0.0) continue;
      log_chance = power * (std::log(factor / mode) - factor / mode + 1.0);
    }
    const double uniform = random.uniform();
    // Written so that NaN ends the loop.
    if (uniform < 1.0 + log_chance || !(std::log(uniform) > log_chance)) return factor;
  }
}

RankMoves::RankMoves(int rows) : reaches_(padded(rows)), uniforms_(padded(rows)) {}

void RankMoves::draw_reaches(const LatentColumn& column, Random& random) {
  const auto length = static_cast<int>(reaches_.size());
  Slices slices{column.values, column.means,    column.variance,
                length,        reaches_.data(), uniforms_.data()};
  if (column.weights == nullptr) return draw_slices(slices, random);
  AlignedDoubles scaled(length);
  const AlignedDoubles zeros(length);
  for (int i = 0; i < length; ++i) {
    scaled[i] = (column.values[i] - column.means[i]) * std::sqrt(column.weights[i]);
  }
  slices.values = scaled.data();
  slices.means = zeros.data();
  draw_slices(slices, random);
  for (int i = 0; i < length; ++i) reaches_[i] /= std::sqrt(column.weights[i]);
}

void RankMoves::redraw(const LatentColumn& column, Random& random) {
  draw_reaches(column, random);
  const Levels& levels = column.levels;
  double floor = -unbounded;
  for (int level = 0; level < levels.count(); ++level) {
    const double ceiling =
        level + 1 < levels.count() ? extreme_of_level(column, level + 1, lesser) : unbounded;
    double top = floor;
    for (int i = levels.starts[level]; i < levels.starts[level + 1]; ++i) {
      const int row = levels.rows[i];
      const double low = greater(column.means[row] - reaches_[row], floor);
      const double high = lesser(column.means[row] + reaches_[row], ceiling);
      const double value = low + uniforms_[row] * (high - low);
      column.values[row] = value;
      top = greater(top, value);
    }
    floor = top;
  }
}

// The choice of cuts does not look at the values.
void RankMoves::cut(const LatentColumn& column, Random& random) {
  const Levels& levels = column.levels;
  double spacing = 0.0;
  if (levels.count() > most_levels_cut_apart) {
    int pieces = refinement_of_pieces;
    while (pieces * refinement_of_pieces < levels.count() && random.chance(0.5)) {
      pieces *= refinement_of_pieces;
    }
    spacing = static_cast<double>(levels.rows.size()) / pieces;
  }
  pieces_.clear();
  double next_cut = spacing * random.uniform();
  for (int level = 0; level < levels.count(); ++level) {
    // A border stands for the rows up to the middle of the next level.
    if (level + 1 < levels.count()) {
      const double passed = 0.5 * (levels.starts[level + 1] + levels.starts[level + 2]);
      if (passed < next_cut) continue;
      next_cut = std::max(next_cut + spacing, passed);
    }
    const double top = extreme_of_level(column, level, greater);
    // The lowest piece hangs from its top, and so pushes no other.
    const double low = pieces_.empty() ? top : pieces_.back().low + pieces_.back().width;
    pieces_.push_back(
        {pieces_.empty() ? 0 : pieces_.back().end, levels.starts[level + 1], low, top - low});
  }
}

// A stretch by c adds (c - 1) (g - mean g) to the values, where g is 0 below the piece, the height
// inside it and its width above it. That keeps the mean, and scales as many differences as the
// piece has values above or below `low`.
void RankMoves::stretch(const LatentColumn& column, Random& random) {
  cut(column, random);
  const std::vector<int>& rows = column.levels.rows;
  double total = 0.0;  // of the residuals
  double count = 0.0;  // of the rows, by their weights
  for (Piece& piece : pieces_) {
    Piece sums = piece;  // a copy that no store can alias
    for (int i = piece.begin; i < piece.end; ++i) {
      const double height = column.values[rows[i]] - sums.low;
      const double weight = column.weight_of(rows[i]);
      const double residual = weight * (column.values[rows[i]] - column.means[rows[i]]);
      sums.weight += weight;
      sums.heights += weight * height;
      sums.squares += weight * height * height;
      sums.products += height * residual;
      sums.residuals += residual;
    }
    piece = sums;
    total += piece.residuals;
    count += piece.weight;
  }

  double above = count;
  double residuals_above = total;  // as they were at first
  double pushed = 0.0;             // what the pieces so far have added to those above them
  double recentered = 0.0;         // and what they have taken off all
  for (Piece& piece : pieces_) {
    residuals_above -= piece.residuals;
    piece.shift = pushed;
    above -= piece.weight;
    const double sum = piece.heights + above * piece.width;
    const double mean = sum / count;
    const double curvature =
        (piece.squares + above * piece.width * piece.width - sum * mean) / column.variance;
    const int scaled = piece.end - std::max(piece.begin, 1);
    if (scaled == 0 || !(curvature > 0.0)) continue;
    const double pull =
        piece.products + piece.width * residuals_above + (pushed - recentered) * sum - mean * total;
    piece.growth =
        draw_stretch(scaled - 1, curvature - pull / column.variance, curvature, random) - 1.0;
    pushed += piece.growth * piece.width;
    recentered += piece.growth * mean;
  }

  const double shift =
      standard_normal(random) * std::sqrt(column.variance / count) - total / count - recentered;
  for (const Piece& piece : pieces_) {
    const double growth = piece.growth;
    const double offset = piece.shift + shift - growth * piece.low;
    for (int i = piece.begin; i < piece.end; ++i) {
      double& value = column.values[rows[i]];
      value += growth * value + offset;
    }
  }
}

}  // namespace cerise
