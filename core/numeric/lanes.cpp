#include "core/numeric/lanes.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace cerise {
namespace {

// Everything here is inlined into functions that are compiled for one instruction set.
#define CERISE_INLINE __attribute__((always_inline)) inline

constexpr int rows_beyond_cache = 256;

template <int Width>
struct LaneLoops {
  // NOLINTNEXTLINE(modernize-use-using): GCC drops the attribute from a dependent alias
  typedef double Vector __attribute__((vector_size(sizeof(double) * Width)));

  // A tile of the output stays in registers while all terms pass by.
  template <int Height, int Vectors>
  static CERISE_INLINE void tile(const Products& products, int row, int column) {
    double* out = products.out + row * products.out_stride + column;
    const double* factors = products.factors + row * products.factor_row;
    const double* terms = products.terms + column;
    Vector sums[Height * Vectors];
#pragma GCC unroll 16
    for (int k = 0; k < Height * Vectors; ++k) {
      std::memcpy(&sums[k], out + k / Vectors * products.out_stride + k % Vectors * Width,
                  sizeof(Vector));
    }
    for (int left = products.count; left > 0; --left) {
#pragma GCC unroll 16
      for (int k = 0; k < Height * Vectors; ++k) {
        Vector term;
        std::memcpy(&term, terms + k % Vectors * Width, sizeof(Vector));
        sums[k] -= factors[k / Vectors * products.factor_row] * term;
      }
      factors += products.factor_step;
      terms += products.term_stride;
    }
#pragma GCC unroll 16
    for (int k = 0; k < Height * Vectors; ++k) {
      std::memcpy(out + k / Vectors * products.out_stride + k % Vectors * Width, &sums[k],
                  sizeof(Vector));
    }
  }

  // Asks for a later tile of the output, since the processor does not follow so many rows.
  template <int Height, int Vectors>
  static CERISE_INLINE void fetch_ahead(const Products& products, int row, int column) {
    constexpr int distance = 8 * lane_block;
    if (column + distance + Vectors * Width > products.length) return;
    const double* out = products.out + row * products.out_stride + column + distance;
    for (int i = 0; i < Height; ++i) {
      for (int c = 0; c < Vectors * Width; c += lane_block)
        __builtin_prefetch(out + i * products.out_stride + c, 1, 2);
    }
  }

  template <int Height, int Vectors>
  static CERISE_INLINE void strip(const Products& products, int first, int end, int column) {
    for (; column + Vectors * Width <= products.length; column += Vectors * Width) {
      for (int row = first; row < end; row += Height) {
        if (Height > 2 && products.rows >= rows_beyond_cache)
          fetch_ahead<Height, Vectors>(products, row, column);
        tile<Height, Vectors>(products, row, column);
      }
    }
    if constexpr (Vectors > 1) {
      if (column < products.length) strip<Height, Vectors - 1>(products, first, end, column);
    }
  }

  static CERISE_INLINE void subtract(const Products& given) {
    const Products products = given;  // a copy that no store can alias
    // Only the widest instruction set has 32 registers.
    constexpr int across = Width == 8 ? 4 : 2;
    // The tiles of a band share their terms, which so stay in the fastest cache.
    constexpr int band = 16;
    int row = 0;
    while (row + 4 <= products.rows) {
      const int end = std::min(row + band, products.rows / 4 * 4);
      strip<4, across>(products, row, end, 0);
      row = end;
    }
    for (; row + 2 <= products.rows; row += 2) strip<2, 4>(products, row, row + 2, 0);
    if (row < products.rows) strip<1, 8>(products, row, row + 1, 0);
  }

  static CERISE_INLINE void subtract_squares(double* out, const double* row, double weight,
                                             int length) {
    for (int c = 0; c < length; c += Width) {
      Vector sum;
      Vector term;
      std::memcpy(&sum, out + c, sizeof sum);
      std::memcpy(&term, row + c, sizeof term);
      sum -= weight * term * term;
      std::memcpy(out + c, &sum, sizeof sum);
    }
  }

  static CERISE_INLINE void scale(double* out, const double* row, double factor, int length) {
    for (int c = 0; c < length; c += Width) {
      Vector term;
      std::memcpy(&term, row + c, sizeof term);
      term *= factor;
      std::memcpy(out + c, &term, sizeof term);
    }
  }

