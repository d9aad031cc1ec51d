// What a CER chain carries from round to round besides its graphs, and how that is saved.
#pragma once

#include <vector>

#include "core/bytes/packing.hpp"
#include "sampler/cer/moves/metropolis.hpp"

namespace cerise {

struct Tuning {
  std::vector<double> weights;  // by move
  std::vector<Permutation> symmetries = {};
  History history = {};
  Tallies tallies = {};
};

void pack_tuning(Packer& out, const Tuning& tuning);

// On entry the tuning holds the default weights, which stay for any move that the saving version
// did not have. Throws DamageError.
void unpack_tuning(Unpacker& in, int size, Tuning& tuning);

}  // namespace cerise
