// Lists and graphs in the encoding of packing.hpp. Reading throws DamageError.
#pragma once

#include <utility>
#include <vector>

#include "cerise/graph.hpp"
#include "core/bytes/packing.hpp"
#include "core/graph/permutation.hpp"

namespace cerise {

void pack_reals(Packer& out, const std::vector<double>& values);
std::vector<double> unpack_reals(Unpacker& in);

// Pairs of variables, of which there are `size`.
void pack_pairs(Packer& out, const std::vector<std::pair<int, int>>& pairs);
std::vector<std::pair<int, int>> unpack_pairs(Unpacker& in, int size);

void pack_permutations(Packer& out, const std::vector<Permutation>& permutations);
std::vector<Permutation> unpack_permutations(Unpacker& in, int size);

void pack_graph(Packer& out, const ColoredGraph& graph);
ColoredGraph unpack_graph(Unpacker& in);

void pack_model(Packer& out, const ScoredGraph& model);
ScoredGraph unpack_model(Unpacker& in);

}  // namespace cerise
