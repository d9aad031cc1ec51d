// The rows that a plan holds from format 3 on, where its chains complete them.
#pragma once

#include "core/algebra/model.hpp"
#include "core/bytes/packing.hpp"
#include "core/data/sample.hpp"

namespace cerise {

void pack_kept_rows(Packer& out, const Sample& sample);

// The sample has all else already. Throws DamageError.
void unpack_kept_rows(Unpacker& in, Sample& sample);

}  // namespace cerise
