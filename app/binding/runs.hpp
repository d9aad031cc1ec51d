// Sampling and opening runs for a language, which holds each run in memory.
#pragma once

#include <chrono>
#include <functional>
#include <optional>

#include "app/binding/call.hpp"
#include "cerise/run.hpp"

namespace cerise::binding {

// Returns the failure of the work, or an empty reply. Exceptions of the host pass through.
Reply failure_of(const std::function<void()>& work, Language language);

// With its texts in the words of the language.
Reply reply_of(const Result& result, Language language);

// Without a length, a finished run is made twice as long. Files are written only with `out`: the
// directory that holds this very run, or a new one.
Run resume_for_host(const Run& run, Settings settings, const Callbacks& callbacks);

// Whether a call that samples has passed its time limit.
class Haste {
 public:
  explicit Haste(const Settings& settings);
  bool is_late() const;

 private:
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::optional<double> time_limit_;
};

// Whatever goes wrong with the summary, the draws are handed over. After sampling, a stop or the
// time limit leaves the summary only a moment; then `about` says that it is `put_off`.
Reply reply_of(const Run& run, const Callbacks& callbacks, const Host& host,
               const Haste* haste = nullptr);

}  // namespace cerise::binding
