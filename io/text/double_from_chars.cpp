#include <version>
#ifndef __cpp_lib_to_chars
#include <fast_float/fast_float.h>
#endif

#include <algorithm>
#include <cmath>

#include "io/text/numbers.hpp"

namespace cerise {

#ifdef __cpp_lib_to_chars
std::from_chars_result double_from_chars(const char* first, const char* last, double& value) {
  return std::from_chars(first, last, value);
}
#else
std::from_chars_result double_from_chars(const char* first, const char* last, double& value) {
  const auto [end, error] = fast_float::from_chars(first, last, value);
  // Before version 4, it gives infinity or 0 for a number out of range, and no error.
  const char* exponent = std::find_if(first, end, [](char c) { return c == 'e' || c == 'E'; });
  const bool has_size = std::any_of(first, exponent, [](char c) { return c >= '1' && c <= '9'; });
  const bool is_lost = has_size && (value == 0.0 || std::isinf(value));
  return {end, is_lost ? std::errc::result_out_of_range : error};
}
#endif

}  // namespace cerise
