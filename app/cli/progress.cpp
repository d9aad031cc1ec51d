#include "app/cli/progress.hpp"

#include <algorithm>
#include <cmath>

#include "app/cli/log.hpp"
#include "io/system/terminal.hpp"

namespace cerise {
namespace {

// Cut to the terminal, since a line that wraps cannot be redrawn.
std::string bar_line(const std::string& phase, double share, const std::string& words) {
  const int columns = log_columns() - 1;
  const int width = std::clamp(columns - 63, 5, 40);
  std::string bar(static_cast<std::size_t>(share * width), '=');
  bar.resize(width, ' ');
  return (phase + " [" + bar + "] " + words).substr(0, columns);
}

}  // namespace

ProgressDisplay::ProgressDisplay()
    : terminal_(log_is_terminal()), next_line_(terminal_ ? 0.15 : 2.0) {}

ProgressDisplay::~ProgressDisplay() { show_status_line(""); }

void ProgressDisplay::update(const Progress& progress) {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started_;
  const double seconds = elapsed.count();
  if (verbosity() < Verbosity::normal || seconds < next_line_ || progress.total == 0) return;

  const double share = static_cast<double>(progress.done) / static_cast<double>(progress.total);
  const std::string phase = progress.warming_up ? "Warm-up" : "Sampling";
  const std::string words = progress_in_words(progress);
  if (terminal_) {
    show_status_line(bar_line(phase, share, words));
    next_line_ = seconds + 0.09;
  } else {
    log_note(phase + ", after " + duration_in_words(std::floor(seconds)) + ": " + words);
    // Further and further apart, so that the log of a long run stays short.
    next_line_ = seconds + std::clamp(seconds / 2, 3.0, 600.0);
  }
}

}  // namespace cerise
