#include "app/binding/progress_bar.hpp"

#include <algorithm>

namespace cerise::binding {

std::string progress_bar(const Progress& progress) {
  constexpr std::size_t bar_columns = 16;
  constexpr std::size_t line_columns = 79;
  if (progress.total == 0) return "";
  const double share =
      std::min(static_cast<double>(progress.done) / static_cast<double>(progress.total), 1.0);
  std::string bar(static_cast<std::size_t>(share * bar_columns), '=');
  bar.resize(bar_columns, ' ');
  std::string text = progress.warming_up ? "Warm-up  [" : "Sampling [";
  text += bar + "] " + progress_in_words(progress);
  text.resize(std::max(text.size(), line_columns), ' ');
  return text;
}

}  // namespace cerise::binding
