#include "core/model/intervals.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <utility>

#include "core/stop/stop_point.hpp"

namespace cerise {

CredibleInterval credible_interval(std::vector<double> values, double level) {
  stop_point();
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  const auto quantile = [&](double probability) {
    const double position = probability * (count - 1.0);
    const auto below = values.begin() + static_cast<std::ptrdiff_t>(position);
    std::nth_element(values.begin(), below, values.end());
    if (below + 1 == values.end()) return *below;
    const double above = *std::min_element(below + 1, values.end());
    return *below + (position - static_cast<double>(below - values.begin())) * (above - *below);
  };
  return {mean, quantile(0.5 - 0.5 * level), quantile(0.5 + 0.5 * level)};
}

std::vector<CredibleInterval> partial_correlation_intervals(const ColoredGraph& graph,
                                                            const PrecisionLaw& law, int draws,
                                                            double level, std::uint64_t seed) {
  // Edges of one class between the same vertex classes share their partial correlation.
  std::map<std::array<int, 3>, std::size_t> numbers;
  std::vector<Edge> distinct;
  std::vector<std::size_t> number_of_edge;
  for (const Edge& edge : graph.edges()) {
    const int a = graph.vertex_class(edge.u);
    const int b = graph.vertex_class(edge.v);
    const auto [entry, is_new] =
        numbers.try_emplace({edge.color, std::min(a, b), std::max(a, b)}, distinct.size());
    if (is_new) distinct.push_back(edge);
    number_of_edge.push_back(entry->second);
  }

  // To bound the memory, a large graph replays the same draws for one batch of edges at a time.
  const std::size_t batch = std::max(1, most_interval_values / draws);
  std::vector<CredibleInterval> found;
  for (std::size_t first = 0; first < distinct.size(); first += batch) {
    std::vector<std::vector<double>> values(std::min(batch, distinct.size() - first),
                                            std::vector<double>(draws));
    DrawEngine engine(seed);
    for (int draw = 0; draw < draws; ++draw) {
      stop_point();
      const ClassValues precision = law.draw(engine);
      for (std::size_t i = 0; i < values.size(); ++i) {
        values[i][draw] = partial_correlation(graph, precision, distinct[first + i]);
      }
    }
    for (auto& of_edge : values) found.push_back(credible_interval(std::move(of_edge), level));
  }

  std::vector<CredibleInterval> intervals;
  intervals.reserve(number_of_edge.size());
  for (const std::size_t number : number_of_edge) intervals.push_back(found[number]);
  return intervals;
}

}  // namespace cerise
