#include "sampler/general/state/edge_averages.hpp"

#include <bit>
#include <cmath>
#include <cstdlib>

namespace cerise {
namespace {

// The steps of the first draw. Later ones have fewer, as their share of the mean falls.
constexpr std::uint64_t finest_steps = 1024;
// Packing comes once in dozens of sweeps, so it moves an average by less than 1 / 10,000.
constexpr double packed_steps_of_a_sweep = 256;
// More than any run has sweeps.
constexpr double most_owed = 0x1p53;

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

// The lowest bit is the sign.
std::string EdgeAverager::pack() const {
  Packer out;
  out.bytes.reserve(owed_.size());
  for (const double owed : owed_) {
    const std::int64_t steps = std::llround(owed * packed_steps_of_a_sweep);
    out.count(2 * std::abs(steps) + (steps < 0 ? 1 : 0));
  }
  return std::move(out.bytes);
}

void EdgeAverager::unpack(std::string_view bytes) {
  Unpacker in(bytes);
  for (double& owed : owed_) {
    const std::uint64_t code = in.count();
    owed = static_cast<double>(code >> 1) / packed_steps_of_a_sweep * ((code & 1U) != 0 ? -1 : 1);
    Unpacker::require(std::abs(owed) < most_owed);
  }
  Unpacker::require(in.rest().empty());
}

void EdgeAverager::unpack_unrounded(Unpacker& in) {
  Unpacker::require(in.length() == owed_.size());
  for (double& owed : owed_) {
    owed = in.real();
    Unpacker::require(std::abs(owed) < most_owed);
  }
}

}  // namespace cerise
