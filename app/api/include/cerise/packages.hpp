// Internal: what the R and the Python package need besides the operations. It may change with any
// version.
#pragma once

#include <functional>
#include <string>

#include "cerise/messages.hpp"
#include "cerise/result.hpp"
#include "cerise/run.hpp"
#include "cerise/settings.hpp"

namespace cerise::internal {

// A figure as shapes and texts; see scene_value() in io/write/figures/scene/scene.hpp. The settings
// are its `type`; `width`, `height`, `font_size` and `name_size` in points; the `stretch` of the
// typeface against Helvetica; and `group`, `lag`, `labels`, `groups` (each as its name and
// members), `layout`, `threshold`, `minimum`, `maximum`, `ties`, `order` and `level` as in the
// packages. The type "layout" gives the `variables` and their `layout`, with y upward.
Value figure(const Run& run, const Settings& settings, const Callbacks& callbacks);

// How a front end speaks, in place of the command line.
struct Dialect {
  std::function<std::string(const std::string& sentence)> reword;
  std::function<std::string(const std::string& setting)> spell;
  std::string command;  // that repeats the run
};

Result save_report(const Run& run, const Settings& settings, const Callbacks& callbacks,
                   const Dialect& dialect);

}  // namespace cerise::internal
