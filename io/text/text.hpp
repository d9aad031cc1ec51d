// Small operations on UTF-8 text, for users' files and for messages.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace cerise {

// Without blanks at either end; no-break, thin and zero-width spaces count as blanks.
std::string_view unpadded(std::string_view text);

// Without the characters that have no width and no meaning, wherever they stand: zero-width spaces,
// soft hyphens, marks of direction.
std::string without_invisibles(std::string_view text);

std::string ascii_lowercase(std::string_view text);

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words);

bool all_digits(std::string_view text);

// The parts between any of the separators, unpadded, without the empty ones.
std::vector<std::string_view> parts_between(std::string_view text, std::string_view separators);

// The first `most` items between separators, then "and 12 more".
std::string listed(const std::vector<std::string>& items, const std::string& separator,
                   std::size_t most);

// For a message: in single quotes, cut when long, and safe for a terminal.
std::string cited(std::string_view text);

// The first few, cited, and how many more there are.
std::string cited_list(const std::vector<std::string>& names);

}  // namespace cerise
