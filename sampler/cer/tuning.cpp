#include "sampler/cer/tuning.hpp"

#include <algorithm>

#include "core/bytes/packed_values.hpp"

namespace cerise {

// Moves are saved by name, so that later versions can add and reorder them.
void pack_tuning(Packer& out, const Tuning& tuning) {
  out.count(tuning.tallies.numerical_failures);
  pack_pairs(out, tuning.history.edges);
  pack_pairs(out, tuning.history.ties);
  out.list(tuning.history.landmarks, [&](const ScoredGraph& model) { pack_model(out, model); });
  out.count(move_definitions().size());
  for (std::size_t i = 0; i < move_definitions().size(); ++i) {
    out.text(move_definitions()[i].name);
    out.real(tuning.weights[i]);
    out.count(tuning.tallies.proposed[i]);
    out.count(tuning.tallies.accepted[i]);
  }
  pack_permutations(out, tuning.symmetries);
}

void unpack_tuning(Unpacker& in, int size, Tuning& tuning) {
  tuning.tallies.numerical_failures = in.count();
  for (std::vector<Pair>* pairs : {&tuning.history.edges, &tuning.history.ties}) {
    *pairs = unpack_pairs(in, size);
    for (const auto& [u, v] : *pairs) Unpacker::require(u < v);
  }
  tuning.history.landmarks = in.list([&] { return unpack_model(in); });
  for (const ScoredGraph& model : tuning.history.landmarks) {
    Unpacker::require(model.graph.size() == size);
  }
  for (std::size_t left = in.length(); left > 0; --left) {
    const auto known = std::ranges::find(move_definitions(), in.text(), &MoveDefinition::name);
    const double weight = in.real();
    const std::uint64_t proposed = in.count();
    const std::uint64_t accepted = in.count();
    if (known == move_definitions().end()) continue;
    Unpacker::require(weight >= 0.0 && weight < 1e9);
    const auto move = known - move_definitions().begin();
    tuning.weights[move] = weight;
    tuning.tallies.proposed[move] = proposed;
    tuning.tallies.accepted[move] = accepted;
  }
  tuning.symmetries = unpack_permutations(in, size);
  for (const Permutation& symmetry : tuning.symmetries)
    Unpacker::require(!symmetry.moved().empty());
}

}  // namespace cerise
