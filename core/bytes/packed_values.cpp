#include "core/bytes/packed_values.hpp"

namespace cerise {

void pack_reals(Packer& out, const std::vector<double>& values) {
  out.list(values, [&](double value) { out.real(value); });
}

std::vector<double> unpack_reals(Unpacker& in) {
  return in.list([&] { return in.real(); });
}

void pack_pairs(Packer& out, const std::vector<std::pair<int, int>>& pairs) {
  out.list(pairs, [&](const std::pair<int, int>& pair) {
    out.count(pair.first);
    out.count(pair.second);
  });
}

std::vector<std::pair<int, int>> unpack_pairs(Unpacker& in, int size) {
  return in.list([&] { return std::pair<int, int>{in.count(size - 1), in.count(size - 1)}; });
}

void pack_permutations(Packer& out, const std::vector<Permutation>& permutations) {
  out.list(permutations, [&](const Permutation& permutation) {
    out.list(permutation.image(), [&](int v) { out.count(v); });
  });
}

std::vector<Permutation> unpack_permutations(Unpacker& in, int size) {
  return in.list([&] {
    std::vector<int> image = in.list([&] { return in.integer(); });
    Unpacker::require(Permutation::is_image(image, size));
    return Permutation(std::move(image));
  });
}

void pack_graph(Packer& out, const ColoredGraph& graph) {
  out.list(graph.vertex_classes(), [&](int label) { out.count(label); });
  out.list(graph.edges(), [&](const Edge& edge) {
    for (const int part : {edge.u, edge.v, edge.color}) out.count(part);
  });
}

ColoredGraph unpack_graph(Unpacker& in) {
  std::vector<int> labels = in.list([&] { return in.integer(); });
  std::vector<Edge> edges = in.list([&] { return Edge{in.integer(), in.integer(), in.integer()}; });
  try {
    return {std::move(labels), std::move(edges)};
  } catch (const InputError&) {
    throw DamageError("it holds an impossible graph");
  }
}

void pack_model(Packer& out, const ScoredGraph& model) {
  pack_graph(out, model.graph);
  out.real(model.log_marginal_likelihood);
  out.real(model.log_prior);
}

ScoredGraph unpack_model(Unpacker& in) { return {unpack_graph(in), in.real(), in.real()}; }

}  // namespace cerise
