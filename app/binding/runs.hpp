// Sampling and opening runs for a language, which holds each run in memory.
#pragma once

#include <functional>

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

// Whatever goes wrong with the summary, the draws are handed over.
Reply reply_of(const Run& run, const Callbacks& callbacks, const Host& host);

}  // namespace cerise::binding
