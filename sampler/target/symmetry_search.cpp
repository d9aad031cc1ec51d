#include "sampler/target/symmetry_search.hpp"

#include <cmath>
#include <utility>

namespace cerise {

void pack_weighed_symmetry(Packer& out, const WeighedSymmetry& symmetry) {
  out.list(symmetry.generators, [&](const Permutation& generator) {
    out.list(generator.image(), [&](int v) { out.count(v); });
  });
  out.count(static_cast<std::uint64_t>(symmetry.source));
  out.real(symmetry.log_odds);
}

WeighedSymmetry unpack_weighed_symmetry(Unpacker& in, int size) {
  WeighedSymmetry symmetry;
  symmetry.generators = in.list([&] {
    std::vector<int> image = in.list([&] { return in.integer(); });
    Unpacker::require(Permutation::is_image(image, size));
    return Permutation(std::move(image));
  });
  symmetry.source = static_cast<SymmetrySource>(in.count(kSymmetrySources.size() - 1));
  symmetry.log_odds = in.real();
  Unpacker::require(std::isfinite(symmetry.log_odds));
  return symmetry;
}

}  // namespace cerise
