#include "io/read/formats/number_text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <string>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr std::array<std::string_view, 21> kUnitSigns{
    "%", "US$", "R$", "A$", "C$", "$",  "€",   "£",   "¥",   "￥", "₹",
    "₩", "₽", "₺",  "zł", "Kč", "kr", "CHF", "EUR", "USD", "GBP"};

// Rewrites a number for std::from_chars, which alone decides its value.
class NumberRespelling {
 public:
  explicit NumberRespelling(std::string_view text) : rest_(text) {}

  // Of the number divided by 10 to the power of `shift`.
  std::optional<double> value(char decimal, int shift = 0) {
    const double sign = take_sign() ? -1.0 : 1.0;
    constexpr double infinity = std::numeric_limits<double>::infinity();
    if (is_one_of(rest_, {"Inf", "inf", "INF", "Infinity", "infinity", "∞"})) {
      return sign * infinity;
    }
    if (!take_whole_part(decimal)) return std::nullopt;
    if (take({{&decimal, 1}})) {
      plain_ += '.';
      // "1," is a number and a separator.
      if (take_digits() == 0 && decimal == ',') return std::nullopt;
    }
    if (shift > 0) move_point(shift);
    bool tiny = plain_.find_first_not_of('0') == plain_.find('.');
    if (take({"e", "E", "D"})) {  // D is Fortran's, and always has a sign
      plain_ += 'e';
      const std::size_t before = rest_.size();
      tiny = take_sign();
      if (taken_ == "D" && rest_.size() == before) return std::nullopt;
      if (tiny) plain_ += '-';
      take_digits();
    }
    double result = 0;
    const char* end = plain_.data() + plain_.size();
    const auto [stop, error] = double_from_chars(plain_.data(), end, result);
    if (!rest_.empty() || stop != end || error == std::errc::invalid_argument) return std::nullopt;
    if (error == std::errc::result_out_of_range) result = tiny ? 0.0 : infinity;
    return sign * result + 0.0;
  }

 private:
  bool take(std::initializer_list<std::string_view> choices) {
    for (const std::string_view choice : choices) {
      if (!rest_.starts_with(choice)) continue;
      taken_ = rest_.substr(0, choice.size());
      rest_.remove_prefix(choice.size());
      return true;
    }
    return false;
  }

  // Whether it is a minus, which may be typeset, or a dash that a word processor put in its place.
  bool take_sign() {
    return !take({"+"}) && take({"-", "\u2212", "\u2013", "\u2012", "\u2010", "\u2011"});
  }

  std::size_t take_digits() {
    std::size_t count = 0;
    while (count < rest_.size() && rest_[count] >= '0' && rest_[count] <= '9') ++count;
    plain_ += rest_.substr(0, count);
    rest_.remove_prefix(count);
    return count;
  }

  // In the text, so that 12.3% is the same double as 0.123.
  void move_point(int places) {
    if (plain_.find_first_not_of('.') == std::string::npos) return;
    const std::size_t point = std::min(plain_.find('.'), plain_.size());
    plain_.erase(point, 1).insert(0, places, '0').insert(point, 1, '.');
  }

