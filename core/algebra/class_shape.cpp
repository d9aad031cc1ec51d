#include "core/algebra/class_shape.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <tuple>

namespace cerise {
namespace {

// Replaces labels by numbers from `first` on, and returns the next free number.
template <typename Edges>
int number_shape_colors(Edges& edges, int first, std::vector<int>& numbers) {
  boost::container::small_vector<int, 64> used;
  for (auto& edge : edges) {
    if (numbers[edge.color] < 0) {
      numbers[edge.color] = first++;
      used.push_back(edge.color);
    }
    edge.color = numbers[edge.color];
  }
  for (const int label : used) numbers[label] = -1;
  return first;
}

}  // namespace

void put_in_order(ClassShape& shape, std::vector<int>& numbers) {
  std::sort(shape.inner.begin(), shape.inner.end(),
            [](const auto& x, const auto& y) { return std::tie(x.a, x.b) < std::tie(y.a, y.b); });
  std::sort(shape.outgoing.begin(), shape.outgoing.end(), [](const auto& x, const auto& y) {
    return std::tie(x.a, x.vertex) < std::tie(y.a, y.vertex);
  });
  shape.inner_colors = number_shape_colors(shape.inner, 1, numbers);
  shape.outgoing_colors = number_shape_colors(shape.outgoing, 0, numbers);
}

}  // namespace cerise
