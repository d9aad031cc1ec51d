// What an operation tells its caller on the way, and help for a front end that passes it on.
#pragma once

#include <cstdint>
#include <functional>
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
};

// Any may be empty. All are called on the caller's thread, and an exception from one ends the
// operation and reaches the caller.
struct Callbacks {
  std::function<void(const std::string&)> warning = {};
  std::function<void(const std::string&)> note = {};    // what was read, and what is being done
  std::function<void(const std::string&)> detail = {};  // checkpoints, and why a check failed
  // The rest concerns a run.
  std::function<void(const Progress&)> progress = {};  // about ten times a second
  std::function<bool()> stop = {};                     // as often; true stops at a checkpoint
  std::function<void()> ready = {};  // once the input is read, and before anything is written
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
