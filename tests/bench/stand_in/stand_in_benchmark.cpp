// How far the stand-in of the general space lies from the prior constant, in the logarithm.
#include <algorithm>
#include <boost/random/chi_squared_distribution.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <cstdio>
#include <numbers>

#include "core/algebra/constant.hpp"
#include "core/graph/chordal_cover.hpp"
#include "core/graph/recognition.hpp"
#include "sampler/cer/enumeration.hpp"
#include "sampler/general/state/stand_in.hpp"

using namespace cerise;

namespace {

// In the coordinates that give each color one value.
double exact_constant(const ColoredGraph& graph, const Wishart& prior) {
  std::vector<int> entries(graph.vertex_class_count() + graph.edge_class_count());
  for (const int color : graph.vertex_classes()) ++entries[color];
  for (const Edge& edge : graph.edges()) entries[graph.vertex_class_count() + edge.color] += 2;
  double value = log_constant(graph, recognize(graph).order, prior);
  for (const int count : entries) value -= 0.5 * std::log(count);
  return value;
}

// Atay-Kayis and Massam's Monte Carlo value, for a graph without ties and D = I.
double simulated_constant(const ColoredGraph& graph, double delta) {
  constexpr int draws = 20'000;
  const int size = graph.size();
  const ColorMatrix colors = graph.matrix();
  std::vector<double> freedom(size, delta);
  for (const Edge& edge : graph.edges()) ++freedom[edge.u];
  boost::random::mt19937_64 engine(1);
  Matrix factor(size, size);
  double mean = 0.0;
  for (int draw = 0; draw < draws; ++draw) {
    double squares = 0.0;
    for (int u = 0; u < size; ++u) {
      factor(u, u) = std::sqrt(boost::random::chi_squared_distribution<>(freedom[u])(engine));
      for (int v = u + 1; v < size; ++v) {
        factor(u, v) = colors[u][v] != 0 ? boost::random::normal_distribution<>()(engine) : 0.0;
        if (colors[u][v] != 0) continue;
        for (int k = 0; k < u; ++k) factor(u, v) -= factor(k, u) * factor(k, v) / factor(u, u);
        squares += factor(u, v) * factor(u, v);
      }
    }
    mean += std::exp(-squares / 2) / draws;
  }
  double value = std::log(mean) + 0.5 * graph.edge_count() * std::log(2 * std::numbers::pi);
  for (const double f : freedom) value += f / 2 * std::numbers::ln2 + std::lgamma(f / 2);
  return value;
}

void print_errors(const char* graphs, std::vector<double> errors) {
  std::ranges::sort(errors);
  std::printf("  %-56s %6zu graphs: median %.3f, largest %.3f\n", graphs, errors.size(),
              errors[errors.size() / 2], errors.back());
}

void measure_stand_in(double delta) {
  const auto prior = [delta](int size) { return Wishart{delta, Scale(std::vector(size, 1.0))}; };
  std::printf("delta = %g, D = I\n", delta);
  for (const Space space : {Space::uncolored, Space::colored}) {
    std::vector<double> errors;
    for (const ColoredGraph& graph : all_graphs(5, space)) {
      if (space == Space::colored && !graph.has_ties()) continue;
      errors.push_back(std::abs(log_stand_in(graph, prior(5)) - exact_constant(graph, prior(5))) /
                       std::max(1, graph.edge_class_count() + 5 - graph.vertex_class_count()));
    }
    print_errors(space == Space::colored ? "CER graphs of 5 with ties, an edge class or vertex tie"
                                         : "decomposable graphs of 5, an edge",
                 errors);
  }
  boost::random::mt19937_64 engine(2);
  for (const int percent : {25, 50}) {
    std::vector<double> errors;
    while (errors.size() < 20) {
      std::vector<Pair> pairs;
      for (int pair = 0; pair < 100; ++pair) {
        if (pair / 10 < pair % 10 && engine() % 100 < percent)
          pairs.emplace_back(pair / 10, pair % 10);
      }
      const ColoredGraph graph = untied_graph(10, pairs);
      if (is_decomposable(graph)) continue;
      errors.push_back(std::abs(log_stand_in(graph, prior(10)) - simulated_constant(graph, delta)) /
                       graph.edge_count());
    }
    print_errors(percent == 25 ? "chordless cycles, 10 variables, a quarter full, an edge"
                               : "chordless cycles, 10 variables, half full, an edge",
                 errors);
  }
  std::vector<Pair> pairs;
  for (int pair = 2; pair < 900; ++pair) {
    if (pair / 30 < pair % 30) pairs.emplace_back(pair / 30, pair % 30);
  }
  const ColoredGraph graph = untied_graph(30, pairs);
  print_errors("a clique of 30 less one edge, in all",
               {std::abs(log_stand_in(graph, prior(30)) - exact_constant(graph, prior(30)))});
}

}  // namespace

int main() {
  for (const double delta : {3.0, 10.0}) measure_stand_in(delta);
}
