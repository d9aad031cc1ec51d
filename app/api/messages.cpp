#include "cerise/messages.hpp"

#include <algorithm>

#include "app/api/settings/options.hpp"
#include "io/text/escape.hpp"
#include "io/text/nearest.hpp"

namespace cerise {
namespace {

// The length of the command line that the text starts with, or 0.
std::size_t command_line_length(std::string_view text) {
  if (text.starts_with("`cerise ")) return std::min(text.find('`', 1), text.size());
  return text.starts_with("cerise resume ") ? std::min(text.find('\n'), text.size()) : 0;
}

}  // namespace

std::string version() { return CERISE_VERSION; }

std::string respelled(std::string_view message,
                      const std::function<std::string(const std::string&)>& spell) {
  const std::vector<SettingGroup> groups = all_setting_groups();
  std::string result;
  while (!message.empty()) {
    std::size_t length = std::max<std::size_t>(command_line_length(message), 1);
    std::string part(message.substr(0, length));
    if (message.starts_with("--")) {
      length = std::min(message.find_first_not_of("abcdefghijklmnopqrstuvwxyz-"), message.size());
      part = message.substr(0, length);
      if (find_setting(groups, part.substr(2)) != nullptr) part = spell(part.substr(2));
    }
    result += part;
    message.remove_prefix(length);
  }
  return result;
}

std::string printable(std::string_view text) { return terminal_text(text); }

std::string name_suggestion(std::string_view unknown, const std::vector<std::string>& names,
                            std::string_view prefix) {
  return did_you_mean(unknown, names, prefix);
}

}  // namespace cerise
