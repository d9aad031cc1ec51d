// The curvature of the log density at a fixed reference, over the colors that are present:
// H[a, b] = (nu / 2) tr(B_a Sigma B_b Sigma), kept as the factor R of H = R'R.
//
// A vector x over the colors is *whitened* when it is replaced by the solution of R'y = x.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/model/any_graph/partial_coordinates.hpp"

namespace cerise {

// The entries of K that share one value.
using Entries = std::span<const Pair>;

class Curvature {
 public:
  // From here on, colors are those of PartialCoordinates, and no variables are tied.
  void tie_partial_correlations() {
    if (!partial_) partial_.emplace();
  }
  // From here on, the reference is zero between groups, so that work can be left out.
  void separate(const GroupLayout& layout) {
    layout_ = layout;
    by_group_.resize(layout.groups());
  }
  // What turns the value of an entry's color into that entry of K. Not for a variable of such
  // colors.
  double unit(Pair entry, const PaddedMatrix& entries) const {
    return partial_ ? partial_unit(entry, entries) : 1.0;
  }
  // Its logarithm at the reference.
  double log_reference_unit(Pair edge) const { return partial_ ? partial_->log_unit(edge) : 0.0; }
  // Of the colors' values, and its slope along one entry.
  double log_density(const Precision& precision, const Statistics& statistics) const;
  double slope(Pair entry, const Precision& precision, const Statistics& statistics) const;

  // Colors are listed one after another, and then factored. A color costs less to remove the later
  // it comes.
  void clear();
  void list(Entries entries);
  // The reference must stay as it is until the next call. `shift` is added to nu. Returns false
  // when rounding leaves H without a factor.
  bool factor(const PaddedMatrix& reference, const Statistics& statistics, double shift = 0.0);
  // Makes the unit of each whitened coordinate longer by its factor.
  void stretch(std::span<const double> factors);

  int colors() const { return colors_; }
  // The index of the color that holds an entry, which is present.
  int color_of(Pair entry) const;

  // H between two single entries.
  double between(Pair a, Pair b) const;
  // Adds H between one entry and each color from the first on to `out`.
  void add_products(Pair entry, double* out, int first_color = 0) const;

  // The vectors are zero from colors() to its padded length, and before `first`.
  void whiten(double* vectors, std::ptrdiff_t stride, int count, int first = 0) const {
    solve_forward(factor_, colors(), vectors, stride, count, first);
  }
  // The whitened slope of the log density.
  void force(const Precision& precision, const Statistics& statistics, AlignedDoubles& out) const;
  // The whitened slope of w'Kw / 2.
  void slope_of_form(const double* w, AlignedDoubles& out) const;
  // Moves K by a whitened step, which is overwritten.
  void move(double* step, PaddedMatrix& entries) const;

  double log_determinant() const { return log_determinant_from(factor_, colors()); }
  // The whitened step from one matrix on the graph to another.
  AlignedDoubles step_between(const PaddedMatrix& from, const PaddedMatrix& to) const;

  void remove(int color);
  // Returns false when the new color depends on the others up to rounding.
  bool append(Entries entries);

 private:
  struct Member {
    int u, v, color;
    double weight;  // 1/2 on the diagonal, else 1
  };

  void move_partial(double* step, PaddedMatrix& entries) const;
  std::span<const Member> members_beside(int v, int first_color) const;

  std::optional<GroupLayout> layout_;
  std::vector<std::vector<Member>> by_group_;  // the members again, given a layout
  std::optional<PartialCoordinates> partial_;
  const PaddedMatrix* reference_ = nullptr;
  std::vector<double> nus_;      // by variable
  std::vector<Member> members_;  // in the order of their colors
  int colors_ = 0;
  PaddedMatrix factor_;
  int capacity_ = 0;
  AlignedDoubles work_;
};

}  // namespace cerise
