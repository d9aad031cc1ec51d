// The density of a star's rows, given the rest of K.
//
// Let W be the block of its variables J in K, X their other entries, and T the inverse of K without
// them. Then det K is a constant times det(W - X'TX), and the rows J of the inverse of K follow
// from TX. While the star is open, the state's covariance holds those rows, and T in all others.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "sampler/general/state/general_state.hpp"

namespace cerise {

class StarDensity {
 public:
  // The state must outlive it.
  explicit StarDensity(GeneralState& state);

  // The variables are a Star's, and stay as they are until close(). Returns false on a rounding
  // failure, after which the state's inverse is to be computed anew.
  bool open(std::span<const int> variables);
  // Puts the inverse right, but not the determinant.
  bool close();

  bool is_open() const { return !variables_.empty(); }
  std::span<const int> variables() const { return variables_; }
  bool holds(int v) const { return holds_[v] != 0; }

  // Of the other matrices, only the star's rows count from here on.
  void copy_entries(Precision& to) const;
  // Computes the rows of the inverse, and the log density up to a constant. There is none unless K
  // is positive definite.
  std::optional<double> evaluate(Precision& point, const Statistics& statistics);
  // Gives the state the rows of an evaluated point.
  void adopt(const Precision& point);

 private:
  // The star's variables in one group, and whole blocks of lanes that cover that group's columns.
  struct Side {
    std::span<const int> variables;
    int first_row, rows;
    int begin, length;
    int size() const { return static_cast<int>(variables.size()); }
  };

  bool change_inverse(const Side& side, bool puts_back);
  std::optional<double> evaluate(const Side& side, Precision& point, const PaddedMatrix& scatter,
                                 double nu);

  GeneralState& state_;
  std::span<const int> variables_;
  std::vector<char> holds_;
  std::vector<Side> sides_;
  PaddedMatrix rows_, factors_;  // by variable of a side
};

}  // namespace cerise
