// The paper's Gram-Cholesky method for one vertex class, block by block.
#pragma once

#include <vector>

#include "core/algebra/class_shape.hpp"
#include "core/algebra/frame.hpp"
#include "core/algebra/model.hpp"
#include "core/numeric/nested_cholesky.hpp"

namespace cerise {

// What the integral needs of one idempotent, at a matrix A.
struct IdempotentFactor {
  int rank = 0;              // mu
  int dimension = 0;         // m
  double residual = 0.0;     // det phi / det psi
  double log_det_psi = 0.0;  // in an orthonormal basis
};

// Outgoing colors that never leave the same clique of the class do not interact, so the Gram
// matrices fall into blocks. The object keeps its storage between classes.
class GramCholesky {
 public:
  // Finds the blocks and a basis of each. False when the ranks do not add up. The shape and the
  // frame must outlive the calls of factor().
  bool prepare(const ClassShape& shape, const Frame& frame);

  // False when a factorization loses its precision.
  bool factor(const Scale& a);
  const std::vector<IdempotentFactor>& factors() const { return factors_; }

 private:
  struct Block {
    int first_edge, last_edge;  // in edges_
    int colors;
  };
  struct Basis {
    int first, last;  // in pivots_
  };

  void find_cliques();
  void keep_distinct_edges();
  void spread_over_twins(std::vector<double>& sums, double factor) const;
  void find_blocks();
  int inner_color(int a, int b) const { return inner_colors_[a * clique_size_ + place_[b]]; }
  template <typename Weight>
  void sum_pairs(const Block& block, Weight weight);
  double combined(int alpha, int size, int t, int s) const;
  void choose_basis(int alpha, int colors);
  void sum_mixed(const Block& block, const Scale& a);
  bool factor_block(int alpha, int colors, const Basis& basis);

  const ClassShape* shape_ = nullptr;
  const Frame* frame_ = nullptr;

  int clique_size_ = 1;
  std::vector<int> clique_;          // of each member
  std::vector<int> place_;           // of each member, within its clique
  std::vector<int> clique_members_;  // clique by clique
  std::vector<int> inner_colors_;    // member by place

  // Whether the members of each clique have the same outgoing edges, so that one stands for all.
  bool twins_ = false;
  std::vector<int> valencies_;  // by inner color

  std::vector<int> leader_;                  // union-find over outgoing colors
  std::vector<int> local_color_;             // an outgoing color's number within its block
  std::vector<ClassShape::Outgoing> edges_;  // by block, then by clique
  std::vector<Block> blocks_;
  std::vector<Basis> bases_;  // block by idempotent
  std::vector<int> pivots_;
  std::vector<double> log_det_gram_;

  std::vector<double> pair_sums_;   // inner color by outgoing color by outgoing color
  std::vector<double> mixed_sums_;  // inner color by outgoing color
  std::vector<double> traces_;      // by inner color
  std::vector<double> work_;
  NestedCholesky nested_;
  std::vector<int> scratch_;
  std::vector<IdempotentFactor> factors_;
};

}  // namespace cerise
