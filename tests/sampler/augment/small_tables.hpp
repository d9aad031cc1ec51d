// Small samples with gaps and ranks, built without the reader, and their kernels.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <numeric>

#include "core/data/adjustment.hpp"
#include "core/data/sample.hpp"
#include "core/numeric/small_cholesky.hpp"
#include "sampler/augment/augmentation.hpp"
#include "sampler/augment/cells/latent_table.hpp"
#include "sampler/cer/cer_kernel.hpp"
#include "sampler/general/general_kernel.hpp"
#include "sampler/target/variates.hpp"

namespace cerise {

inline constexpr double kGap = std::numeric_limits<double>::quiet_NaN();

inline const Wishart kPriorOfThree{3.0, Scale(std::vector{1.0, 2.0, 1.5})};

// Rows of N(0, K^-1), as columns.
inline Columns normal_columns(Matrix precision, int rows, Random& random) {
  for (int v = 0; v < 3; ++v) eliminate_row(precision.data(), 3, v);
  Columns columns(3, std::vector<double>(rows));
  for (int i = 0; i < rows; ++i) {
    for (int v = 2; v >= 0; --v) {
      double value = standard_normal(random);
      for (int u = v + 1; u < 3; ++u) value -= precision(u, v) * columns[u][i];
      columns[v][i] = value / precision(v, v);
    }
  }
  return columns;
}

// The first variable has two levels, the second four of unequal size, and the third no ties.
inline void keep_ranks_alone(std::vector<double>& column, int variable) {
  const Levels sorted(column);
  for (int rank = 0; rank < sorted.count(); ++rank) {
    const int four = (rank > 0 ? 1 : 0) + (rank > 3 ? 1 : 0) + (rank > 11 ? 1 : 0);
    column[sorted.rows[rank]] = variable == 2 ? rank : variable == 1 ? four : std::min(rank / 6, 1);
  }
}

// Of three variables. Its estimates are poor on purpose, since no chain may depend on them: means
// and coefficients of 0, and a scatter matrix that has nothing to do with the rows.
inline Sample sample_keeping(const Columns& variables, bool centered,
                             const Columns& covariates = {}, const std::vector<int>& ordinal = {},
                             int levels_of_first = 0) {
  const auto rows = static_cast<int>(variables[0].size());
  Sample sample{{"a", "b", "c"}, rows, centered, {0, 0, 0}, {1, 1, 1}, Matrix(3, 3, 0.3 * rows)};
  for (int v = 0; v < 3; ++v) sample.scatter(v, v) = rows;
  if (!covariates.empty()) {
    Columns zeros(3, std::vector<double>(rows));
    std::vector<Covariate> kinds(covariates.size());
    kinds.front().levels.resize(levels_of_first);
    sample.adjustment = adjust(zeros, kinds, covariates, centered);
  }
  KeptRows kept{variables, covariates, {}, ordinal, 0, {1, 1, 1}};
  for (const std::vector<double>& column : variables) {
    for (const double value : column) kept.gaps += std::isnan(value) ? 1 : 0;
  }
  sample.kept = std::make_shared<const KeptRows>(std::move(kept));
  return sample;
}

// On three variables the general space has the graphs and the prior of the uncolored one.
inline std::shared_ptr<const Target> target_of_three(const Sample& sample, Space space,
                                                     const Wishart& prior = kPriorOfThree) {
  return std::make_shared<const Target>(Model(sample, prior),
                                        TargetSettings{space, "uniform", {}, {}});
}

inline std::shared_ptr<const KernelFactory> inner_kernels(
    const std::shared_ptr<const Target>& target) {
  return target->settings().space == Space::general ? general_kernels(target, {})
                                                    : cer_kernels(target, {});
}

}  // namespace cerise
