// Rows of the inverse of a sparse positive definite matrix, each in about the time of writing it.
//
// Variables with few neighbors are eliminated first. That leaves nothing of a tree, and about an
// eighth of a random graph with three edges at a variable. This core is inverted as a dense matrix.
// A simplicial sparse factor would not use vectors there, and one on a fast library would round
// differently on each processor.
#pragma once

#include <vector>

#include "core/numeric/dense.hpp"

namespace cerise {

class SparseInverse {
 public:
  // Starts a matrix of zeros. Each entry off the diagonal is then given from both sides.
  void reset(int size);
  void set(int u, int v, double value) {
    if (u == v) {
      diagonal_[u] = value;
    } else {
      rows_[u].push_back({v, value});
    }
  }

  // Returns false when the core is larger, or the matrix is not positive definite.
  bool factor(int largest_core);

  int core_size() const { return static_cast<int>(core_.size()); }
  double log_determinant() const { return log_determinant_; }
  // Into that row of the matrix.
  void write_row(int v, PaddedMatrix& inverse) const;
  void write_all(PaddedMatrix& inverse) const;

 private:
  struct Entry {
    int column;
    double value;
  };
  struct Pivot {
    int variable;
    int end;  // of its entries in lower_
    double reciprocal;
  };

  int size() const { return static_cast<int>(diagonal_.size()); }
  bool eliminate(int v);
  bool invert_core();

  std::vector<double> diagonal_;
  std::vector<std::vector<Entry>> rows_;  // among the variables that are left
  std::vector<int> place_;                // in the row at hand, or in the core; else -1
  std::vector<Pivot> pivots_;
  std::vector<Entry> lower_;
  std::vector<int> core_;
  PaddedMatrix core_inverse_, work_;
  double log_determinant_ = 0.0;
};

}  // namespace cerise
