// The parts of the report that are figures alone. Each leaves out what the summary lacks.
#pragma once

#include <string>

#include "io/write/figures/subject.hpp"

namespace cerise {

std::string network_html(const figures::Subject& subject);
std::string graphs_section_html(const figures::Subject& subject);
std::string edge_maps_html(const figures::Subject& subject);
std::string tie_maps_html(const figures::Subject& subject);
std::string chain_figures_html(const figures::Subject& subject);

}  // namespace cerise
