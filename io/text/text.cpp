#include "io/text/text.hpp"

#include <algorithm>
#include <array>

#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"

namespace cerise {
namespace {

// 0x1A ended files under DOS.
constexpr std::array<std::string_view, 10> kPadding{
    " ", "\t", "\n", "\f", "\x1A", "\u00A0", "\u2007", "\u2009", "\u202F", "\u3000"};

// Web pages and chat programs leave these in what is copied from them, and U+FEFF is a byte-order
// mark left inside by joining files.
constexpr std::array<std::string_view, 6> kInvisibles{"\u00AD", "\u200B", "\u200E",
                                                      "\u200F", "\u2060", "\uFEFF"};

bool is_visible_ascii(char c) { return c > ' ' && c < '\x7F'; }

}  // namespace

std::string_view unpadded(std::string_view text) {
  while (!text.empty() && !(is_visible_ascii(text.front()) && is_visible_ascii(text.back()))) {
    const std::size_t before = text.size();
    const auto trim = [&](std::string_view blank) {
      while (text.starts_with(blank)) text.remove_prefix(blank.size());
      while (text.ends_with(blank)) text.remove_suffix(blank.size());
    };
    std::for_each(kPadding.begin(), kPadding.end(), trim);
    std::for_each(kInvisibles.begin(), kInvisibles.end(), trim);
    if (text.size() == before) break;
  }
  return text;
}

std::string without_invisibles(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto* found = is_visible_ascii(text.front())
                            ? kInvisibles.end()
                            : std::find_if(kInvisibles.begin(), kInvisibles.end(),
                                           [&](auto mark) { return text.starts_with(mark); });
    if (found == kInvisibles.end()) result += text.front();
    text.remove_prefix(found == kInvisibles.end() ? 1 : found->size());
  }
  return result;
}

std::string ascii_lowercase(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  return result;
}

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), text) != words.end();
}

bool all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::vector<std::string_view> parts_between(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
    const std::string_view part = unpadded(text.substr(start, end - start));
    if (!part.empty()) parts.push_back(part);
    start = end + 1;
  }
  return parts;
}

std::string listed(const std::vector<std::string>& items, const std::string& separator,
                   std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < std::min(most, items.size()); ++i) {
    text.append(i > 0 ? separator : "").append(items[i]);
  }
  if (items.size() > most) text += " and " + grouped_text(items.size() - most) + " more";
  return text;
}

std::string cited(std::string_view text) {
  std::size_t cut = 60;
  if (text.size() <= cut) return "'" + terminal_text(text) + "'";
  while (cut > 0 && (static_cast<unsigned char>(text[cut]) & 0xC0U) == 0x80) --cut;
  return "'" + terminal_text(text.substr(0, cut)) + "...'";
}

std::string cited_list(const std::vector<std::string>& names) {
  std::vector<std::string> items;
  items.reserve(names.size());
  for (const std::string& name : names) items.push_back(cited(name));
  return listed(items, ", ", 8);
}

}  // namespace cerise
