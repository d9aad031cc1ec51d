// What a search for symmetry found, as a run keeps it.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/bytes/packing.hpp"
#include "core/graph/permutation.hpp"

namespace cerise {

// What proposed a symmetry: the variables' names, the order of the columns, a search of the
// estimated precision matrix, or a chain on CER graphs.
enum class SymmetrySource { names, order, data, chain };
inline constexpr std::array<std::string_view, 4> kSymmetrySources = {"names", "order", "data",
                                                                     "chain"};

struct WeighedSymmetry {
  std::vector<Permutation> generators;
  SymmetrySource source = SymmetrySource::data;
  double log_odds = 0.0;  // against no symmetry, less the price of the search that proposed it

  bool operator==(const WeighedSymmetry&) const = default;
};

void pack_weighed_symmetry(Packer& out, const WeighedSymmetry& symmetry);
// Throws DamageError unless it permutes so many variables.
WeighedSymmetry unpack_weighed_symmetry(Unpacker& in, int size);

struct SymmetrySearch {
  // It has no generators when there was nothing to weigh.
  WeighedSymmetry best;
  // Those that fit about as well as a found one, and give some variable another partner.
  std::vector<WeighedSymmetry> rivals = {};

  bool found() const { return best.log_odds > 0.0; }
  bool operator==(const SymmetrySearch&) const = default;
};

}  // namespace cerise
