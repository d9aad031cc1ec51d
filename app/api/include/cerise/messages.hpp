// What an operation tells its caller on the way, and help for a front end that passes it on.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cerise {

struct Progress {
  // Iterations, warm-up included, summed over the chains of this process. While a run waits for
  // convergence, `total` reaches to the next check.
  std::uint64_t done = 0;
  std::uint64_t total = 0;
  bool warming_up = false;
  bool until_converged = false;
  // At the present pace, or to the time limit where that comes first.
  std::optional<double> seconds_left = {};
  bool ends_at_limit = false;
};

// "40 s", "3 min"
std::string duration_in_words(double seconds);
// "42% to the next check, about 3 min left"
std::string progress_in_words(const Progress& progress);

// Any may be empty. All are called on the caller's thread, and an exception from one ends the
// operation and reaches the caller.
struct Callbacks {
  std::function<void(const std::string&)> warning = {};
  std::function<void(const std::string&)> note = {};    // what was read, and what is being done
  std::function<void(const std::string&)> detail = {};  // checkpoints, and why a check failed
  std::function<void(const Progress&)> progress = {};   // of chains, about ten times a second
  // Asked as often, in every operation. True stops a run at a checkpoint. Work that has nothing to
  // give yet ends with the exception Stopped.
  std::function<bool()> stop = {};
  std::function<void()> ready = {};  // once a run's input is read, and before anything is written
};

// Such as "0.1.0".
std::string version();

// Errors, warnings and verdicts name a setting as `--drop-missing`. This replaces each by what
// `spell` makes of "drop-missing", except within a command line.
std::string respelled(std::string_view message,
                      const std::function<std::string(const std::string& name)>& spell);

// With control characters as visible escapes, so that names from a file cannot steer a terminal.
std::string printable(std::string_view text);

// "; did you mean 'chains'?", with `prefix` before the nearest name, or an empty text.
std::string name_suggestion(std::string_view unknown, const std::vector<std::string>& names,
                            std::string_view prefix = "");

}  // namespace cerise
