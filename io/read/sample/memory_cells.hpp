// What the cells of a table in memory stand for. Rows and columns count from 0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "cerise/value.hpp"
#include "io/read/table/fields.hpp"

namespace cerise {

inline constexpr const char* kMatrixInMemory = "the matrix";

// For a message, and so from 1.
std::string cell_in_memory(std::int64_t row, std::size_t column);

// Whether its cells are the places of names.
bool holds_categories(const Value& table, std::size_t column);
// Sets all but its name and its role.
void describe_in_memory(const Value& table, int column, Field& field);

// Empty for a missing value.
std::string level_in_memory(const Value& table, int row, int column);
// These throw InputError. Ordered categories count from 1.
double number_in_memory(const Value& table, int row, int column);
// A date is its days since 1970.
double number_or_date_in_memory(const Value& table, int row, int column);
// Likewise, and a category whose name is a whole number is that number.
double moment_in_memory(const Value& table, int row, int column);

}  // namespace cerise
