#include "sampler/general/state/general_state.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/model/any_graph/partial_coordinates.hpp"

namespace cerise {
namespace {

constexpr int fewest_variables_for_sparse_factor = 1500;
constexpr int most_edges_a_variable_for_sparse_factor = 6;
constexpr int variables_for_one_in_the_core = 4;

}  // namespace

bool GeneralState::factor_sparsely(SparseInverse& factor) const {
  if (size() < fewest_variables_for_sparse_factor || structure.space().layout().has_groups() ||
      structure.edge_count() > most_edges_a_variable_for_sparse_factor * size())
    return false;
  factor.reset(size());
  for (int u = 0; u < size(); ++u) {
    const double* row = precision.entries[u];
    factor.set(u, u, row[u]);
    structure.for_neighbors(u, [&](int v) { factor.set(u, v, row[v]); });
  }
  return factor.factor(size() / variables_for_one_in_the_core);
}

double GeneralState::unit(int u, int v) const {
  return structure.space().ties_partial_correlations() ? partial_unit({u, v}, precision.entries)
                                                       : 1.0;
}

void GeneralState::write_entries(const Point& point) {
  const ColoredGraph& graph = point.graph;
  PaddedMatrix& entries = precision.entries;
  entries.reset(size(), size());
  for (int v = 0; v < size(); ++v) entries[v][v] = point.values[graph.vertex_class(v)];
  for (const auto& [u, v, color] : graph.edges()) {
    entries.set_symmetric(u, v, point.values[graph.vertex_class_count() + color] * unit(u, v));
  }
}

bool GeneralState::load(const Point& point) {
  structure.load(point.graph);
  write_entries(point);
  if (SparseInverse factor; factor_sparsely(factor)) {
    factor.write_all(precision.covariance);
    precision.log_determinant = factor.log_determinant();
    return true;
  }
  if (const GroupLayout& layout = structure.space().layout(); layout.has_groups()) {
    PaddedMatrix factor;
    PaddedMatrix work(layout.variables(), size());
    return precision.invert(factor, work);
  }
  // This needs no third matrix: the inverse takes the place of its factor, and the work that of K.
  const bool is_positive = precision.invert(precision.covariance, precision.entries);
  write_entries(point);
  return is_positive;
}

Point GeneralState::point() const {
  Point point{structure.graph()};
  const ColoredGraph& graph = point.graph;
  point.values.resize(graph.vertex_class_count() + graph.edge_class_count());
  for (int v = 0; v < size(); ++v) point.values[graph.vertex_class(v)] = precision.entries[v][v];
  for (const auto& [u, v, color] : graph.edges()) {
    point.values[graph.vertex_class_count() + color] = precision.entries[u][v] / unit(u, v);
  }
  return point;
}

Score GeneralState::score(const Statistics& statistics) const {
  const GeneralSpace& space = structure.space();
  return {space.target().model().log_density_offset() + precision.log_density(statistics) -
              space.empty_stand_in() - structure.stand_in() - structure.log_units(),
          structure.log_prior()};
}

void round_values(std::vector<double>& values, const GeneralState& state, double nu) {
  double inflation = 0.0;
  for (int v = 0; v < state.size(); ++v) {
    inflation += state.precision.entries[v][v] * state.precision.covariance[v][v];
  }
  round_values(values, inflation, nu);
}

void round_values(std::vector<double>& values, double inflation, double nu) {
  int dropped_bits = 40;
  while (dropped_bits > 0 && std::ldexp(inflation * std::sqrt(nu), dropped_bits - 53) > 0.05) {
    dropped_bits -= 8;
  }
  const std::uint64_t unit = std::uint64_t{1} << dropped_bits;
  for (double& value : values) {
    value = std::bit_cast<double>((std::bit_cast<std::uint64_t>(value) + unit / 2) & ~(unit - 1));
  }
}

Point diagonal_point(const ColoredGraph& graph, const Statistics& statistics) {
  std::vector<double> members(graph.vertex_class_count());
  std::vector<double> sums(graph.vertex_class_count());
  for (int v = 0; v < graph.size(); ++v) {
    members[graph.vertex_class(v)] += statistics.nu_at(v) / statistics.nu;
    sums[graph.vertex_class(v)] += statistics.scatter[v][v];
  }
  Point point{graph, std::vector<double>(graph.vertex_class_count() + graph.edge_class_count())};
  for (int k = 0; k < graph.vertex_class_count(); ++k) {
    point.values[k] = statistics.nu * members[k] / sums[k];
  }
  return point;
}

}  // namespace cerise
