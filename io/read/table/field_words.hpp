// Columns of words: dates, and answers such as yes and no.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/table/fields.hpp"

namespace cerise {

// In any case; true and false count too.
bool is_yes_or_no(std::string_view word);

// Sets the content and the two words of a field that has only words, and these among them. Where
// their meaning gives no order, the two keep theirs.
void describe_words(Field& field, std::vector<std::string> words);

bool holds_yes_and_no(const Field& field);
// Whether the meaning of the two words says which is the lower.
bool has_known_order(const std::vector<std::string>& two_words);
// 0 or 1, or nothing for a third word.
std::optional<double> rank_of_word(const std::vector<std::string>& two_words,
                                   std::string_view word);

}  // namespace cerise
