#include "core/data/gap_estimates.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/numeric/small_cholesky.hpp"
#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

// A term of length 1 with less than this left of its square on the observed rows is not seen there.
constexpr double least_observed_square = 1e-9;

// The estimate need not be close, so a large table gets fewer steps, for about a second.
constexpr double em_operations = 1e9;
constexpr double fewest_em_steps = 2;
constexpr double most_em_steps = 30;

// From the lower triangle, in plain loops whose sums do not depend on the processor. Returns false
// on a pivot at or below `least`.
bool invert_in_place(Matrix& matrix, double least) {
  const int size = matrix.rows();
  for (int i = 0; i < size; ++i) {
    if (!(eliminate_row(matrix.data(), size, i) > least)) return false;
  }
  Matrix upper(size, size);  // the transpose of the inverse of the factor
  for (int j = 0; j < size; ++j) {
    for (int i = j; i < size; ++i) {
      double sum = i == j ? 1.0 : 0.0;
      for (int k = j; k < i; ++k) sum -= matrix(i, k) * upper(j, k);
      upper(j, i) = sum / matrix(i, i);
    }
  }
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j) {
      double sum = 0.0;
      for (int k = i; k < size; ++k) sum += upper(i, k) * upper(j, k);
      matrix(i, j) = matrix(j, i) = sum;
    }
  }
  return true;
}

class GapFiller {
 public:
  GapFiller(Columns& filled, const Columns& observed, const MeanSpace& design,
            const std::vector<double>& variances)
      : filled_(filled),
        design_(design),
        variances_(variances),
        size_(static_cast<int>(filled.size())),
        spread_(size_, size_) {
    for (std::size_t i = 0; i < filled.front().size(); ++i) {
      std::vector<int> gaps;
      for (int v = 0; v < size_; ++v) {
        if (std::isnan(observed[v][i])) gaps.push_back(v);
      }
      for (const int v : gaps) spread_(v, v) += variances[v];
      if (!gaps.empty()) rows_by_gaps_[gaps].push_back(i);
    }
  }

  Matrix run() && {
    const auto rows = static_cast<double>(filled_.front().size());
    double work = size_ * ((0.5 * rows + size_) * size_ +
                           rows * static_cast<double>(1 + design_.others.columns.size()));
    for (const auto& pattern : rows_by_gaps_) work += std::pow(pattern.first.size(), 3);
    const auto steps =
        static_cast<int>(std::clamp(em_operations / work, fewest_em_steps, most_em_steps));
    for (int step = 0; step < steps && estimate_precision(); ++step) {
      stop_point();
      spread_ = Matrix(size_, size_);
      for (const auto& [gaps, members] : rows_by_gaps_) fill(gaps, members);
    }
    return std::move(spread_);
  }

 private:
  // The ridge grows with p^2 / n, where filled values would otherwise follow chance correlations.
  bool estimate_precision() {
    residuals_ = filled_;
    for (std::vector<double>& column : residuals_) {
      design_.take_off_levels(column);
      design_.take_off_others(column);
    }
    const auto rows = static_cast<double>(filled_.front().size() - design_.dimension());
    const double ridge = 1.0 + size_ / rows * size_;
    precision_ = Matrix(size_, size_);
    for (int u = 0; u < size_; ++u) {
      for (int v = 0; v <= u; ++v) {
        precision_(u, v) = (dot_of_columns(residuals_[u], residuals_[v]) + spread_(u, v) +
                            (u == v ? ridge * variances_[v] : 0.0)) /
                           (rows + ridge);
      }
    }
    return invert_in_place(precision_, 0.0);
  }

