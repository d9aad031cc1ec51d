#include "io/system/text_services.hpp"

#include <regex>

#include "io/system/windows/win32.hpp"

namespace cerise {
namespace {

std::string expression_of_wildcards(const std::string& pattern) {
  std::string expression;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const std::size_t end = pattern[i] == '[' ? pattern.find(']', i + 2) : std::string::npos;
    if (end != std::string::npos) {
      std::string set = pattern.substr(i, end + 1 - i);
      if (set[1] == '!') set[1] = '^';
      expression += set;
      i = end;
    } else if (pattern[i] == '*' || pattern[i] == '?') {
      expression += pattern[i] == '*' ? ".*" : ".";
    } else {
      if (pattern[i] == '\\' && i + 1 < pattern.size()) ++i;
      if (std::string_view(".[\\()*+?{|^$").find(pattern[i]) != std::string::npos)
        expression += '\\';
      expression += pattern[i];
    }
  }
  return expression;
}

}  // namespace

int letter_columns(char32_t letter) {
  const bool is_emoji_or_rare_ideograph = letter >= 0x1F300 && letter <= 0x3FFFD;
  const bool is_hangul = letter >= 0xAC00 && letter <= 0xD7A3;
  if (is_emoji_or_rare_ideograph || is_hangul) return 2;
  if (letter > 0xFFFF) return 1;
  const auto unit = static_cast<wchar_t>(letter);
  WORD kind = 0;
  GetStringTypeW(CT_CTYPE3, &unit, 1, &kind);
  if ((kind & C3_NONSPACING) != 0 && (kind & C3_ALPHA) == 0) return 0;
  if ((kind & C3_HALFWIDTH) != 0) return 1;
  return (kind & (C3_FULLWIDTH | C3_IDEOGRAPH | C3_HIRAGANA | C3_KATAKANA)) != 0 ? 2 : 1;
}

// As both cmd.exe and PowerShell take it.
ShellQuoting shell_quoting() { return {"_-+=/.:\\", '"', "\"\""}; }

bool matches_wildcards(const std::string& pattern, const std::string& name) {
  if (pattern.find_first_of("*?[\\") == std::string::npos) return pattern == name;
  try {
    return std::regex_match(name,
                            std::regex(expression_of_wildcards(pattern), std::regex::extended));
  } catch (const std::regex_error&) {
    return false;  // such as a range that runs backward
  }
}

}  // namespace cerise
