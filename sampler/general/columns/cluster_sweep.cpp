#include "sampler/general/columns/cluster_sweep.hpp"

#include <algorithm>
#include <cmath>

#include "core/numeric/logarithms.hpp"
#include "core/stop/stop_point.hpp"

namespace cerise {
namespace {

constexpr int cluster_size = 24;
// A variable starts a cluster when so many others have this correlation with it, and it is not
// among the closest of an earlier start. A choice between two pairs of edges takes four variables.
constexpr int close_correlates = 3;
constexpr double close_correlation = 0.6;
constexpr int covered_by_a_start = 16;
// The turns then cost about a quarter of the whole sweep.
constexpr int variables_for_a_turn = 40;
constexpr int sweeps_in_a_turn = 12;

// `block` holds the covariance of the cluster, and `offsets` its inverse less K.
void sweep_block(const Cluster& cluster, int sweeps, GeneralState& state,
                 const PaddedMatrix& offsets, PaddedMatrix& block, const Statistics& statistics,
                 Random& random, MoveCounts& counts) {
  const int size = static_cast<int>(cluster.size());
  PaddedMatrix scatter(size, size);
  for (int i = 0; i < size * size; ++i) {
    scatter[i / size][i % size] = statistics.scatter[cluster[i / size]][cluster[i % size]];
  }
  OrbitGraph& structure = state.structure;
  PaddedMatrix& entries = state.precision.entries;
  PendingInverse inverse(size);
  ColumnRegression regression;
  NeighborChoice choice;
  const std::vector<int> all = ColoredGraph::empty(size).vertex_classes();
  ColumnEntries neighbors;
  ColumnEntries held;
  LogProduct determinant_ratio;
  inverse.attach(block);
  for (int turn = 0; turn < sweeps * size; ++turn) {
    const int j = turn % size;
    const int u = cluster[j];
    held.clear();
    neighbors.clear();
    for (int i = 0; i < size; ++i) {
      if (i != j) held.emplace_back(i, offsets[j][i]);
      if (structure.has_edge(u, cluster[i])) neighbors.emplace_back(i, entries[u][cluster[i]]);
    }
    if (!regression.open(inverse, {j, scatter[j], neighbors, held, all})) {
      ++counts.failures;
      continue;
    }
    choice.run({regression, structure, cluster, u, scatter[j][j]}, random, counts, nullptr);
    const PendingInverse::Diagonal diagonal = regression.close(statistics.nu, random, true);
    determinant_ratio.multiply(diagonal.determinant_ratio);
    entries[u][u] = diagonal.value - offsets[j][j];
    for (const auto& [i, value] : neighbors) entries.set_symmetric(u, cluster[i], 0.0);
    for (const auto& [i, value] : regression.drawn()) entries.set_symmetric(u, cluster[i], value);
  }
  inverse.detach();
  state.precision.log_determinant += determinant_ratio.log();
}

}  // namespace

std::vector<Cluster> correlated_clusters(const GeneralSpace& space, const Statistics& statistics) {
  std::vector<int> unmoved = ColoredGraph::empty(space.size()).vertex_classes();
  std::erase_if(unmoved, [&](int v) { return space.orbits().moves(v); });
  if (std::ssize(unmoved) < many_unmoved_variables) return {};
  const PaddedMatrix& scatter = statistics.scatter;
  std::vector<std::pair<double, Cluster>> starts;
  std::vector<std::pair<double, int>> closest(unmoved.size());
  for (const int u : unmoved) {
    std::ranges::transform(unmoved, closest.begin(), [&](int v) {
      return std::pair(
          -std::abs(scatter[u][v]) / std::sqrt(scatter[u][u]) / std::sqrt(scatter[v][v]), v);
    });
    std::ranges::partial_sort(closest, closest.begin() + cluster_size);
    if (-closest[close_correlates].first < close_correlation) continue;
    Cluster& cluster =
        starts.emplace_back(closest[close_correlates].first, Cluster(cluster_size)).second;
    for (int i = 0; i < cluster_size; ++i) cluster[i] = closest[i].second;
  }
  std::ranges::sort(starts);
  std::vector<bool> covered(space.size());
  std::vector<Cluster> clusters;
  for (auto& [closeness, cluster] : starts) {
    if (covered[cluster[0]]) continue;
    for (int i = 0; i < covered_by_a_start; ++i) covered[cluster[i]] = true;
    clusters.push_back(std::move(cluster));
  }
  return clusters;
}

// With B the regression of all variables on the cluster, which stays as it is, the covariance
// changes by B' times the change of the cluster's block times B.
void sweep_cluster(const Cluster& cluster, int sweeps, GeneralState& state,
                   const Statistics& statistics, Random& random, MoveCounts& counts) {
  const Lanes& loops = lanes();
  const int size = static_cast<int>(cluster.size());
  const int width = padded(state.size());
  PaddedMatrix& covariance = state.precision.covariance;
  PaddedMatrix block(size, size);
  PaddedMatrix rows(size, width);
  for (int i = 0; i < size; ++i) {
    std::copy_n(covariance[cluster[i]], width, rows[i]);
    for (int k = 0; k <= i; ++k) block.set_symmetric(i, k, rows[i][cluster[k]]);
  }
  PaddedMatrix factor = block;
  if (!factor_upper(factor, size)) {
    ++counts.failures;
    return;
  }
  PaddedMatrix offsets(size, size);
  PaddedMatrix change(size, size);
  invert_from(factor, size, offsets, change);
  PaddedMatrix slopes(size, width);  // -B
  loops.subtract({slopes[0], slopes.stride(), size, width, offsets[0], offsets.stride(), 1, rows[0],
                  rows.stride(), size});
  for (int i = 0; i < size; ++i) {
    for (int k = 0; k < size; ++k) offsets[i][k] -= state.precision.entries[cluster[i]][cluster[k]];
  }

  change = block;
  sweep_block(cluster, sweeps, state, offsets, block, statistics, random, counts);
  for (int i = 0; i < size; ++i) {
    for (int k = 0; k < size; ++k) change[i][k] = block[i][k] - change[i][k];
  }
  rows.reset(size, width);
  loops.subtract({rows[0], rows.stride(), size, width, change[0], change.stride(), 1, slopes[0],
                  slopes.stride(), size});
  subtract_symmetric({covariance[0], covariance.stride(), state.size(), width, slopes[0], 1,
                      slopes.stride(), rows[0], rows.stride(), size});
}

void sweep_clusters(const std::vector<Cluster>& clusters, const ColumnPlan& plan,
                    std::uint64_t number, GeneralState& state, const Statistics& statistics,
                    Random& random, MoveCounts& counts) {
  const std::size_t turns =
      std::min<std::size_t>(clusters.size(), state.size() / (variables_for_a_turn * plan.parts));
  for (std::size_t turn = 0; turn < turns; ++turn) {
    stop_point();
    const Cluster& cluster = clusters[(number * turns + turn) % clusters.size()];
    sweep_cluster(cluster, sweeps_in_a_turn, state, statistics, random, counts);
  }
}

}  // namespace cerise
