#include "io/text/numbers.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace cerise {
namespace {

template <class... Format>
std::string double_as_text(double value, Format... format) {
  if (std::isnan(value)) return "NA";
  if (std::isinf(value)) return value > 0 ? "Inf" : "-Inf";
  std::array<char, 384> buffer;  // the largest double has 309 digits
  // Adding zero turns -0 into 0.
  const auto result =
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), value + 0.0, format...);
  return {buffer.data(), result.ptr};
}

}  // namespace

std::string exact_text(double value) {
  // Counts stay integers, where the shortest form would be 1e+05.
  const bool whole = std::abs(value) < 1e15 && value == std::trunc(value);
  return whole ? std::to_string(static_cast<std::int64_t>(value)) : double_as_text(value);
}

std::string fixed_text(double value, int decimals) {
  std::string text = double_as_text(value, std::chars_format::fixed, decimals);
  if (text.front() == '-' && text.find_first_not_of("-0.") == std::string::npos) text.erase(0, 1);
  return text;
}

std::string rounded_text(double value, int digits) {
  return double_as_text(value, std::chars_format::general, digits);
}

std::string grouped_text(std::uint64_t value) {
  std::string text = std::to_string(value);
  for (int at = static_cast<int>(text.size()) - 3; at > 0; at -= 3) text.insert(at, 1, ',');
  return text;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  const std::string text = grouped_text(count) + " " + std::string(noun);
  return count == 1 ? text : text + (noun.ends_with('s') ? "es" : "s");
}

}  // namespace cerise
