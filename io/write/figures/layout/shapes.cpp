#include "io/write/figures/layout/shapes.hpp"

#include "io/write/figures/layout/ordering.hpp"
#include "io/write/figures/layout/spring.hpp"

namespace cerise::figures {
namespace {

constexpr std::size_t kLongestLine = 48;
constexpr double kOpenCircle = 0.88;     // of a turn
constexpr double kInnermostRing = 0.45;  // of the outermost
constexpr double kMirrorGap = 0.28;      // from the axis to a side, over that to its outer edge
constexpr double kMirrorHeight = 1.6;    // over the same

std::vector<int> left_over(const Walks& walks, int size) {
  std::vector<bool> taken(size);
  for (const auto& walk : walks) {
    for (const int v : walk) taken[v] = true;
  }
  std::vector<int> rest = plain_order(size);
  std::erase_if(rest, [&](int v) { return taken[v]; });
  return rest;
}

void complete(Walks& walks, int size) {
  walks.push_back(left_over(walks, size));
  std::erase_if(walks, [](const std::vector<int>& walk) { return walk.empty(); });
}

// Clockwise, with angles in turns from the top.
void put_on_arc(Points& points, const std::vector<int>& walk, Point center, double radius,
                double first, double step) {
  for (int i = 0; i < std::ssize(walk); ++i) {
    points[walk[i]] = center + polar(radius, kFullTurn * (first + i * step - 0.25));
  }
}

double count_of_walk(const std::vector<int>& walk) { return static_cast<double>(walk.size()); }

// Both sides laid over one another.
Matrix folded(const Walks& rows, const Matrix& strength) {
  const auto count = static_cast<int>(rows.size());
  Matrix sum(count, count);
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) {
      if (i == j) continue;
      sum(i, j) =
          strength(rows[i].front(), rows[j].front()) + strength(rows[i].back(), rows[j].back());
      const double across =
          strength(rows[i].front(), rows[j].back()) + strength(rows[i].back(), rows[j].front());
      sum(i, j) += across / 2;
    }
  }
  return sum;
}

// From 0 to 1, with those nearer to 0 that have more edges to the other side.
std::vector<double> distances_from_axis(const Walks& rows, const Points& side,
                                        const Matrix& strength) {
  const Box box = Box::of(side);
  std::vector<double> shares(rows.size());
  double lean = 0.0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    shares[i] = box.height() < 1e-6 ? 0.5 : (side[i].y - box.top) / box.height();
    for (std::size_t j = 0; j < rows.size(); ++j) {
      if (i != j && rows[i].size() == 2)
        lean += (shares[i] - 0.5) * strength(rows[i][0], rows[j].back());
    }
  }
  if (lean <= 0) return shares;
  for (double& share : shares) share = 1 - share;
  return shares;
}

}  // namespace

Points ring_layout(Walks rings, int size) {
  complete(rings, size);
  Points points(size);
  if (rings.back().size() == 1) rings.pop_back();  // it stays in the center
  const auto count = static_cast<int>(rings.size());
  for (int i = 0; i < count; ++i) {
    const double radius =
        count == 1 ? 1.0 : kInnermostRing + (1 - kInnermostRing) * i / (count - 1);
    put_on_arc(points, rings[i], {}, radius, 0.0, 1 / count_of_walk(rings[i]));
  }
  return points;
}

Points sequence_layout(Walks sequences, int size) {
  complete(sequences, size);
  Points points(size);
  if (sequences.size() == 1 && sequences[0].size() > kLongestLine) {
    put_on_arc(points, sequences[0], {}, 1.0, -kOpenCircle / 2, kOpenCircle / (size - 1));
    return points;
  }
  double longest = 0.0;
  for (const auto& sequence : sequences) longest = std::max(longest, count_of_walk(sequence));
  const double row_gap = std::max(1.0, 0.5 * longest / static_cast<double>(sequences.size()));
  for (int row = 0; row < std::ssize(sequences); ++row) {
    const double first = (longest - count_of_walk(sequences[row])) / 2;
    for (int i = 0; i < std::ssize(sequences[row]); ++i)
      points[sequences[row][i]] = {first + i, row * row_gap};
  }
  return points;
}

Points group_layout(Walks groups, int size) {
  complete(groups, size);
  const auto radius_of = [](const std::vector<int>& group) {
    return group.size() < 2 ? 0.0 : 0.5 / std::sin(kFullTurn / 2 / count_of_walk(group));
  };
  constexpr double margin = 0.9;
  double around = 0.0;
  for (const auto& group : groups) around += 2 * (radius_of(group) + margin);
  const auto count = static_cast<double>(groups.size());
  const double large = count < 2 ? 0.0 : around / count / 2 / std::sin(kFullTurn / 2 / count);
  Points points(size);
  double passed = 0.0;
  for (const auto& group : groups) {
    const double half = radius_of(group) + margin;
    const Point center = polar(large, kFullTurn * ((passed + half) / around + 0.25));
    put_on_arc(points, group, center, radius_of(group), 0.0, 1 / count_of_walk(group));
    passed += 2 * half;
  }
  return points;
}

Points mirror_layout(const Walks& twins, const Matrix& strength) {
  Walks rows = twins;
  for (const int v : left_over(twins, strength.rows())) rows.push_back({v});
  // The long axis of one side becomes the vertical.
  const Points side = spring_layout(folded(rows, strength));
  const std::vector<double> outward = distances_from_axis(rows, side, strength);
  std::vector<int> order = plain_order(static_cast<int>(rows.size()));
  std::ranges::stable_sort(order, {}, [&](int row) { return std::round(1e6 * side[row].x); });
  Points points(strength.rows());
  for (int rank = 0; rank < std::ssize(order); ++rank) {
    const std::vector<int>& row = rows[order[rank]];
    const double x = row.size() == 1 ? 0.0 : kMirrorGap + (1 - kMirrorGap) * outward[order[rank]];
    const double y = kMirrorHeight * rank / count_of_walk(order);
    points[row.front()] = {-x, y};
    points[row.back()] = {x, y};
  }
  return points;
}

}  // namespace cerise::figures
