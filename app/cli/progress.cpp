#include "app/cli/progress.hpp"

#include <algorithm>
#include <cmath>

#include "app/cli/log.hpp"
#include "io/system/terminal.hpp"

namespace cerise {
namespace {

std::string duration_in_words(double seconds) {
  const auto whole = [](double value) { return std::to_string(std::llround(value)); };
  if (seconds < 100) return whole(std::ceil(seconds)) + " s";
  if (seconds < 100 * 60) return whole(seconds / 60) + " min";
  return seconds < 48 * 3600 ? whole(seconds / 3600) + " h" : whole(seconds / 86400) + " days";
}

// Cut to the terminal, since a line that wraps cannot be redrawn.
std::string bar_line(const std::string& phase, double share, const std::string& words) {
  const int columns = log_columns() - 1;
  const int width = std::clamp(columns - 55, 5, 40);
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
  const Reading now{elapsed.count(), progress};
  if (!base_ || base_->progress.warming_up != progress.warming_up) base_ = now;
  if (verbosity() < Verbosity::normal || now.seconds < next_line_ || progress.total == 0) return;

  const double share = static_cast<double>(progress.done) / static_cast<double>(progress.total);
  const std::string phase = progress.warming_up ? "Warm-up" : "Sampling";
  const std::string words = std::to_string(static_cast<int>(100 * share)) + "%" +
                            (progress.until_converged ? " to the next check" : "") + time_left(now);
  if (terminal_) {
    show_status_line(bar_line(phase, share, words));
    next_line_ = now.seconds + 0.09;
  } else {
    log_note(phase + ", after " + duration_in_words(std::floor(now.seconds)) + ": " + words);
    // Further and further apart, so that the log of a long run stays short.
    next_line_ = now.seconds + std::clamp(now.seconds / 2, 3.0, 600.0);
  }
}

std::string ProgressDisplay::time_left(const Reading& now) const {
  const Progress& progress = now.progress;
  if (progress.done <= base_->progress.done || progress.done == progress.total) return "";
  const double seconds_each =
      (now.seconds - base_->seconds) / static_cast<double>(progress.done - base_->progress.done);
  const double seconds = seconds_each * static_cast<double>(progress.total - progress.done);
  return ", about " + duration_in_words(seconds) + " left";
}

}  // namespace cerise
