#include "sampler/cer/tuning.hpp"

#include <algorithm>

#include "core/bytes/packed_values.hpp"

namespace cerise {

// Moves are saved by name, so that later versions can add and reorder them.
void pack_tuning(Packer& out, const Tuning& tuning) {
  out.count(tuning.tallies.numerical_failures);
  pack_pairs(out, tuning.history.edges);
  pack_pairs(out, tuning.history.ties);
  out.list(tuning.history.landmarks.models(),
           [&](const ScoredGraph& model) { pack_model(out, model); });
  pack_tallies(out, tuning.tallies.moves);
  pack_permutations(out, tuning.symmetries);
  pack_pairs(out, tuning.history.uneven);
}

Tuning unpack_tuning(Unpacker& in, int size, int version) {
  Tuning tuning;
  tuning.tallies.numerical_failures = in.count();
  for (std::vector<Pair>* pairs : {&tuning.history.edges, &tuning.history.ties}) {
    *pairs = unpack_pairs(in, size);
    for (const auto& [u, v] : *pairs) Unpacker::require(u < v);
  }
  const std::vector<ScoredGraph> landmarks = in.list([&] { return unpack_model(in); });
  for (const ScoredGraph& model : landmarks) Unpacker::require(model.graph.size() == size);
  tuning.history.landmarks.add(landmarks);
  const auto with_weight = [&] {
    std::string name = in.text();
    in.real();
    return MoveTally{std::move(name), in.count(), in.count()};
  };
  for (const MoveTally& move : version == 1 ? in.list(with_weight) : unpack_tallies(in)) {
    const int known = find_move(move.name);
    if (known != none) tuning.tallies.moves[known] += move;
  }
  tuning.symmetries = unpack_permutations(in, size);
  for (const Permutation& symmetry : tuning.symmetries)
    Unpacker::require(!symmetry.moved().empty());
  if (version > 1) tuning.history.uneven = unpack_pairs(in, size);
  return tuning;
}

}  // namespace cerise
