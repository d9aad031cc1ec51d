#include "io/write/figures/layout/ordering.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace cerise::figures {
namespace {

bool in_first_half(const std::vector<int>& cluster, int vertex) {
  const auto before = std::find(cluster.begin(), cluster.end(), vertex) - cluster.begin();
  return 2 * before + 1 < static_cast<std::ptrdiff_t>(cluster.size());
}

}  // namespace

// Single linkage. Two clusters are turned so that the variables that link them face each other.
std::vector<std::vector<int>> linked_clusters(const Matrix& strength, double threshold) {
  const int size = strength.rows();
  std::vector<std::tuple<double, int, int>> links;
  std::vector<std::vector<int>> clusters(size);
  std::vector<int> cluster_of(size);
  for (int u = 0; u < size; ++u) {
    clusters[u] = {u};
    cluster_of[u] = u;
    for (int v = u + 1; v < size; ++v) {
      if (strength(u, v) > threshold) links.emplace_back(-strength(u, v), u, v);
    }
  }
  std::sort(links.begin(), links.end());
  for (const auto& [weakness, u, v] : links) {
    if (cluster_of[u] == cluster_of[v]) continue;
    std::vector<int>& left = clusters[cluster_of[u]];
    std::vector<int>& right = clusters[cluster_of[v]];
    if (in_first_half(left, u)) std::reverse(left.begin(), left.end());
    if (!in_first_half(right, v)) std::reverse(right.begin(), right.end());
    for (const int member : right) cluster_of[member] = cluster_of[u];
    left.insert(left.end(), right.begin(), right.end());
    right.clear();
  }
  std::erase_if(clusters, [](const auto& cluster) { return cluster.empty(); });
  std::stable_sort(clusters.begin(), clusters.end(),
                   [](const auto& a, const auto& b) { return a.size() > b.size(); });
  for (auto& cluster : clusters) {
    if (cluster.front() > cluster.back()) std::reverse(cluster.begin(), cluster.end());
  }
  return clusters;
}

std::vector<int> structure_order(const Matrix& strength) {
  std::vector<int> order;
  for (const auto& cluster : linked_clusters(strength, 0.05)) {
    order.insert(order.end(), cluster.begin(), cluster.end());
  }
  return order;
}

Matrix part_of_matrix(const Matrix& matrix, const std::vector<int>& kept) {
  const auto size = static_cast<int>(kept.size());
  Matrix part(size, size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) part(i, j) = matrix(kept[i], kept[j]);
  }
  return part;
}

std::vector<int> plain_order(int count) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

}  // namespace cerise::figures
