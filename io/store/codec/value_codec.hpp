// What follows each model in a trace of version 2: the values of K, and the averages of the edges.
#pragma once

#include <cstdint>

#include "core/bytes/packing.hpp"
#include "sampler/target/draw.hpp"

namespace cerise {

// The most bytes that they take for one draw.
std::uint64_t largest_value_bytes(int size);

// Loses nothing, and is short when the last bytes of all values are zero.
void encode_values(const Draw& draw, Packer& out);

// The draw has its model already. Throws DamageError.
void decode_values(Unpacker& in, Draw& draw);

}  // namespace cerise
