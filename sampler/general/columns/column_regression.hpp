// One column of K given the rest, as a regression on the other variables.
//
// Each neighbor that enters or leaves is a step of the sweep operator on the inverse of K without
// the column. Only the row of each step is computed, from those of the steps before, and only at
// the places of the candidates and the neighbors. A step leaves its own row and column unscaled, so
// each place has a scale. Places drop out as soon as no later step can need them.
#pragma once

#include <span>
#include <vector>

#include "core/numeric/pending_inverse.hpp"
#include "sampler/target/random.hpp"

namespace cerise {

class ColumnRegression {
 public:
  // The neighbors and the candidates are in increasing order.
  struct Column {
    int variable;
    const double* scatter;            // its row of S
    const ColumnEntries& neighbors;   // with their present values
    const ColumnEntries& held;        // further entries, which keep their values
    std::span<const int> candidates;  // each has its place in this list
  };

  // Takes the variable out of K. Returns false when rounding has made that impossible. A column
  // that is not closed stays as it was.
  bool open(PendingInverse& inverse, const Column& column);
  bool is_candidate(int v) const { return places_.place_of(v) >= 0; }

  // With the other neighbors as they are, the data favor an edge by the factor
  // sqrt(2 pi / (S_jj variance)) exp(residual^2 / (2 S_jj variance)).
  struct Evidence {
    double residual;
    double variance;
  };
  Evidence of_candidate(int place) const {
    return scaled(place, residuals_[place], variances_[place]);
  }
  Evidence of_neighbor(int place) const {
    const auto [residual, negative] = of_candidate(place);
    return {residual / negative, -1.0 / negative};
  }

  // The same for every other candidate, had this neighbor left. It holds until the column changes.
  struct WithoutNeighbor {
    Evidence operator()(int place) const {
      return of.scaled(place, of.residuals_[place] - factor * row[place],
                       of.variances_[place] - weight * row[place] * row[place]);
    }
    const ColumnRegression& of;
    const double* row;
    double weight, factor;
  };
  WithoutNeighbor without(int place);

  // From here on, the candidates before this place are of no interest.
  void pass_to(int place) { live_.begin = place - place % lane_block; }
  // A candidate enters, or a neighbor leaves: in all, at most two more times than there are
  // candidates. Returns false, changing nothing, on a rounding failure.
  bool flip(int place);

  // Draws the column given its neighbors, and puts the variable back. Where it overrelaxes, the
  // values of the first neighbors tend to the far side of their mean.
  PendingInverse::Diagonal close(double nu, Random& random, bool overrelaxes);
  // After close(), without the held entries.
  std::span<const ColumnEntries::value_type> drawn() const {
    return std::span(entries_).subspan(held_);
  }

 private:
  struct Step {
    int place;
    int previous;   // step at that place, or -1
    double pivot;   // positive for a variable that enters
    double weight;  // its reciprocal
    double residual;
  };

  struct Range {
    int size() const { return end - begin; }
    int begin, end;
  };

  Evidence scaled(int place, double residual, double variance) const {
    return {residual * scales_[place], variance * scales_[place] * scales_[place]};
  }
  bool is_neighbor(int place) const {
    return last_steps_[place] >= 0 && steps_[last_steps_[place]].pivot > 0.0;
  }
  int step_count() const { return static_cast<int>(steps_.size()); }
  double* row(int step) { return &rows_[step * row_stride_]; }
  double* factors(int step) { return &factors_[step * factor_stride_]; }

  void select(const Column& column);
  void make_room(int steps);
  void find_factors(int step, int place, Range earlier);
  void subtract_earlier(Range steps, Range earlier);
  const double* next_row(int place);
  bool add_step(int place);
  bool enter_neighbors();
  void find_present_coefficients();
  void draw_coefficients(Random& random, int overrelaxed);

  PendingInverse* inverse_ = nullptr;
  PlacedVariables places_;
  double scatter_ = 0.0;   // S_jj
  ColumnEntries entries_;  // the held ones, then the neighbors in the order of their steps
  std::size_t held_ = 0;
  std::vector<int> first_variables_, first_places_;  // of the neighbors that it began with

  int candidates_ = 0;
  Range live_ = {0, 0};  // the places that are kept up to date
  std::ptrdiff_t row_stride_ = 0, factor_stride_ = 0;
  std::vector<Step> steps_;
  AlignedDoubles rows_;          // by step, and zero at its own place
  AlignedDoubles factors_;       // by step: how much of each earlier row it has lost
  AlignedDoubles coefficients_;  // by step
  // By place. The variance of a neighbor is negative.
  AlignedDoubles residuals_, variances_, scales_, values_;
  std::vector<int> last_steps_;
};

}  // namespace cerise
