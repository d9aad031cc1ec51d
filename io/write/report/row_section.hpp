// The part of the report on outliers, series and subjects.
#pragma once

#include <string>

#include "io/write/figures/subject.hpp"
#include "io/write/report/html.hpp"

namespace cerise {

// Empty for independent normal rows.
std::string row_section_html(const figures::Subject& subject, const Reword& reword);

}  // namespace cerise