  void fill(const std::vector<int>& gaps, const std::vector<std::size_t>& rows) {
    const auto count = static_cast<int>(gaps.size());
    Matrix covariance(count, count);
    for (int a = 0; a < count; ++a) {
      for (int b = 0; b <= a; ++b) covariance(a, b) = precision_(gaps[a], gaps[b]);
    }
    if (!invert_in_place(covariance, 0.0)) return;
    for (int a = 0; a < count; ++a) {
      for (int b = 0; b < count; ++b) {
        spread_(gaps[a], gaps[b]) += static_cast<double>(rows.size()) * covariance(a, b);
      }
      for (const std::size_t i : rows) {
        double slope = 0.0;
        for (int v = 0; v < size_; ++v) slope += precision_(gaps[a], v) * residuals_[v][i];
        for (int b = 0; b < count; ++b) filled_[gaps[b]][i] -= covariance(a, b) * slope;
      }
    }
  }

  Columns& filled_;
  const MeanSpace& design_;
  const std::vector<double>& variances_;
  int size_;
  std::map<std::vector<int>, std::vector<std::size_t>> rows_by_gaps_;
  Columns residuals_;
  Matrix precision_;
  Matrix spread_;
};

// The column less its mean over the observed rows of each level, which `seen` counts.
std::vector<double> about_observed_means(std::vector<double> column, const MeanSpace& design,
                                         const std::vector<double>& observed,
                                         const std::vector<double>& seen) {
  std::vector<double> sums(seen.size());
  for (std::size_t i = 0; i < design.level_of.size(); ++i) {
    if (!std::isnan(observed[i])) sums[design.level_of[i]] += column[i];
  }
  for (std::size_t i = 0; i < design.level_of.size(); ++i) {
    column[i] -= sums[design.level_of[i]] / seen[design.level_of[i]];
  }
  return column;
}

}  // namespace

std::optional<double> fill_by_regression(std::vector<double>& column, const MeanSpace& design) {
  const auto is_seen = [&](std::size_t i) { return !std::isnan(column[i]); };
  const auto observed = std::ranges::count_if(column, [](double x) { return !std::isnan(x); });
  std::vector<double> seen(design.counts.size());
  for (std::size_t i = 0; i < design.level_of.size(); ++i) seen[design.level_of[i]] += is_seen(i);
  if (observed <= design.dimension() ||
      std::ranges::count(seen, 0.0) > std::ranges::count(design.counts, 0.0)) {
    return std::nullopt;
  }

  // A gap counts as 0 here, so what is left of it in the end is minus its fitted value.
  std::vector<double> left = column;
  std::ranges::replace_if(
      left, [](double x) { return std::isnan(x); }, 0.0);
  left = about_observed_means(std::move(left), design, column, seen);
  Columns terms;
  terms.reserve(design.others.columns.size());
  for (const std::vector<double>& term : design.others.columns) {
    terms.push_back(about_observed_means(term, design, column, seen));
  }
  const auto count = static_cast<int>(terms.size());
  Matrix inverse(count, count);
  std::vector<double> products(count);
  for (int s = 0; s < count; ++s) {
    std::vector<double> observed_part = terms[s];
    for (std::size_t i = 0; i < column.size(); ++i) observed_part[i] *= is_seen(i);
    products[s] = dot_of_columns(observed_part, left);
    for (int t = 0; t <= s; ++t) inverse(s, t) = dot_of_columns(observed_part, terms[t]);
  }
  if (!invert_in_place(inverse, least_observed_square)) return std::nullopt;
  for (int s = 0; s < count; ++s) {
    take_multiple(left, std::inner_product(products.begin(), products.end(), &inverse(s, 0), 0.0),
                  terms[s]);
  }
  double squares = 0.0;
  for (std::size_t i = 0; i < column.size(); ++i) {
    squares += is_seen(i) ? left[i] * left[i] : 0.0;
    if (!is_seen(i)) column[i] = -left[i];
  }
  return squares / static_cast<double>(observed - design.dimension());
}

Matrix refill_by_em(Columns& filled, const Columns& observed, const MeanSpace& design,
                    const std::vector<double>& variances) {
  return GapFiller(filled, observed, design, variances).run();
}

}  // namespace cerise
