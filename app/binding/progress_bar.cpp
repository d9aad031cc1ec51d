#include "app/binding/progress_bar.hpp"

#include <algorithm>
#include <cmath>

namespace cerise::binding {

void ProgressBar::update(const Progress& progress) {
  if (now_.total == 0 || progress.warming_up != now_.warming_up) {
    first_ = progress;
    first_time_ = Clock::now();
  }
  now_ = progress;
}

std::string ProgressBar::line() const {
  constexpr std::size_t bar_columns = 20;
  constexpr std::size_t line_columns = 76;
  const auto done = static_cast<double>(now_.done);
  const auto total = static_cast<double>(now_.total);
  const double share = total > 0 ? std::min(done / total, 1.0) : 0.0;
  std::string bar(static_cast<std::size_t>(share * bar_columns), '=');
  bar.resize(bar_columns, ' ');
  std::string text = now_.warming_up || total == 0 ? "Warm-up  [" : "Sampling [";
  text += bar + "] " + std::to_string(static_cast<int>(100 * share)) + "%";
  if (now_.until_converged) text += " to the next check";
  if (now_.done > first_.done && share < 1) {
    const double seconds = std::chrono::duration<double>(Clock::now() - first_time_).count() *
                           (total - done) / (done - static_cast<double>(first_.done));
    const bool soon = seconds < 100;
    text += ", about " + std::to_string(std::llround(std::ceil(soon ? seconds : seconds / 60))) +
            (soon ? " s left" : " min left");
  }
  text.resize(line_columns, ' ');
  return text;
}

}  // namespace cerise::binding
