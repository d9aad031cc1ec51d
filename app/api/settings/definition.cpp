// How the text of a setting is parsed, strictly, and how a manual shows it.
#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <string_view>

#include "app/api/settings/options.hpp"
#include "cerise/error.hpp"
#include "io/read/formats/record_source.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

template <typename T>
std::optional<T> option_number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  T value{};
  const char* end = text.data() + text.size();
  std::from_chars_result read{};
  if constexpr (std::is_integral_v<T>) {
    read = std::from_chars(text.data(), end, value);
  } else {
    read = double_from_chars(text.data(), end, value);
  }
  if (read.ec != std::errc() || read.ptr != end) return std::nullopt;
  return value;
}

// Scientific notation counts only while doubles hold every whole number. "1.000" does not count:
// it may mean a thousand.
std::optional<std::uint64_t> whole_option_number(const std::string& text) {
  if (const auto digits = option_number<std::uint64_t>(text)) return digits;
  if (text.find_first_of("eE") == std::string::npos && !text.ends_with(".0")) return std::nullopt;
  const auto real = option_number<double>(text);
  if (!real || !(*real >= 0.0 && *real <= 0x1p53) || *real != std::floor(*real)) {
    return std::nullopt;
  }
  return static_cast<std::uint64_t>(*real);
}

std::string bounds_in_words(const std::string& least, const std::string& most) {
  if (least.empty()) return most.empty() ? "" : " of at most " + most;
  return most.empty() ? " of at least " + least : " from " + least + " to " + most;
}

double parse_bounded_number(const std::string& text, double least, double most) {
  const auto value = option_number<double>(text);
  if (value && std::isfinite(*value) && *value >= least && *value <= most) return *value;
  throw InputError("'" + text + "' is not a number" +
                   bounds_in_words(std::isinf(least) ? "" : exact_text(least),
                                   std::isinf(most) ? "" : exact_text(most)));
}

bool parse_truth(const std::string& text) {
  std::string word = text;
  for (char& c : word) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0") return false;
  throw InputError("'" + text + "' is neither true nor false");
}

}  // namespace

std::uint64_t parse_count(const std::string& text, std::uint64_t least, std::uint64_t most) {
  const auto value = whole_option_number(text);
  if (value && *value >= least && *value <= most) return *value;
  const bool unbounded = most == std::numeric_limits<std::uint64_t>::max();
  throw InputError("'" + text + "' is not a whole number" +
                   bounds_in_words(std::to_string(least), unbounded ? "" : std::to_string(most)));
}

Value SettingDefinition::parse(const std::string& text) const {
  if (takes_path() && text.empty()) throw InputError("the path is empty");
  if (type == SettingType::choice &&
      std::find(choices.begin(), choices.end(), text) == choices.end()) {
    throw InputError("'" + text + "' is not one of " + listed(choices, ", ", choices.size()));
  }
  Value value = text;
  if (type == SettingType::flag || type == SettingType::truth) value = parse_truth(text);
  if (type == SettingType::number) value = parse_bounded_number(text, least, most);
  if (type == SettingType::count) {
    value = parse_count(text, static_cast<std::uint64_t>(std::max(least, 0.0)),
                        most < 0x1p64 ? static_cast<std::uint64_t>(most)
                                      : std::numeric_limits<std::uint64_t>::max());
  }
  if (check) check(text);
  return value;
}

std::string SettingDefinition::placeholder() const {
  if (!value_name.empty()) return value_name;
  switch (type) {
    case SettingType::flag:
      return "";
    case SettingType::truth:
      return "[true|false]";
    case SettingType::count:
      return "N";
    case SettingType::number:
      return "X";
    case SettingType::choice: {
      const std::string all = listed(choices, "|", choices.size());
      return all.size() <= 30 ? all : "NAME";
    }
    case SettingType::list:
      return "LIST";
    default:
      return takes_path() ? "FILE" : "NAME";
  }
}

bool SettingDefinition::takes_path() const {
  return type == SettingType::table || type == SettingType::input || type == SettingType::path;
}

bool SettingDefinition::names_path(const std::string& text) const {
  if (type != SettingType::path && is_inline_json(text)) return false;
  return takes_path() && !text.empty() && text != "-" && (!is_file || is_file(text));
}

}  // namespace cerise
