#include "cerise/messages.hpp"

#include <algorithm>
#include <cmath>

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

std::string duration_in_words(double seconds) {
  const auto whole = [](double value) { return std::to_string(std::llround(value)); };
  if (seconds < 100) return whole(std::ceil(seconds)) + " s";
  if (seconds < 100 * 60) return whole(seconds / 60) + " min";
  return seconds < 48 * 3600 ? whole(seconds / 3600) + " h" : whole(seconds / 86400) + " days";
}

std::string progress_in_words(const Progress& progress) {
  const std::uint64_t percent =
      progress.total == 0 ? 0
                          : static_cast<std::uint64_t>(100.0 * static_cast<double>(progress.done) /
                                                       static_cast<double>(progress.total));
  std::string text =
      std::to_string(percent) + (progress.until_converged ? "% to the next check" : "%");
  if (!progress.seconds_left) return text;
  const std::string left = duration_in_words(*progress.seconds_left);
  return text + (progress.ends_at_limit ? ", " + left + " to the time limit"
                                        : ", about " + left + " left");
}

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
