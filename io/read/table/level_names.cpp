#include "io/read/table/level_names.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <string_view>
#include <utility>

#include "io/read/formats/number_text.hpp"

namespace cerise {
namespace {

// Text that is not UTF-8 stays as it is.
std::string mapped_by_unicode(const std::string& text, int options) {
  utf8proc_uint8_t* mapped = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
                   &mapped, static_cast<utf8proc_option_t>(options));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(mapped, std::free);
  return size < 0 ? text : std::string(mapped, mapped + size);
}

bool is_part_of_level(std::string_view level, std::string_view name) {
  const std::size_t open = level.rfind(" (");
  if (open == std::string_view::npos || !level.ends_with(')')) return false;
  const std::string_view number = level.substr(open + 2, level.size() - open - 3);
  return cell_kind(number) == CellKind::number && (name == number || name == level.substr(0, open));
}

}  // namespace

std::string composed_text(std::string text) {
  const auto is_ascii = [](char c) { return static_cast<unsigned char>(c) < 0x80; };
  return std::ranges::all_of(text, is_ascii) ? std::move(text)
                                             : mapped_by_unicode(text, UTF8PROC_COMPOSE);
}

std::string caseless_text(const std::string& text) {
  std::string plain = mapped_by_unicode(
      text, UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPCC);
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
    if (!is_part_of_level(level, wanted)) continue;
    if (found) return std::nullopt;
    found = place;
  }
  return found;
}

}  // namespace cerise
