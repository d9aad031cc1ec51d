// The colors of all figures. Opposites differ in lightness as well as in hue, so they stay apart
// for color-blind readers and in gray print. None is transparent, which PostScript cannot show.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <string>

namespace cerise::figures {

struct Color {
  std::int32_t rgb = -1;  // or none

  bool operator==(const Color&) const = default;
  bool is_none() const { return rgb < 0; }

  // "#0B559F", or empty.
  std::string text() const {
    if (is_none()) return "";
    std::string digits = "#";
    for (int shift = 20; shift >= 0; shift -= 4) digits += "0123456789ABCDEF"[rgb >> shift & 15];
    return digits;
  }

  // So much of this color, and the rest of the other.
  Color mixed(double share, Color other = {0xFFFFFF}) const {
    Color mix{0};
    for (const int shift : {16, 8, 0}) {
      const double channel =
          share * (rgb >> shift & 255) + (1 - share) * (other.rgb >> shift & 255);
      mix.rgb |= static_cast<std::int32_t>(std::lround(channel)) << shift;
    }
    return mix;
  }

  // Black or white, whichever is legible on it.
  Color lettering() const {
    const double luma = 0.3 * (rgb >> 16) + 0.59 * (rgb >> 8 & 255) + 0.11 * (rgb & 255);
    return {luma > 135 ? 0x1A1A1A : 0xFFFFFF};
  }
};

inline constexpr Color kWhite{0xFFFFFF};
inline constexpr Color kInk{0x1A1A1A};
inline constexpr Color kQuietInk{0x555555};
inline constexpr Color kGray{0x999999};
inline constexpr Color kRule{0xDDDDDD};
inline constexpr Color kPaper{0xF4F4F4};
inline constexpr Color kBlue{0x0B559F};    // positive, present, alike
inline constexpr Color kOrange{0xE8821E};  // negative, differs
inline constexpr Color kSkyBlue{0x8CC4EA};
inline constexpr Color kHighlight{0xFCE98A};
inline constexpr Color kAlarm{0xB03A00};

// Paul Tol's light scheme, for areas that carry black letters.
inline constexpr std::array<Color, 8> kFills{{{0x77AADD},
                                              {0xEEDD88},
                                              {0xEE8866},
                                              {0x44BB99},
                                              {0xFFAABB},
                                              {0x99DDFF},
                                              {0xBBCC33},
                                              {0xCCCCCC}}};

// Okabe and Ito's, for lines and dots.
inline constexpr std::array<Color, 7> kSeries{
    {{0x0072B2}, {0xE69F00}, {0x009E73}, {0xCC79A7}, {0x56B4E9}, {0xD55E00}, {0x333333}}};

}  // namespace cerise::figures
