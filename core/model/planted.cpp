#include "core/model/planted.hpp"

#include <algorithm>
#include <boost/random/uniform_int_distribution.hpp>
#include <boost/random/uniform_real_distribution.hpp>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "cerise/error.hpp"

namespace cerise {
namespace {

// A model under construction. Its labels index `values`, and its variables are not yet shuffled.
class Planter {
 public:
  explicit Planter(DrawEngine& engine) : engine_(engine) {}

  // Each variable regresses on one earlier variable and, half of the time, on a neighbor of it.
  void sparse(int size) {
    for (int v = 0; v < size; ++v) {
      const double precision = 1.0 / uniform(0.6, 1.4);
      add_vertices(1, precision);
      if (v == 0) continue;
      const auto coefficient = [&] {
        const double magnitude = uniform(0.3, 0.7);
        return below(2) == 0 ? -magnitude : magnitude;
      };
      const auto regress_on = [&](int parent, double slope) {
        values_.vertex[parent] += precision * slope * slope;
        edges_.push_back({parent, v, add_edge_class(-precision * slope)});
      };
      const int parent = below(v);
      const double slope = coefficient();
      const std::vector<Edge> choices = edges_at(parent);
      regress_on(parent, slope);
      if (choices.empty() || below(2) == 0) continue;
      const Edge base = choices[below(static_cast<int>(choices.size()))];
      const double second_slope = coefficient();
      regress_on(base.u + base.v - parent, second_slope);
      values_.edge[base.color] += precision * slope * second_slope;
    }
  }

  // An odd variable out is independent of the others.
  void mirrored(int size) {
    const int half = size / 2;
    if (half > 0) {
      sparse(half);
      const std::vector<Edge> left = edges_;
      for (const auto& [u, v, color] : left) edges_.push_back({u + half, v + half, color});
      for (int v = 0; v < half; ++v) labels_.push_back(v);
      // The sum of the two roots keeps its law, and their difference is drawn together.
      const double pull = uniform(0.4, 1.0);
      values_.vertex[0] += pull;
      edges_.push_back({0, half, add_edge_class(-pull)});
    }
    if (size % 2 == 1) add_vertices(1, 1.0);
  }

  // What is left over after the blocks of five forms a smaller one.
  void blocks(int size) {
    for (int first = 0; first < size; first += 5) {
      const int members = std::min(5, size - first);
      const double variance = uniform(0.5, 1.1);
      add_equal_cliques(1, members, variance, uniform(0.3, 0.7));
    }
  }

  // One or two variables that are left over are independent of the others.
  void triples(int size) {
    if (size >= 3) add_equal_cliques(size / 3, 3, 1.0, uniform(0.4, 0.6));
    for (int v = 0; v < size % 3; ++v) add_vertices(1, 1.0);
  }

  // A common factor, plus stationary noise with a random spectrum.
  void ring(int size) {
    std::vector<double> variances(size / 2 + 1);
    for (double& variance : variances) variance = uniform(0.2, 0.6);
    variances[0] += size * uniform(0.25, 0.4);
    for (int lag = 0; lag <= size / 2; ++lag) {
      double entry = 0.0;
      for (int k = 0; k < size; ++k) {
        const double angle = 2.0 * std::numbers::pi * k * lag / size;
        entry += std::cos(angle) / (size * variances[std::min(k, size - k)]);
      }
      if (lag == 0) {
        add_vertices(size, entry);
      } else {
        add_edge_class(entry);
      }
    }
    for (int u = 0; u < size; ++u) {
      for (int v = u + 1; v < size; ++v)
        edges_.push_back({u, v, std::min(v - u, size - v + u) - 1});
    }
  }

  void null(int size) { add_vertices(size, 1.0); }

  PlantedModel shuffled() {
    const int size = static_cast<int>(labels_.size());
    std::vector<int> place(size);
    std::iota(place.begin(), place.end(), 0);
    // std::shuffle differs between standard libraries.
    for (int v = size - 1; v > 0; --v) std::swap(place[v], place[below(v + 1)]);
    std::vector<int> labels(size);
    for (int v = 0; v < size; ++v) labels[place[v]] = labels_[v];
    for (Edge& edge : edges_) edge = {place[edge.u], place[edge.v], edge.color};

    PlantedModel model{ColoredGraph(labels, edges_), {}};
    model.precision.vertex.resize(model.graph.vertex_class_count());
    model.precision.edge.resize(model.graph.edge_class_count());
    for (int v = 0; v < size; ++v) {
      model.precision.vertex[model.graph.vertex_class(v)] = values_.vertex[labels[v]];
    }
    for (const auto& [u, v, color] : edges_) {
      model.precision.edge[model.graph.edge_class(u, v)] = values_.edge[color];
    }
    return model;
  }

 private:
  double uniform(double low, double high) {
    return boost::random::uniform_real_distribution<double>(low, high)(engine_);
  }
  int below(int count) {
    return boost::random::uniform_int_distribution<int>(0, count - 1)(engine_);
  }
  void add_vertices(int count, double value) {
    labels_.insert(labels_.end(), count, static_cast<int>(values_.vertex.size()));
    values_.vertex.push_back(value);
  }
  int add_edge_class(double value) {
    values_.edge.push_back(value);
    return static_cast<int>(values_.edge.size()) - 1;
  }
  void add_equal_cliques(int cliques, int members, double variance, double correlation) {
    const double within = 1.0 / (variance * (1.0 - correlation));
    const double shared = -within * correlation / (1.0 + (members - 1) * correlation);
    const int first = static_cast<int>(labels_.size());
    add_vertices(cliques * members, within + shared);
    const int color = add_edge_class(shared);
    for (int u = 0; u < cliques * members; ++u) {
      for (int v = u - u % members; v < u; ++v) edges_.push_back({first + v, first + u, color});
    }
  }
  std::vector<Edge> edges_at(int vertex) const {
    std::vector<Edge> found;
    std::copy_if(edges_.begin(), edges_.end(), std::back_inserter(found),
                 [vertex](const Edge& edge) { return edge.u == vertex || edge.v == vertex; });
    return found;
  }

  DrawEngine& engine_;
  std::vector<int> labels_;
  std::vector<Edge> edges_;
  ClassValues values_;
};

struct PlantedKind {
  const char* name;
  void (Planter::*plant)(int size);
  int most_variables;
};

constexpr PlantedKind kPlantedKinds[] = {
    {"sparse", &Planter::sparse, 20'000}, {"mirrored", &Planter::mirrored, 20'000},
    {"blocks", &Planter::blocks, 20'000}, {"triples", &Planter::triples, 20'000},
    {"ring", &Planter::ring, 2'000},      {"null", &Planter::null, 20'000}};

}  // namespace

std::vector<std::string> planted_kinds() {
  std::vector<std::string> names;
  for (const PlantedKind& kind : kPlantedKinds) names.emplace_back(kind.name);
  return names;
}

PlantedModel planted_model(const std::string& kind, int size, DrawEngine& engine) {
  for (const PlantedKind& known : kPlantedKinds) {
    if (kind != known.name) continue;
    if (size < 1 || size > known.most_variables) {
      throw InputError("a planted " + kind + " model takes from 1 to " +
                       std::to_string(known.most_variables) + " variables");
    }
    Planter planter(engine);
    (planter.*known.plant)(size);
    return planter.shuffled();
  }
  throw InputError("there is no planted model '" + kind +
                   "'; choose sparse, mirrored, blocks, triples, ring or null");
}

}  // namespace cerise
