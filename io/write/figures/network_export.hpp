// The averaged network for other programs to draw.
#pragma once

#include <iosfwd>

#include "io/write/figures/subject.hpp"

namespace cerise::figures {

// JSON with `variables`, `colors` and `layout`.
void write_network_json(std::ostream& out, const Subject& subject);

}  // namespace cerise::figures
