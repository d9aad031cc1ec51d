// Finds whether a table's numbers have decimal points or decimal commas.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/table/fields.hpp"

namespace cerise {

// The mark under which alone the text is a number, if there is one such.
std::optional<char> only_decimal_mark(std::string_view text);

// Nothing when the first rows have no mark, or only ones that could as well group thousands.
// May add to the start's warnings.
std::optional<char> detect_decimal_mark(const RecordSource& source, const TableHead& head,
                                        const std::vector<Field>& fields, TableStart& start);

}  // namespace cerise
