#include "sampler/augment/cells/slices.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <numbers>

#include "core/numeric/lanes.hpp"

namespace cerise {
namespace {

// Everything here is inlined into functions that are compiled for one instruction set.
#define CERISE_SLICE_INLINE __attribute__((always_inline)) inline

constexpr std::uint64_t bits_of_one = std::bit_cast<std::uint64_t>(1.0);
constexpr std::uint64_t bits_of_root_half = std::bit_cast<std::uint64_t>(std::numbers::sqrt2 / 2);
constexpr std::uint64_t mantissa_bits = (std::uint64_t{1} << 52U) - 1;

// Of the series of atanh; the next is below the rounding of the first.
constexpr int logarithm_terms = 10;

// A generator for each of lane_block lanes, by word of its state.
using LaneSeeds = std::array<std::array<std::uint64_t, lane_block>, 4>;

LaneSeeds lane_seeds(Random& random) {
  LaneSeeds seeds{};
  for (auto& words : seeds) {
    for (std::uint64_t& word : words) word = random.bits();
  }
  return seeds;
}

template <int Width>
struct SliceLanes {
  // NOLINTBEGIN(modernize-use-using): GCC drops the attribute from a dependent alias
  typedef double Reals __attribute__((vector_size(sizeof(double) * Width)));
  typedef std::uint64_t Words __attribute__((vector_size(sizeof(double) * Width)));
  // NOLINTEND(modernize-use-using)

  // By xoshiro256+ of Blackman and Vigna, whose weak lowest bits go unused.
  static CERISE_SLICE_INLINE void next_uniform(Words* state, Reals& uniform) {
    const Words bits = ((state[0] + state[3]) >> 12U) | bits_of_one;
    const Words shifted = state[1] << 17U;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 45U) | (state[3] >> 19U);
    std::memcpy(&uniform, &bits, sizeof bits);
    uniform -= 1.0 - 0x1p-53;
  }

  // x = 2^k m with m near 1, and log m = 2 atanh((m - 1) / (m + 1)).
  static CERISE_SLICE_INLINE void take_logarithm(Reals& x) {
    Words bits;
    std::memcpy(&bits, &x, sizeof bits);
    bits += bits_of_one - bits_of_root_half;
    const Words exponent_bits = (bits >> 52U) | std::bit_cast<std::uint64_t>(0x1p52);
    bits = (bits & mantissa_bits) + bits_of_root_half;
    Reals exponent;
    std::memcpy(&exponent, &exponent_bits, sizeof bits);
    std::memcpy(&x, &bits, sizeof bits);
    const Reals ratio = (x - 1.0) / (x + 1.0);
    const Reals square = ratio * ratio;
    Reals series = {};
#pragma GCC unroll 16
    for (int k = logarithm_terms - 1; k >= 0; --k) series = series * square + 2.0 / (2 * k + 1);
    x = (exponent - (0x1p52 + 1023)) * std::numbers::ln2 + ratio * series;
  }

  static CERISE_SLICE_INLINE void run(const Slices& given, const LaneSeeds& seeds) {
    const Slices slices = given;  // a copy that no store can alias
    for (int first = 0; first < lane_block; first += Width) {
      Words state[4];
      for (int k = 0; k < 4; ++k) std::memcpy(&state[k], &seeds[k][first], sizeof(Words));
      for (int i = first; i < slices.length; i += lane_block) {
        Reals value;
        Reals mean;
        Reals drawn;
        std::memcpy(&value, slices.values + i, sizeof value);
        std::memcpy(&mean, slices.means + i, sizeof mean);
        next_uniform(state, drawn);
        take_logarithm(drawn);
        const Reals square = (value - mean) * (value - mean) - 2.0 * slices.variance * drawn;
        double squares[Width];
        std::memcpy(squares, &square, sizeof squares);
#pragma GCC unroll 8
        for (int k = 0; k < Width; ++k) slices.reaches[i + k] = __builtin_sqrt(squares[k]);
        next_uniform(state, drawn);
        std::memcpy(slices.uniforms + i, &drawn, sizeof drawn);
      }
    }
  }
};

#undef CERISE_SLICE_INLINE

void portable_slices(const Slices& slices, Random& random) {
  SliceLanes<2>::run(slices, lane_seeds(random));
}

#ifdef __x86_64__
__attribute__((target("avx2"))) void avx2_slices(const Slices& slices, Random& random) {
  SliceLanes<4>::run(slices, lane_seeds(random));
}

__attribute__((target("avx512f"))) void avx512_slices(const Slices& slices, Random& random) {
  SliceLanes<8>::run(slices, lane_seeds(random));
}
#endif

}  // namespace

std::vector<SliceLoop> usable_slice_loops() {
  std::vector<SliceLoop> all = {portable_slices};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) all.push_back(avx2_slices);
  if (__builtin_cpu_supports("avx512f")) all.push_back(avx512_slices);
#endif
  return all;
}

}  // namespace cerise
