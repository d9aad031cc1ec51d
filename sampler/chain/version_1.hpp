// Reads the chain states of format 1.
#pragma once

#include "core/bytes/packing.hpp"
#include "sampler/chain/snapshot.hpp"

namespace cerise {

// All that follows the version. Throws DamageError.
SavedChain unpack_chain_version_1(Unpacker& in);

}  // namespace cerise
