#include "io/read/table/level_names.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "io/read/formats/number_text.hpp"
#include "io/read/table/unicode_forms.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

bool is_part_of_level(std::string_view level, std::string_view name) {
  const std::size_t open = level.rfind(" (");
  if (open == std::string_view::npos || !level.ends_with(')')) return false;
  const std::string_view number = level.substr(open + 2, level.size() - open - 3);
  return cell_kind(number) == CellKind::number && (name == number || name == level.substr(0, open));
}

// R, Python and JSON each spell a truth in their own way, and a matrix holds it as 0 or 1.
bool is_same_truth(const std::string& level, const std::string& name) {
  const auto both_in = [&](std::initializer_list<std::string_view> words) {
    return is_one_of(ascii_lowercase(level), words) && is_one_of(ascii_lowercase(name), words);
  };
  return both_in({"true", "1"}) || both_in({"false", "0"});
}

}  // namespace

std::string composed_text(std::string text) {
  const auto is_ascii = [](char c) { return static_cast<unsigned char>(c) < 0x80; };
  return std::ranges::all_of(text, is_ascii) ? std::move(text) : composed_form(text);
}

std::string caseless_text(const std::string& text) {
  std::string plain = folded_form(text);
  plain.resize(plain.find_last_not_of("., ") + 1);
  return plain;
}

std::string labelled_level(const std::string& label, const std::string& number) {
  return label.empty() || label == number ? number : composed_text(label) + " (" + number + ")";
}

std::optional<std::size_t> find_level(const std::vector<std::string>& levels,
                                      const std::string& name) {
  const auto exact = std::ranges::find(levels, name);
  if (exact != levels.end()) return exact - levels.begin();
  const std::string wanted = composed_text(name);
  std::optional<std::size_t> found;
  for (std::size_t place = 0; place < levels.size(); ++place) {
    const std::string level = composed_text(levels[place]);
    if (level == wanted) return place;
    if (!is_part_of_level(level, wanted) && !is_same_truth(level, wanted)) continue;
    if (found) return std::nullopt;
    found = place;
  }
  return found;
}

}  // namespace cerise
