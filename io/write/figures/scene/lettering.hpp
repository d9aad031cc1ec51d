// How wide a text is, and how to make it narrower. Widths are in ems of Helvetica.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cerise::figures {

using Lines = std::vector<std::string>;

inline constexpr double kLineHeight = 1.2;  // in ems

double ems_of(std::string_view text);
double ems_of_widest(const Lines& lines);

// Broken at its ends of lines, and after blanks and underscores where it is wider than `most`.
Lines wrapped(std::string_view text, double most);

// Those that are wider than `most` lose the parts that they can best do without, and keep the
// places at which they differ from the others.
Lines shortened(const Lines& names, double most);

// With a true minus sign, and none on a zero.
std::string number_text(double value, int decimals);

}  // namespace cerise::figures
