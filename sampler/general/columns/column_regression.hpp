// The inverse of K while its columns are redrawn, and the regression of one column on the others.
//
// Nothing is done to a whole matrix at once. The inverse is a stored matrix less a few rows times
// their transposes, which are folded in together. Taking a variable out of K adds such a row, and
// so does putting it back. Between the two, each neighbor that enters or leaves the column adds a
// row for the time being: a step of Gram-Schmidt in the inner product of the inverse, whose
// direction is kept in extra places, one for each neighbor that has entered.
//
// One row at a time would be bound by the speed of memory. So the first neighbors enter in panels,
// and later steps cover only a window of the candidates, and catch up in panels as it moves on.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/numeric/sparse_inverse.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

class ColumnRegression {
 public:
  // In one column, variables enter at most so many times more than there are variables.
  static constexpr int most_returns = lane_block;

  explicit ColumnRegression(int size);

  // Between these two, the matrix is out of date.
  void attach(PaddedMatrix& covariance);
  void detach();
  // Whether the next column starts by folding in the rows that wait.
  bool is_full() const { return pending_ == most_pending_; }
  // In place of that, takes the rows of the matrix from a factor of K as it is now, each when it is
  // needed. The factor stays as it is until the next call, or until detach().
  void follow(const SparseInverse& factor);

  // Takes variable j out of K, and starts its column without neighbors. `scatter` is row j of S.
  // Returns false, changing nothing, when rounding has made that impossible.
  bool open(int j, const double* scatter);
  // Before any neighbor enters: the entries of the column that keep their values, by variable.
  using Values = std::vector<std::pair<int, double>>;
  void hold(const Values& held);
  // Puts the variable back as it was.
  void abandon() { rows_in_use_ = pending_; }

  // Returns false on a rounding failure, after which the column is to be abandoned.
  bool enter_all(std::span<const int> variables);
  // Each returns false, changing nothing, on a rounding failure.
  bool enter(int v) { return enter_all({&v, 1}); }
  bool leave(int v);

  // At first all variables are candidates. From here on they are those from `first` up to the
  // result. The first call is with 0, and each later one with the result of the one before.
  int narrow_to(int first);

  // With the other neighbors as they are, the data favor an edge to v by the factor
  // sqrt(2 pi / (S_jj variance)) exp(residual^2 / (2 S_jj variance)).
  struct Evidence {
    double residual;
    double variance;
  };
  Evidence of_candidate(int v) const { return {residuals_[v], variances_[v]}; }
  Evidence of_neighbor(int v) const {
    const double variance = -1.0 / variances_[place_[v]];
    return {residuals_[place_[v]] * variance, variance};
  }

  // Before narrow_to(): the same for every candidate, had this neighbor left. It holds until the
  // column changes.
  struct WithoutNeighbor {
    Evidence operator()(int v) const {
      return {of.residuals_[v] - factor * row[v], of.variances_[v] - weight * row[v] * row[v]};
    }
    const ColumnRegression& of;
    const double* row;
    double weight, factor;
  };
  WithoutNeighbor without(int neighbor);

  struct Diagonal {
    double value;
    double determinant_ratio;  // of the new K to the old
  };
  // Draws the column given its neighbors, and puts the variable back. Given the present values of
  // the first neighbors that entered, it overrelaxes: theirs tend to the far side of their mean.
  Diagonal close(double nu, Random& random, std::span<const double> present = {});
  // After close(), for a neighbor.
  double drawn(int v) const { return image_[place_[v]]; }

 private:
  struct Step {
    int place;
    double pivot;  // positive for a variable that enters
    double residual;
  };

  struct Range {
    int begin, end;
  };

  // The window and the extra places, as one range where they meet.
  template <class Visit>
  void for_ranges(Visit visit) const {
    const int end = width_ + padded(entered_);
    if (window_.end == width_) return visit(Range{window_.begin, end});
    visit(window_);
    visit(Range{width_, end});
  }

  void let_wait(int rows);
  const double* stored_row(int v);
  void find_factors(int row, int place, Range earlier);
  void copy_source(int row, int place, Range range);
  void subtract_earlier(Range rows, Range earlier, Range range);
  double* begin_row(int place);
  bool add_step(int place, double sign);
  void take_up(int row, Range range);
  bool enter_panel(std::span<const int> variables);
  void find_image(const Values& column);
  void find_coefficients(std::span<const double> values);

  int size_;
  int width_;
  int most_pending_ = 0;
  PaddedMatrix* covariance_ = nullptr;
  const SparseInverse* factor_ = nullptr;
  std::vector<char> is_written_;  // by row of the matrix, from that factor
  AlignedDoubles diagonal_;       // of the inverse, up to date
  PaddedMatrix rows_;
  std::vector<double> weights_;  // the inverse is the matrix less the sum of weight row row'
  PaddedMatrix factors_;         // by row: how much of each earlier row it has lost
  PaddedMatrix weighted_;
  int pending_ = 0;
  int rows_in_use_ = 0;

  int column_ = 0;
  double scatter_ = 0.0;  // S_jj
  int entered_ = 0;
  std::vector<int> place_;  // of a variable that has entered
  std::vector<int> members_;
  std::vector<Step> steps_;
  Range window_ = {0, 0};
  int whole_rows_ = 0;  // that cover all variables, once the window is narrow
  Values column_values_;
  std::vector<double> coefficients_;  // by row
  AlignedDoubles residuals_, variances_;
  AlignedDoubles image_;  // the inverse times the column, then the column by place
};

}  // namespace cerise
