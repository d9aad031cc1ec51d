#include "core/data/sample.hpp"

#include <utility>

namespace cerise {

int Sample::mean_parameters() const {
  int count = 0;
  for (const Sample& part : parts()) {
    count += (centered ? 1 : 0) + (has_ordinal() ? 0 : part.adjustment.rank);
  }
  return count;
}

double Sample::variance(int v) const {
  return has_gaps() && effective_rows == 0.0 ? kept->variances[v] / (spread[v] * spread[v])
                                             : scatter(v, v) / degrees_of_freedom();
}

Sample pooled_sample(std::string by, std::vector<Sample> groups) {
  const Sample& first = groups.front();
  const int size = first.size();
  Sample pooled{first.variables,   0, first.centered, std::vector<double>(size), first.spread,
                Matrix(size, size)};
  pooled.adjustment.covariates = first.adjustment.covariates;
  pooled.design = first.design;
  KeptRows counts{.variables = {}, .covariates = {}, .numbers = {}, .ordinal = {}};
  counts.variances.resize(size);
  double freedom = 0.0;
  for (const Sample& group : groups) {
    pooled.rows += group.rows;
    pooled.effective_rows += group.effective_rows;
    freedom += group.degrees_of_freedom();
    counts.gaps += group.kept ? group.kept->gaps : 0;
  }
  for (const Sample& group : groups) {
    const double share = static_cast<double>(group.rows) / static_cast<double>(pooled.rows);
    for (int u = 0; u < size; ++u) {
      pooled.mean[u] += share * group.mean[u];
      counts.variances[u] += group.degrees_of_freedom() / freedom * group.variance(u) *
                             group.spread[u] * group.spread[u];
      for (int v = 0; v < size; ++v) pooled.scatter(u, v) += group.scatter(u, v);
    }
  }
  if (first.kept) {
    counts.ordinal = first.kept->ordinal;
    pooled.kept = std::make_shared<const KeptRows>(std::move(counts));
  }
  pooled.by = std::move(by);
  pooled.groups = std::move(groups);
  return pooled;
}

}  // namespace cerise
