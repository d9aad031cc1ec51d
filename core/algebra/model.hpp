// The conjugate prior on the precision matrix, and the posterior that the data make of it.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"
#include "core/data/group_layout.hpp"
#include "core/numeric/dense.hpp"

namespace cerise {

struct Sample;

// A symmetric positive definite matrix D; a diagonal one takes no p x p storage.
class Scale {
 public:
  Scale() = default;
  explicit Scale(std::vector<double> diagonal) : diagonal_(std::move(diagonal)) {}
  explicit Scale(const Matrix& full);
  // The sum of the two.
  Scale(const Matrix& full, const Scale& added);

  int size() const { return static_cast<int>(diagonal_.size()); }
  bool is_diagonal() const { return full_.empty(); }
  double operator()(int i, int j) const {
    if (i == j) return diagonal_[i];
    return full_.empty() ? 0.0 : full_[i][j];
  }
  Matrix dense() const;
  SharedMatrix padded() const;

 private:
  std::vector<double> diagonal_;
  SharedMatrix full_;
};

// The law of K with density proportional to det(K)^((delta - 2) / 2) exp(-tr(D K) / 2).
struct Wishart {
  double delta = 3.0;
  Scale scale;  // D
};

// The prior (delta, D) and the posterior (delta + n, D + U) that all graphs share.
class Model {
 public:
  // Throws InputError when delta < 2 or the scale has another size than the sample.
  Model(const Sample& sample, Wishart prior);
  // The same, unless the sample has groups. Then the matrices are over the places of layout(), and
  // each group's part of them has its own degrees of freedom. D is diagonal.
  static Model stacked(const Sample& sample, const Wishart& prior);

  int size() const { return prior_.scale.size(); }
  const std::vector<std::string>& variables() const { return variables_; }
  double degrees_of_freedom() const { return degrees_of_freedom_; }
  const Wishart& prior() const { return prior_; }
  const Wishart& posterior() const { return posterior_; }

  const GroupLayout& layout() const { return layout_; }
  double group_freedom(int group) const { return group_freedoms_[group]; }
  // The model of one group by itself.
  Model of_group(int group) const;
  // Whether the groups' data leave the units of this variable open, as ranks do.
  bool lacks_units(int v) const;

  // Takes another U, of as many rows.
  void replace_scatter(const Matrix& scatter);

  // -(n p / 2) log(2 pi): the part of the log marginal likelihood that no graph changes.
  double log_density_offset() const;

 private:
  std::vector<std::string> variables_;
  double degrees_of_freedom_;
  GroupLayout layout_;
  std::vector<double> group_freedoms_;
  std::vector<int> without_units_;  // variables; sorted
  Wishart prior_;
  Wishart posterior_;
};

// D = diag(S), where S = U / n.
Scale variances_scale(const Sample& sample);
// D = mean(diag S) I.
Scale mean_variance_scale(const Sample& sample);

}  // namespace cerise
