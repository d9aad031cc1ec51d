// The report's section on a symmetry or on candidate classes: counts, figures and tables.
#pragma once

#include <string>

#include "io/write/figures/subject.hpp"

namespace cerise {

// Empty for a summary without either.
std::string symmetry_section_html(const figures::Subject& subject);

}  // namespace cerise
