// 64-bit fingerprints whose sums stand for sets and multisets.
#pragma once

#include <algorithm>
#include <cstdint>

namespace cerise {

// The finalizer of the SplitMix64 generator: a bijection that mixes all bits.
inline std::uint64_t scramble(std::uint64_t x) {
  x += 0x9e3779b97f4a7c15ULL;
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9ULL;
  x = (x ^ (x >> 27)) * 0x94d049bb133111ebULL;
  return x ^ (x >> 31);
}

inline std::uint64_t ordered_hash(int a, int b) {
  return scramble(std::uint64_t{static_cast<std::uint32_t>(a)} << 32 |
                  static_cast<std::uint32_t>(b));
}

inline std::uint64_t unordered_hash(int a, int b) {
  return ordered_hash(std::min(a, b), std::max(a, b));
}

}  // namespace cerise
