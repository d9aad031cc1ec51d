// Correlated earlier rows, and correlated innovations, make the arrows depend on each other. So
// they are selected in large tiles of B, each with all its coefficients integrated out.
#include "sampler/augment/lags/arrows.hpp"

#include <algorithm>
#include <numeric>

#include "sampler/augment/lags/arrow_counts.hpp"
#include "sampler/augment/lags/selection.hpp"

namespace cerise {
namespace {

constexpr int longest_side_of_a_tile = 24;
constexpr int series_at_once = 32;

// The numbers below `count`, dealt at random into sides of about equal length.
std::vector<std::vector<int>> random_sides(int count, Random& random) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  std::vector<std::vector<int>> sides(1 + (count - 1) / longest_side_of_a_tile);
  for (int i = 0; i < count; ++i) sides[i % sides.size()].push_back(order[i]);
  return sides;
}

void write_square_of(double* out, ConstView matrix, const std::vector<int>& side) {
  for (const int a : side) {
    for (const int b : side) *out++ = matrix[a][b];
  }
}

// The tiles of one group that have the same rows of B.
class ArrowStrip {
 public:
  ArrowStrip(const RowTable& table, int g, const Moments& moments, const SeriesLaws& laws,
             const std::vector<int>& from)
      : table_(table),
        group_(table.groups[g]),
        moments_(moments),
        laws_(laws),
        from_(from),
        height_(static_cast<int>(from.size())),
        unexplained_(group_.series_count(), height_, table.size) {
    for (int j = group_.first_series; j < group_.end_series; ++j) {
      for (int i = 0; i < height_; ++i) {
        const MatrixView row = unexplained_of(j).row(i);
        set_copy(row, moments.xy[j].row(from[i]));
        subtract_product(row, moments.xx[j].row(from[i]), laws.arrows[j]);
      }
    }
  }

  void redraw(const std::vector<int>& to, ArrowCounts& counts, DenseMatrix& arrows,
              Random& random) {
    const auto width = static_cast<int>(to.size());
    const int entries = height_ * width;
    DenseMatrix widths(1, entries);
    DenseMatrix before = widths;
    for (int i = 0; i < entries; ++i) {
      widths[0][i] = table_.priors.arrow_widths[from_[i / width]][to[i % width]];
      before[0][i] = arrows[from_[i / width]][to[i % width]] / widths[0][i];
    }
    const DenseMatrix curvatures = curvatures_of(to, widths[0]);
    std::vector<double> linear = gradient_of(to);
    for (int i = 0; i < entries; ++i) {
      linear[i] = linear[i] * widths[0][i] + dot_of_rows(curvatures[i], before[0], entries);
    }
    std::vector<double> after(before[0], before[0] + entries);
    redraw_selection({from_, to, curvatures, linear.data()}, counts, after, random);
    for (int i = 0; i < entries; ++i) {
      set_arrow(arrows, from_[i / width], to[i % width], after[i] * widths[0][i]);
    }
  }

 private:
  MatrixView unexplained_of(int j) { return unexplained_[j - group_.first_series]; }

  std::vector<double> gradient_of(const std::vector<int>& to) {
    std::vector<double> gradient(from_.size() * to.size());
    for (int j = group_.first_series; j < group_.end_series; ++j) {
      double* out = gradient.data();
      for (int i = 0; i < height_; ++i) {
        for (const int v : to) {
          *out++ += dot_of_rows(unexplained_of(j)[i], laws_.precisions[j][v], table_.size);
        }
      }
    }
    return gradient;
  }

  // The sum of the series' Kronecker products, in units of the prior's widths.
  DenseMatrix curvatures_of(const std::vector<int>& to, const double* widths) const {
    const auto width = static_cast<int>(to.size());
    const int most = std::min(series_at_once, group_.series_count());
    DenseMatrix earlier(most, height_ * height_);
    DenseMatrix later(most, width * width);
    DenseMatrix negated(height_ * height_, width * width);
    for (int first = group_.first_series; first < group_.end_series; first += most) {
      const int count = std::min(most, group_.end_series - first);
      for (int k = 0; k < count; ++k) {
        write_square_of(earlier[k], moments_.xx[first + k], from_);
        write_square_of(later[k], laws_.precisions[first + k], to);
      }
      subtract_cross_product(negated, earlier.view().part(0, count), later.view().part(0, count));
    }
    DenseMatrix curvatures(height_ * width, height_ * width);
    for (int i = 0; i < curvatures.rows(); ++i) {
      for (int b = 0; b < height_; ++b) {
        const double* sums = negated[i / width * height_ + b] + i % width * width;
        for (int v = 0; v < width; ++v) {
          curvatures[i][b * width + v] = -sums[v] * widths[i] * widths[b * width + v];
        }
      }
    }
    return curvatures;
  }

  void set_arrow(DenseMatrix& arrows, int a, int v, double value) {
    const double change = value - arrows[a][v];
    arrows[a][v] = value;
    for (int j = group_.first_series; j < group_.end_series && change != 0.0; ++j) {
      const double* products = moments_.xx[j][a];
      const MatrixView unexplained = unexplained_of(j);
      for (int i = 0; i < height_; ++i) unexplained[i][v] -= products[from_[i]] * change;
    }
  }

  const RowTable& table_;
  const RowGroup& group_;
  const Moments& moments_;
  const SeriesLaws& laws_;
  const std::vector<int>& from_;
  int height_;
  MatrixStack unexplained_;  // by series: these earlier cells times the innovations
};

}  // namespace

void redraw_arrows(const RowTable& table, const Moments& moments, SeriesLaws& laws,
                   RowUnknowns& unknowns, Random& random) {
  for (int g = 0; g < table.group_count(); ++g) {
    DenseMatrix& arrows = unknowns.groups[g].arrows;
    ArrowCounts counts(arrows);
    for (const std::vector<int>& from : random_sides(table.predictors(), random)) {
      ArrowStrip strip(table, g, moments, laws, from);
      for (const std::vector<int>& to : random_sides(table.size, random)) {
        strip.redraw(to, counts, arrows, random);
      }
      laws.follow_arrows(unknowns);
    }
  }
}

}  // namespace cerise
