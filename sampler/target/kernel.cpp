#include "sampler/target/kernel.hpp"

namespace cerise {

void pack_tallies(Packer& out, const std::vector<MoveTally>& moves) {
  out.list(moves, [&](const MoveTally& move) {
    out.text(move.name);
    for (const std::uint64_t count :
         {move.proposed, move.accepted, move.refused, move.outside, move.rejected}) {
      out.count(count);
    }
  });
}

std::vector<MoveTally> unpack_tallies(Unpacker& in) {
  return in.list([&] {
    return MoveTally{in.text(), in.count(), in.count(), in.count(), in.count(), in.count()};
  });
}

}  // namespace cerise