  // Exchanges the parts of two rows that lie off the diagonal, in blocks of twice this span.
  template <int Span, class Row, int... Lane>
  static CERISE_INLINE void exchange(Row& a, Row& b, std::integer_sequence<int, Lane...>) {
    const Row upper = {((Lane & Span) != 0 ? b[Lane ^ Span] : a[Lane])...};
    b = Row{((Lane & Span) != 0 ? b[Lane] : a[Lane ^ Span])...};
    a = upper;
  }

  template <int Span>
  static CERISE_INLINE void transpose_square(Vector* square) {
#pragma GCC unroll 8
    for (int i = 0; i < Width; ++i) {
      if ((i & Span) == 0)
        exchange<Span>(square[i], square[i + Span], std::make_integer_sequence<int, Width>());
    }
    if constexpr (Span > 1) transpose_square<Span / 2>(square);
  }

  static CERISE_INLINE void transpose(double* out, const double* in, std::ptrdiff_t stride,
                                      int rows, int length) {
    for (int c = 0; c < length; c += Width) {
      int row = 0;
      for (; row + Width <= rows; row += Width) {
        Vector square[Width];
#pragma GCC unroll 8
        for (int i = 0; i < Width; ++i)
          std::memcpy(&square[i], in + (row + i) * stride + c, sizeof(Vector));
        transpose_square<Width / 2>(square);
#pragma GCC unroll 8
        for (int i = 0; i < Width; ++i)
          std::memcpy(out + (c + i) * stride + row, &square[i], sizeof(Vector));
      }
      for (; row < rows; ++row) {
        for (int i = c; i < c + Width; ++i) out[i * stride + row] = in[row * stride + i];
      }
    }
  }

  // Always eight partial sums, whatever the width.
  static CERISE_INLINE double dot(const double* a, const double* b, int length) {
    Vector sums[lane_block / Width] = {};
    for (int c = 0; c < length; c += lane_block) {
#pragma GCC unroll 4
      for (int k = 0; k < lane_block / Width; ++k) {
        Vector x;
        Vector y;
        std::memcpy(&x, a + c + k * Width, sizeof x);
        std::memcpy(&y, b + c + k * Width, sizeof y);
        sums[k] += x * y;
      }
    }
    double s[lane_block];
    std::memcpy(s, sums, sizeof s);
    return ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]));
  }
};

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are a name and an attribute
#define CERISE_LANES(Name, width, target)                                                        \
  struct Name {                                                                                  \
    using Loops = LaneLoops<width>;                                                              \
    target static void subtract(const Products& products) { Loops::subtract(products); }         \
    target static void squares(double* out, const double* row, double weight, int length) {      \
      Loops::subtract_squares(out, row, weight, length);                                         \
    }                                                                                            \
    target static void scale(double* out, const double* row, double factor, int length) {        \
      Loops::scale(out, row, factor, length);                                                    \
    }                                                                                            \
    target static double dot(const double* a, const double* b, int length) {                     \
      return Loops::dot(a, b, length);                                                           \
    }                                                                                            \
    target static void transpose(double* out, const double* in, std::ptrdiff_t stride, int rows, \
                                 int length) {                                                   \
      Loops::transpose(out, in, stride, rows, length);                                           \
    }                                                                                            \
    static Lanes table() { return {width, subtract, squares, scale, dot, transpose}; }           \
  }
// NOLINTEND(bugprone-macro-parentheses)

CERISE_LANES(PortableLanes, 2, );
#ifdef __x86_64__
CERISE_LANES(Avx2Lanes, 4, __attribute__((target("avx2"))));
CERISE_LANES(Avx512Lanes, 8, __attribute__((target("avx512f"))));
#endif

#undef CERISE_LANES
#undef CERISE_INLINE

}  // namespace

std::vector<Lanes> usable_lanes() {
  std::vector<Lanes> all = {PortableLanes::table()};
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) all.push_back(Avx2Lanes::table());
  if (__builtin_cpu_supports("avx512f")) all.push_back(Avx512Lanes::table());
#endif
  return all;
}

}  // namespace cerise
