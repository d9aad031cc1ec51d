#include "sampler/augment/estimate/design_effect.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "cerise/error.hpp"
#include "sampler/augment/laws/normal_laws.hpp"

namespace cerise {
namespace {

constexpr int fewest_clusters = 4;
constexpr int fewest_runs = 8;
// A run is so many times as long as the effect that it shows, which leaves a bias of a few percent.
constexpr double runs_over_effect = 10;
// Runs are as long as so many sums, over all entries, allow. That leaves a noise of a few percent,
// and also sees a weak memory that lasts long.
constexpr double enough_sums = 600;

class Influences {
 public:
  Influences(const RowTable& table, const RowGroup& group, ConstView innovations)
      : size_(table.size), mean_(size_, size_) {
    std::vector<int> rows;
    for (int t = group.begin; t < group.end; ++t) {
      if (table.is_first[t] == 0) rows.push_back(t);
    }
    const auto count = static_cast<int>(rows.size());
    DenseMatrix weighted(count, size_);
    for (int i = 0; i < count; ++i) {
      weights_.push_back(table.worth_of(rows[i]) * count / group.worth);
      places_.push_back(rows[i] - group.begin);
      add_multiple(weighted[i], std::sqrt(weights_[i] / count), innovations[rows[i]], size_);
    }
    set_cross_product(mean_, weighted, weighted);
    scores_ = DenseMatrix(count, size_);
    set_product(scores_, weighted, ridge_inverse(mean_, count));
    multiply_by(scores_, std::sqrt(count));
    set_cross_product(mean_, scores_, scores_);
    multiply_by(mean_, 1.0 / count);
  }

  int count() const { return scores_.rows(); }
  int place(int i) const { return places_[i]; }
  // One variable has only its variance.
  double entries() const { return std::max(1.0, 0.5 * size_ * (size_ - 1)); }

  // The mean of the entries' effects, each weighted by itself, since edges are false where it is
  // largest. What their noise adds to that is taken off.
  double effect_of(const std::vector<std::vector<int>>& clusters) const {
    DenseMatrix squares(size_, size_);
    DenseMatrix sum = squares;
    DenseMatrix fourths = squares;
    for (const std::vector<int>& cluster : clusters) {
      set_zero(sum);
      double weight = 0.0;
      for (const int i : cluster) {
        subtract_cross_product(sum, scores_.view().row(i), scores_.view().row(i));
        weight += weights_[i];
      }
      add_multiple(sum, weight, mean_);
      for (int u = 0; u < size_; ++u) {
        for (int v = 0; v <= u; ++v) {
          const double square = sum[u][v] * sum[u][v];
          squares[u][v] += square;
          fourths[u][v] += square * square;
        }
      }
    }
    // The sums are about their own mean, which makes them smaller.
    const auto number = static_cast<double>(clusters.size());
    const double correction = number / (number - 1.0);
    double first_moment = 0.0;
    double second_moment = 0.0;
    for (int u = 0; u < size_; ++u) {
      for (int v = 0; v < std::max(u, size_ == 1 ? 1 : 0); ++v) {
        const double normal = count() * (mean_[u][u] * mean_[v][v] + mean_[u][v] * mean_[u][v]);
        const double unit = correction / normal;
        first_moment += unit * squares[u][v];
        // Without the products of a cluster with itself, the square has no bias.
        second_moment += unit * unit * correction * (squares[u][v] * squares[u][v] - fourths[u][v]);
      }
    }
    return std::max(first_moment / entries(), second_moment / first_moment);
  }

 private:
  int size_;
  DenseMatrix scores_;  // y, times the root of the row's weight
  DenseMatrix mean_;    // of y y'
  std::vector<double> weights_;
  std::vector<int> places_;  // in the group
};

double effect_of_order(const Influences& influences) {
  const int count = influences.count();
  const int fewest = std::min(count, fewest_runs);
  int runs = std::clamp(static_cast<int>(enough_sums / influences.entries()), fewest, count);
  for (;; runs = std::max(fewest, runs / 2)) {
    std::vector<std::vector<int>> clusters(runs);
    for (int i = 0; i < count; ++i) clusters[std::int64_t{i} * runs / count].push_back(i);
    const double effect = influences.effect_of(clusters);
    if (runs == fewest || count >= runs * runs_over_effect * effect) return effect;
  }
}

}  // namespace

double design_effect(const RowTable& table, int group, ConstView innovations,
                     const std::vector<int>& clusters) {
  const Influences influences(table, table.groups[group], innovations);
  if (clusters.empty()) return std::max(1.0, effect_of_order(influences));
  std::map<int, std::vector<int>> by_name;
  for (int i = 0; i < influences.count(); ++i) by_name[clusters[influences.place(i)]].push_back(i);
  if (std::ssize(by_name) < fewest_clusters) {
    throw InputError("the worth of the rows cannot be told from fewer than " +
                     std::to_string(fewest_clusters) + " clusters" +
                     (table.group_count() > 1 ? " in a group" : "") +
                     "; make so few a covariate instead");
  }
  std::vector<std::vector<int>> members;
  members.reserve(by_name.size());
  for (auto& [name, rows] : by_name) members.push_back(std::move(rows));
  return std::max(1.0, influences.effect_of(members));
}

}  // namespace cerise
