// The part of the report that compares groups.
#pragma once

#include <string>

#include "io/write/figures/subject.hpp"

namespace cerise {

// Empty without a comparison.
std::string group_section_html(const figures::Subject& subject);

}  // namespace cerise
