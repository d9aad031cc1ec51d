// The data's sufficient statistics and the conjugate prior on the precision matrix.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"
#include "core/algebra/preparation.hpp"

namespace cerise {

// All that cerise keeps of a table.
struct Sample {
  std::vector<std::string> variables;
  std::int64_t rows = 0;
  bool centered = true;
  // A row x enters the scatter matrix as (x - mean) / spread. The mean is 0 unless the sample is
  // centered, and the spread is 1 unless it is standardized.
  std::vector<double> mean;
  std::vector<double> spread;
  Matrix scatter;  // U
  // Before that, x may have been replaced by its normal scores, and then its fit taken off.
  std::vector<ScoreMap> normal_scores = {};  // for each variable, or empty
  Adjustment adjustment = {};
  // With gaps or ordinal variables among these, the moments above are only estimates.
  std::shared_ptr<const KeptRows> kept = {};
  // Where the column `by` divides the rows, each group is a sample of its own, and this one pools
  // them: its scatter matrix is their sum, and of kept rows it has only the counts.
  std::string by = {};
  std::vector<Sample> groups = {};
  std::string group_name = {};  // of such a group

  int size() const { return static_cast<int>(variables.size()); }
  // Those that have a K each: the groups, or else the sample itself.
  std::span<const Sample> parts() const { return groups.empty() ? std::span(this, 1) : groups; }
  // The variables of a chain, which has a copy of them for each part.
  int stacked_size() const { return size() * static_cast<int>(parts().size()); }
  // The n of the formulas.
  double degrees_of_freedom() const { return static_cast<double>(rows - mean_parameters()); }
  // Of each variable, integrated out under a flat prior. Ranks need a proper one on coefficients.
  int mean_parameters() const;
  // The diagonal of S, from the observed cells alone.
  double variance(int v) const;

  bool has_gaps() const { return kept && kept->gaps > 0; }
  bool has_ordinal() const { return kept && !kept->ordinal.empty(); }
  bool is_augmented() const { return has_gaps() || has_ordinal(); }
};

// The groups agree in their variables, covariates and spreads.
Sample pooled_sample(std::string by, std::vector<Sample> groups);

// A symmetric positive definite matrix D; a diagonal one takes no p x p storage.
class Scale {
 public:
  Scale() = default;
  explicit Scale(std::vector<double> diagonal) : diagonal_(std::move(diagonal)) {}
  explicit Scale(Matrix full) : diagonal_(full.rows()), full_(std::move(full)) {
    for (int i = 0; i < size(); ++i) diagonal_[i] = full_(i, i);
  }

  int size() const { return static_cast<int>(diagonal_.size()); }
  bool is_diagonal() const { return full_.empty(); }
  double operator()(int i, int j) const {
    if (i == j) return diagonal_[i];
    return full_.empty() ? 0.0 : full_(i, j);
  }
  Matrix dense() const;

 private:
  std::vector<double> diagonal_;
  Matrix full_;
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
  // The same, unless the sample has groups. Then variable v of group g is g p + v, the matrices are
  // block diagonal, and each block has the degrees of freedom of its group. D is diagonal.
  static Model stacked(const Sample& sample, const Wishart& prior);

  int size() const { return prior_.scale.size(); }
  const std::vector<std::string>& variables() const { return variables_; }
  double degrees_of_freedom() const { return degrees_of_freedom_; }
  const Wishart& prior() const { return prior_; }
  const Wishart& posterior() const { return posterior_; }

  int copies() const { return static_cast<int>(copy_freedoms_.size()); }
  int copy_size() const { return size() / copies(); }
  double copy_freedom(int copy) const { return copy_freedoms_[copy]; }
  // The model of one group by itself.
  Model copy(int copy) const;
  // Whether the groups' data leave the units of this variable open, as ranks do.
  bool lacks_units(int v) const;

  // Takes another U, of as many rows.
  void replace_scatter(Matrix scatter);

  // -(n p / 2) log(2 pi): the part of the log marginal likelihood that no graph changes.
  double log_density_offset() const;

 private:
  std::vector<std::string> variables_;
  double degrees_of_freedom_;
  std::vector<double> copy_freedoms_;
  std::vector<int> without_units_;  // of the first copy; sorted
  Wishart prior_;
  Wishart posterior_;
};

// Writes a square matrix onto the diagonal of a larger one, as its block of this number.
void set_block(Matrix& stacked, int copy, const Matrix& block);

// D = diag(S), where S = U / n.
Scale variances_scale(const Sample& sample);
// D = mean(diag S) I.
Scale mean_variance_scale(const Sample& sample);

}  // namespace cerise
