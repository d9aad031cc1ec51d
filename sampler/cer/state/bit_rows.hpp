// Sets of variables as rows of bits.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace cerise {

using BitWord = std::uint64_t;

class BitRows {
 public:
  // Empty sets of the variables below `size`.
  void reset(int rows, int size) {
    words_ = (size + 63) / 64;
    bits_.assign(static_cast<std::size_t>(rows) * words_, 0);
  }

  int words() const { return words_; }
  BitWord* operator[](int row) { return bits_.data() + static_cast<std::size_t>(row) * words_; }
  const BitWord* operator[](int row) const {
    return bits_.data() + static_cast<std::size_t>(row) * words_;
  }

  bool has(int row, int v) const { return ((*this)[row][v >> 6] >> (v & 63) & 1U) != 0; }
  void flip(int row, int v) { (*this)[row][v >> 6] ^= BitWord{1} << (v & 63); }

 private:
  int words_ = 0;
  std::vector<BitWord> bits_;
};

// Calls visit(v), in increasing order, for the set whose i-th word is word(i).
template <typename Word, typename Visit>
void for_each_bit(int words, Word word, Visit visit) {
  for (int i = 0; i < words; ++i) {
    for (BitWord left = word(i); left != 0; left &= left - 1)
      visit(64 * i + std::countr_zero(left));
  }
}

}  // namespace cerise
