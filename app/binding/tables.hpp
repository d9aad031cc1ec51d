// Lists that a language shows as a vector or a data frame.
#pragma once

#include "cerise/value.hpp"

namespace cerise::binding {

// The kind that all items have, where a count passes for a number and null for anything. It is
// `list` when they differ or are no single truths, numbers or texts.
Value::Kind common_kind(const Value::List& items);

// The columns of a list of records that have the same keys and a single value under each; else
// empty.
Value::Record table_columns(const Value::List& rows);

}  // namespace cerise::binding
