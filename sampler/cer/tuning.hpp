// What a CER chain carries from round to round besides its graphs, and how that is saved.
#pragma once

#include <vector>

#include "core/bytes/packing.hpp"
#include "sampler/cer/moves/metropolis.hpp"

namespace cerise {

struct Tuning {
  std::vector<Permutation> symmetries = {};
  History history = {};
  Tallies tallies = {};
};

void pack_tuning(Packer& out, const Tuning& tuning);

// Of this version of the kernel or an earlier one. Throws DamageError.
Tuning unpack_tuning(Unpacker& in, int size, int version);

}  // namespace cerise
