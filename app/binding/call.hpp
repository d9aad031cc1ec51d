// The one door from R and Python into the library. It keeps nothing between calls: a run lives in
// the language as bytes, so that it is saved, pickled and copied like any other value.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "app/binding/wording.hpp"
#include "cerise/settings.hpp"

namespace cerise::binding {

// The language's side of a call. An exception from either function reaches the caller of call().
struct Host {
  Language language = Language::r;
  // The kind is "note", "warning", or "verdict" for results that are not to be relied on.
  std::function<void(const std::string& kind, const std::string& message)> tell;
  // About ten times a second, with the progress bar of any chains as one line of text. True stops
  // chains at a checkpoint, and makes other work fail.
  std::function<bool(const std::string& bar)> poll;
};

struct Reply {
  Value values = {};
  std::string text = {};  // for people
  // The rest is set by "run", "resume", "open" and "restore", whose values are the summary's.
  std::string run = {};
  Value about = {};  // what is known of the run even without draws
  // In place of everything else: "input", "numerical", "memory", "interrupt", "time_limit" or
  // "other", with the message as text.
  std::string failure = {};
};

// An operation of the library, on these runs. Besides those there are
//   "open" and "save", with the setting `out` for the directory;
//   "restore", which answers for a run's bytes as "open" does for its directory;
//   "figure", which is internal::figure();
//   "options", which describes the settings of the operation `of`; and "version".
Reply call(const std::string& operation, const std::vector<std::string_view>& runs,
           const Settings& settings, const Host& host);

}  // namespace cerise::binding
