// Numbers as text, whatever the locale.
#pragma once

#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>

namespace cerise {

// As std::from_chars, which Macs lack for doubles. After an error, the value may have changed.
std::from_chars_result double_from_chars(const char* first, const char* last, double& value);

// The shortest text that reads back as the same double; NA, Inf and -Inf as in R.
std::string exact_text(double value);

// With this many decimals.
std::string fixed_text(double value, int decimals);

// With this many significant digits.
std::string rounded_text(double value, int digits = 4);

// 12,345
std::string grouped_text(std::uint64_t value);

// "1 edge", "1,200 edges", "2 classes".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace cerise
