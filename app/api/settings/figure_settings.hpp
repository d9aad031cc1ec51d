// What users may choose for a figure. Only the packages have these settings.
#pragma once

#include <string>
#include <vector>

#include "cerise/settings.hpp"
#include "io/write/figures/figures.hpp"

namespace cerise {

// Both throw InputError, naming the argument and the cure.
figures::Style load_figure_style(const Settings& settings,
                                 const std::vector<std::string>& variables);
figures::Request load_figure_request(const Settings& settings);

// The groups of nodes, and one more of all the other variables. Empty unless that makes two.
Communities communities_of(const figures::Style& style, std::size_t size);

}  // namespace cerise
