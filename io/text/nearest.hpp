// Suggests what a misspelled name was meant to be.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cerise {

// The candidate that is fewest edits away or that the name abbreviates, if any is close.
std::optional<std::string> nearest_name(std::string_view name,
                                        const std::vector<std::string>& candidates);

// "; did you mean '--chains'?", with `prefix` before the candidate, or an empty text.
std::string did_you_mean(std::string_view name, const std::vector<std::string>& candidates,
                         std::string_view prefix = "");

}  // namespace cerise
