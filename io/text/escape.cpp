#include "io/text/escape.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <optional>

#include "io/system/text_services.hpp"
#include "io/text/numbers.hpp"

namespace cerise {
namespace {

// A code point with its bytes, or one byte that is not UTF-8.
struct Glyph {
  char32_t code = 0;
  std::string_view bytes;
  bool valid = true;
};

Glyph first_glyph(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, text.substr(0, 1), true};
  const Glyph invalid{lead, text.substr(0, 1), false};
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return invalid;
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    const auto next = static_cast<unsigned char>(text[i]);
    if ((next & 0xC0U) != 0x80) return invalid;
    code = (code << 6U) | (next & 0x3FU);
  }
  constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  if (code < least[length] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return invalid;
  return {code, text.substr(0, length), true};
}

// Whether the glyph would act on the text around it, or is barred from XML.
bool is_unprintable(const Glyph& glyph) {
  const char32_t c = glyph.code;
  return !glyph.valid || c < 0x20 || (c >= 0x7F && c <= 0x9F) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2066 && c <= 0x2069) || c == 0xFFFE || c == 0xFFFF;
}

// Unseen, it would make a message about a cell or a name look wrong.
bool has_no_width(const Glyph& glyph) {
  const char32_t c = glyph.code;
  return c == 0xAD || c == 0x34F || c == 0x61C || c == 0x180E || c == 0x200B || c == 0x200E ||
         c == 0x200F || (c >= 0x2060 && c <= 0x2064) || c == 0xFEFF;
}

std::string unicode_escape(char32_t code) {
  std::array<char, 16> buffer{};
  std::snprintf(buffer.data(), buffer.size(), "\\u%04x", static_cast<unsigned>(code));
  return buffer.data();
}

std::string visible_escape(const Glyph& glyph) {
  if (!glyph.valid) return "\\x" + unicode_escape(glyph.code).substr(4);
  if (glyph.code == '\n') return "\\n";
  if (glyph.code == '\r') return "\\r";
  if (glyph.code == '\t') return "\\t";
  return unicode_escape(glyph.code);
}

using Replacement = std::optional<std::string>;

template <class Replace>
std::string with_replacements(std::string_view text, Replace replace) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const Glyph glyph = first_glyph(text);
    const Replacement replacement = replace(glyph);
    result += replacement ? std::string_view(*replacement) : glyph.bytes;
    text.remove_prefix(glyph.bytes.size());
  }
  return result;
}

Replacement backslashed(const Glyph& glyph) {
  if (glyph.code != '"' && glyph.code != '\\') return std::nullopt;
  return "\\" + std::string(glyph.bytes);
}

std::string in_double_quotes(const std::string& text) { return '"' + text + '"'; }

}  // namespace

std::string terminal_text(std::string_view text) {
  return with_replacements(text, [](const Glyph& glyph) {
    const bool hidden = is_unprintable(glyph) || has_no_width(glyph);
    return hidden ? Replacement(visible_escape(glyph)) : std::nullopt;
  });
}

int terminal_width(std::string_view text) {
  if (std::all_of(text.begin(), text.end(), [](unsigned char c) { return c < 0x80; })) {
    return static_cast<int>(text.size());
  }
  int width = 0;
  while (!text.empty()) {
    const Glyph glyph = first_glyph(text);
    width += letter_columns(glyph.code);
    text.remove_prefix(glyph.bytes.size());
  }
  return width;
}

std::string csv_field(std::string_view text) {
  const std::size_t start = text.find_first_not_of('\'');
  double number = 0;
  const char* const end = text.data() + text.size();
  const bool is_number =
      double_from_chars(text.data(), end, number).ptr == end && std::isfinite(number);
  const bool formula = !is_number && start != std::string_view::npos &&
                       std::string_view("=+-@\t\r").find(text[start]) != std::string_view::npos;
  std::string field = (formula ? "'" : "") + std::string(text);
  // Quotes also keep a name from being taken for a number or a comment.
  const bool plain = !field.empty() && field.find_first_of("\"',;|# \t\r\n") == std::string::npos &&
                     field.find_first_not_of("0123456789.eE+-") != std::string::npos;
  if (plain) return field;
  return in_double_quotes(with_replacements(field, [](const Glyph& glyph) {
    return glyph.code == '"' ? Replacement("\"\"") : std::nullopt;
  }));
}

std::string xml_text(std::string_view text) {
  return with_replacements(text, [](const Glyph& glyph) -> Replacement {
    switch (glyph.code) {
      case '&':
        return "&amp;";
      case '<':
        return "&lt;";
      case '>':
        return "&gt;";
      case '"':
        return "&quot;";
      case '\'':
      case '\t':
      case '\n':
      case '\r':
        return "&#" + std::to_string(static_cast<unsigned>(glyph.code)) + ";";
      default:
        return is_unprintable(glyph) ? Replacement(visible_escape(glyph)) : std::nullopt;
    }
  });
}

std::string json_string(std::string_view text) {
  return in_double_quotes(with_replacements(text, [](const Glyph& glyph) -> Replacement {
    if (!glyph.valid) return unicode_escape(0xFFFD);
    // With no "<", the text cannot end a script element that it is put in.
    if (is_unprintable(glyph) || glyph.code == '<') return unicode_escape(glyph.code);
    return backslashed(glyph);
  }));
}

std::string dot_string(std::string_view text) {
  // Graphviz expands entities in labels, quoted or not.
  return in_double_quotes(with_replacements(terminal_text(text), [](const Glyph& glyph) {
    return glyph.code == '&' ? Replacement("&amp;") : backslashed(glyph);
  }));
}

std::string r_string(std::string_view text) {
  // All ASCII, so that R reads the same name in every locale.
  return in_double_quotes(with_replacements(text, [](const Glyph& glyph) -> Replacement {
    if (!glyph.valid || glyph.code == 0) return unicode_escape(0xFFFD);
    if (glyph.code >= 0x20 && glyph.code < 0x7F) return backslashed(glyph);
    if (glyph.code <= 0xFFFF) return unicode_escape(glyph.code);
    return "\\U{" + unicode_escape(glyph.code).substr(2) + "}";
  }));
}

std::string shell_word(std::string_view text) {
  const ShellQuoting shell = shell_quoting();
  const bool plain = !text.empty() && std::all_of(text.begin(), text.end(), [&](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
           shell.plain_signs.find(c) != std::string_view::npos;
  });
  if (plain) return std::string(text);
  const std::string inner = with_replacements(text, [&](const Glyph& glyph) {
    const bool is_quote = glyph.code == static_cast<char32_t>(shell.quote);
    return is_quote ? Replacement(shell.quote_within_quotes) : std::nullopt;
  });
  return shell.quote + inner + shell.quote;
}

}  // namespace cerise