  bool take_whole_part(char decimal) {
    const std::size_t leading = take_digits();
    if (leading == 0 || leading > 3 || plain_.front() == '0') return true;
    if (!take({decimal == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F", "\u2009", "\u2019"})) {
      return true;
    }
    const std::string_view mark = taken_;
    do {
      if (take_digits() != 3) return false;
    } while (take({mark}));
    // Grouped digits never come with an exponent, so 1.234E+05 has a decimal point.
    return rest_.find_first_of("eED") == std::string_view::npos;
  }

  std::string_view rest_;
  std::string_view taken_;
  std::string plain_;
};

// Accountants put a loss in brackets.
std::optional<double> read_amount(std::string text, std::string_view sign, char decimal) {
  const bool bracketed = text.find('(') != std::string::npos && text.ends_with(')');
  const std::size_t at = text.find(sign);
  text = std::string(unpadded(std::string_view(text).substr(0, at))) +
         std::string(unpadded(std::string_view(text).substr(at + sign.size())));
  if (bracketed && text.starts_with('(')) {
    text.front() = '-';
    text.pop_back();
  }
  return NumberRespelling(text).value(decimal, sign == "%" ? 2 : 0);
}

// Stata and SAS tell kinds of missing values apart as .a to .z.
bool is_lettered_missing(std::string_view text) {
  if (text.size() != 2 || text.front() != '.') return false;
  const char letter = text.back();
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || letter == '_';
}

// Up to 15 digits and their power of ten are exact doubles, so that one division rounds just as
// std::from_chars does (Clinger), and sooner.
bool read_short_decimal(std::string_view text, double& value) {
  static constexpr std::array<double, 16> powers{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  if (text.empty() || text.size() >= powers.size()) return false;
  // Signs alternate at random, so a branch on them would often be mispredicted.
  const auto negative = static_cast<std::size_t>(text.front() == '-');
  std::int64_t digits = 0;
  std::size_t at = negative;
  const auto take_digits = [&] {
    const std::size_t start = at;
    for (; at < text.size() && text[at] >= '0' && text[at] <= '9'; ++at)
      digits = 10 * digits + (text[at] - '0');
    return at - start;
  };
  if (take_digits() == 0) return false;
  if (at < text.size() && text[at++] != '.') return false;
  const std::size_t decimals = take_digits();
  value = static_cast<double>(digits * (1 - 2 * static_cast<std::int64_t>(negative))) /
          powers[decimals];
  return at == text.size();
}

}  // namespace

bool read_plain_number(std::string_view text, double& value) {
  if (read_short_decimal(text, value)) return true;
  const char* end = text.data() + text.size();
  const auto [stop, error] = double_from_chars(text.data(), end, value);
  value += 0.0;  // -0 is 0
  return error == std::errc() && stop == end && std::isfinite(value);
}

std::optional<double> read_number(std::string_view text, char decimal) {
  if (const auto value = NumberRespelling(text).value(decimal)) return value;
  const std::string visible = without_invisibles(text);
  if (const std::string_view sign = unit_sign(visible); !sign.empty()) {
    return read_amount(visible, sign, decimal);
  }
  return visible.size() < text.size() ? NumberRespelling(visible).value(decimal) : std::nullopt;
}

std::string_view unit_sign(std::string_view text) {
  if (text.ends_with(')')) text.remove_suffix(1);
  std::string_view start = text;
  for (const std::string_view mark : {"(", "+", "-", "\u2212"}) {
    if (start.starts_with(mark)) start.remove_prefix(mark.size());
  }
  // Letters before a number make a name, as kr1 or EUR5, unless a blank parts them.
  const auto leads = [&](std::string_view sign) {
    if (sign == "%" || !start.starts_with(sign)) return false;
    const std::string_view rest = start.substr(sign.size());
    return sign.back() < 'A' || sign.back() > 'z' || unpadded(rest).size() < rest.size();
  };
  const auto* found = std::find_if(kUnitSigns.begin(), kUnitSigns.end(),
                                   [&](auto sign) { return leads(sign) || text.ends_with(sign); });
  return found == kUnitSigns.end() ? std::string_view() : *found;
}

CellKind cell_kind(std::string_view text) {
  if (text.empty()) return CellKind::blank;
  if (double value = 0; read_plain_number(text, value)) return CellKind::number;
  if (is_one_of(text,
                {"NA",  "na",   "N/A",  "n/a",  "#N/A", "#NA",    "#NV",  "<NA>",    "NaN", "nan",
                 "NAN", "-nan", "-NaN", "NULL", "null", "#NULL!", "None", "missing", ".",   "?"}) ||
      is_lettered_missing(text)) {
    return CellKind::missing;
  }
  std::optional<double> value = read_number(text, '.');
  if (!value) value = read_number(text, ',');
  if (!value) return CellKind::text;
  return std::isinf(*value) ? CellKind::infinite : CellKind::number;
}

std::optional<double> whole_number(std::string_view text) {
  double value = 0;
  if (!read_plain_number(text, value) || value != std::floor(value)) return std::nullopt;
  return value;
}

}  // namespace cerise
