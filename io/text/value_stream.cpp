#include "io/text/value_stream.hpp"

#include <algorithm>

namespace cerise {
namespace {

bool is_row_of_numbers(const Value& row) {
  return row.kind() == Value::Kind::list && !row.items().empty() &&
         std::all_of(row.items().begin(), row.items().end(),
                     [](const Value& cell) { return cell.kind() == Value::Kind::number; });
}

Value list_or_matrix(Value::List rows) {
  const auto fits = [&](const Value& row) {
    return is_row_of_numbers(row) && row.items().size() == rows.front().items().size();
  };
  if (rows.empty() || !std::all_of(rows.begin(), rows.end(), fits)) return Value(std::move(rows));
  Matrix matrix(static_cast<int>(rows.size()), static_cast<int>(rows.front().items().size()));
  for (int i = 0; i < matrix.rows(); ++i) {
    for (int j = 0; j < matrix.columns(); ++j) matrix(i, j) = rows[i][j].number();
  }
  return Value(std::move(matrix));
}

}  // namespace

ValueStream::ValueStream() : std::ostream(nullptr), levels_(1) {
  rdbuf(&buffer_);
  exceptions(badbit);
}

void ValueStream::open(Value::Kind kind) { levels_.push_back({kind}); }

void ValueStream::key(std::string name) { levels_.back().keys.push_back(std::move(name)); }

void ValueStream::add(Value value) { levels_.back().items.push_back(std::move(value)); }

void ValueStream::close() {
  Level level = std::move(levels_.back());
  levels_.pop_back();
  if (level.kind == Value::Kind::list) return add(list_or_matrix(std::move(level.items)));
  Value::Record members;
  members.reserve(level.items.size());
  for (std::size_t i = 0; i < level.items.size(); ++i) {
    members.emplace_back(std::move(level.keys.at(i)), std::move(level.items[i]));
  }
  add(Value(std::move(members)));
}

}  // namespace cerise
