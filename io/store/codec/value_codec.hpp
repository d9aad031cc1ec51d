// What follows each model in a trace of version 2: the values of K, and the averages of the edges.
// Version 3 adds the values of a model of the rows.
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

// The lengths of the lists in all RowValues of a run.
struct RowShape {
  std::size_t arrows = 0;
  std::size_t between = 0;
};

std::uint64_t largest_row_bytes(const RowShape& shape);
void encode_row_values(const RowValues& values, Packer& out);
// Throws DamageError.
void decode_row_values(Unpacker& in, const RowShape& shape, RowValues& values);

}  // namespace cerise
