#include "sampler/augment/estimate/row_tallies.hpp"

#include <algorithm>
#include <boost/math/distributions/chi_squared.hpp>
#include <cmath>
#include <utility>

namespace cerise {
namespace {

constexpr double most_weight_of_an_outlier = 0.25;
// That any of the rows is so far out, if all are normal.
constexpr double chance_of_false_outlier = 0.01;

// The squared distance beyond which a row is far out, scaled to that of the middle row.
double outlying_distance(std::vector<double> distances, int size) {
  const auto middle = distances.begin() + std::ssize(distances) / 2;
  std::ranges::nth_element(distances, middle);
  const boost::math::chi_squared law(size);
  const double chance = chance_of_false_outlier / static_cast<double>(distances.size());
  return *middle / median(law) * quantile(complement(law, chance));
}

}  // namespace

WeightTally::WeightTally(const RowReplay& replay)
    : replay_(replay),
      innovations_(replay.table()),
      weights_(replay.table().rows()),
      distances_(weights_) {}

void WeightTally::record() {
  const RowTable& table = replay_.table();
  innovations_.follow(replay_.unknowns(), replay_.laws());
  const std::vector<double> distances =
      squared_distances(table, innovations_.all(), replay_.laws());
  const double freedom = std::exp(replay_.unknowns().log_freedom);
  for (int t = 0; t < table.rows(); ++t) {
    distances_[t] += distances[t];
    weights_[t] += (freedom + table.size) / (freedom + distances[t]);
  }
  ++count_;
}

std::vector<RowWeight> WeightTally::finish(std::optional<int> group) const {
  const RowTable& table = replay_.table();
  std::vector<double> modelled;
  for (int t = 0; t < table.rows(); ++t) {
    if (table.is_first[t] == 0) modelled.push_back(distances_[t]);
  }
  const double far = outlying_distance(std::move(modelled), table.size);
  std::vector<RowWeight> rows;
  for (int g = 0; g < table.group_count(); ++g) {
    const RowGroup& own = table.groups[g];
    for (int t = own.begin; t < own.end && group.value_or(g) == g; ++t) {
      if (table.is_first[t] != 0) continue;
      const double weight = weights_[t] / count_;
      rows.push_back({replay_.sample().parts()[g].kept->numbers[t - own.begin], weight,
                      weight < most_weight_of_an_outlier && distances_[t] > far});
    }
  }
  std::ranges::sort(rows, {}, &RowWeight::number);
  return rows;
}

SubjectTally::SubjectTally(const RowReplay& replay)
    : replay_(replay),
      sums_(replay.table().series_count(), replay.table().size, replay.table().size),
      squares_(sums_),
      arrows_(sums_.count(), replay.table().predictors(), replay.table().size) {}

void SubjectTally::record() {
  for (int j = 0; j < sums_.count(); ++j) {
    const ConstView precision = replay_.laws().precisions[j];
    for (int u = 0; u < precision.rows; ++u) {
      for (int v = 0; v < u; ++v) {
        const double value = -precision[u][v] / std::sqrt(precision[u][u] * precision[v][v]);
        sums_[j][u][v] += value;
        squares_[j][u][v] += value * value;
      }
    }
  }
  add_multiple(arrows_.all(), 1.0, replay_.laws().arrows.all());
  ++count_;
}

std::vector<SubjectFindings> SubjectTally::finish(std::optional<int> group) const {
  const RowTable& table = replay_.table();
  const int size = table.size;
  std::vector<SubjectFindings> subjects;
  for (int j = 0; j < table.series_count(); ++j) {
    const Series& series = table.series[j];
    if (group.value_or(series.group) != series.group) continue;
    SubjectFindings own{replay_.sample().design.subject_names[series.subject],
                        series.group,
                        series.end - series.begin,
                        Matrix::identity(size),
                        Matrix(size, size),
                        std::vector(table.lags, Matrix(size, size))};
    for (int u = 0; u < size; ++u) {
      for (int v = 0; v < u; ++v) {
        const double mean = sums_[j][u][v] / count_;
        own.partial_correlation(u, v) = own.partial_correlation(v, u) = mean;
        own.partial_deviation(u, v) = own.partial_deviation(v, u) =
            std::sqrt(std::max(0.0, squares_[j][u][v] / count_ - mean * mean));
      }
    }
    for (int a = 0; a < table.predictors(); ++a) {
      for (int v = 0; v < size; ++v) own.arrows[a / size](a % size, v) = arrows_[j][a][v] / count_;
    }
    subjects.push_back(std::move(own));
  }
  return subjects;
}

}  // namespace cerise
