// The curvature of the log density at a fixed reference, over the colors that are present:
// H[a, b] = (nu / 2) tr(B_a Sigma B_b Sigma), kept as the factor R of H = R'R.
//
// A vector x over the colors is *whitened* when it is replaced by the solution of R'y = x.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/model/any_graph/precision.hpp"

namespace cerise {

using Pair = std::pair<int, int>;
// The entries of K that share one value.
using Entries = std::span<const Pair>;

// The slope of the log density along one entry and its mirror image.
inline double entry_slope(Pair entry, const Precision& precision, const Statistics& statistics) {
  const auto [u, v] = entry;
  const double slope =
      (statistics.nu_at(u) - 2.0) * precision.covariance[u][v] - statistics.scatter[u][v];
  return u == v ? 0.5 * slope : slope;
}

class Curvature {
 public:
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
  // Adds H between each color and one entry to `out`.
  void add_products(Pair entry, double* out, std::size_t first_member = 0) const;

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

  const PaddedMatrix* reference_ = nullptr;
  std::vector<double> nus_;      // by variable
  std::vector<Member> members_;  // in the order of their colors
  int colors_ = 0;
  PaddedMatrix factor_;
  int capacity_ = 0;
  AlignedDoubles work_;
};

}  // namespace cerise
