#include "sampler/general/state/edge_averages.hpp"

#include <bit>
#include <cmath>

#include "core/bytes/packed_values.hpp"

namespace cerise {
namespace {

// The steps of the first draw. Later ones have fewer, as their share of the mean falls.
constexpr std::uint64_t finest_steps = 1024;

}  // namespace

EdgeAverages EdgeAverager::take(std::uint64_t draw, std::uint64_t sweeps) {
  EdgeAverages averages;
  averages.steps =
      static_cast<int>(std::max<std::uint64_t>(1, finest_steps / std::bit_floor(draw)));
  const double step = static_cast<double>(sweeps) / averages.steps;
  double* owed = owed_.data();
  for (int u = 0; u < static_cast<int>(size_); ++u) {
    for (int v = u + 1; v < static_cast<int>(size_); ++v, ++owed) {
      if (*owed < 0.5 * step) continue;
      const int count = static_cast<int>(std::min<double>(*owed / step + 0.5, averages.steps));
      if (count == 0) continue;
      *owed -= count * step;
      averages.pairs.push_back({u, v, count});
    }
  }
  return averages;
}

void EdgeAverager::save(Packer& out) const { pack_reals(out, owed_); }

void EdgeAverager::restore(Unpacker& in) {
  std::vector<double> owed = unpack_reals(in);
  Unpacker::require(owed.size() == owed_.size() &&
                    std::ranges::all_of(owed, [](double x) { return std::isfinite(x); }));
  owed_ = std::move(owed);
}

}  // namespace cerise
