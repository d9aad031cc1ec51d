#include "app/binding/tables.hpp"

namespace cerise::binding {

Value::Kind common_kind(const Value::List& items) {
  using enum Value::Kind;
  const auto numeric = [](Value::Kind kind) { return kind == count || kind == number; };
  Value::Kind common = null;
  for (const Value& item : items) {
    const Value::Kind kind = item.kind();
    if (kind == null || kind == common) continue;
    if (numeric(kind) && numeric(common)) {
      common = number;
    } else if (common == null && (kind == truth || kind == text || numeric(kind))) {
      common = kind;
    } else {
      return list;
    }
  }
  return common;
}

Value::Record table_columns(const Value::List& rows) {
  if (rows.empty() || rows.front().kind() != Value::Kind::record) return {};
  const Value::Record& first = rows.front().members();
  Value::Record columns;
  for (std::size_t j = 0; j < first.size(); ++j) {
    Value::List cells;
    cells.reserve(rows.size());
    for (const Value& row : rows) {
      if (row.kind() != Value::Kind::record || row.members().size() != first.size() ||
          row.members()[j].first != first[j].first) {
        return {};
      }
      cells.push_back(row.members()[j].second);
    }
    if (common_kind(cells) == Value::Kind::list) return {};
    columns.emplace_back(first[j].first, Value(std::move(cells)));
  }
  return columns;
}

}  // namespace cerise::binding
