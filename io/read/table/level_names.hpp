// The names of categories, as a table has them and as a user gives them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace cerise {

// In Unicode's composed form, so that an accent is the same however it was typed.
std::string composed_text(std::string text);
// Likewise, and without case, the width of letters, or a period at its end.
std::string caseless_text(const std::string& text);

// "Female (2)"
std::string labelled_level(const std::string& label, const std::string& number);

// The place of this name. A labelled level also answers to its label and to its number, and a
// truth to its other spellings.
std::optional<std::size_t> find_level(const std::vector<std::string>& levels,
                                      const std::string& name);

}  // namespace cerise
