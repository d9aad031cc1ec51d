// The rows of an exported table, as CSV, as JSON Lines or as values.
#pragma once

#include <cmath>
#include <cstdint>
#include <ostream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "io/text/escape.hpp"
#include "io/text/json_writer.hpp"
#include "io/text/numbers.hpp"
#include "io/text/value_stream.hpp"
#include "io/write/results/exports.hpp"
#include "io/write/tables.hpp"

namespace cerise {

// A long export stops at once when its disk is full or its pipe is closed.
inline void require_writable(const std::ostream& out) {
  if (!out)
    throw std::runtime_error("cannot write the export: the disk is full or the output closed");
}

// Takes cells one by one and ends a row after the last column.
class ExportRows {
 public:
  ExportRows(std::ostream& out, std::vector<std::string> columns, RowFormat format)
      : out_(out),
        values_(ValueStream::of(out)),
        columns_(std::move(columns)),
        json_(format == RowFormat::json_lines) {
    if (!json_) write_csv_header(out_, columns_);
  }

  ExportRows& text(const std::string& value) {
    return values_ ? member(value) : cell(json_ ? json_string(value) : csv_field(value));
  }
  ExportRows& count(std::uint64_t value) {
    return values_ ? member(value) : cell(std::to_string(value));
  }
  ExportRows& number(double value) {
    return values_ ? member(value) : cell(json_ && std::isnan(value) ? "null" : exact_text(value));
  }
  ExportRows& missing() { return values_ ? member({}) : cell(json_ ? "null" : "NA"); }
  ExportRows& truth(bool value) { return values_ ? member(value) : cell(value ? "true" : "false"); }

 private:
  ExportRows& member(Value value) {
    if (column_ == 0) values_->open(Value::Kind::record);
    values_->key(columns_[column_]);
    values_->add(std::move(value));
    column_ = (column_ + 1) % columns_.size();
    if (column_ == 0) values_->close();
    return *this;
  }

  ExportRows& cell(const std::string& content) {
    if (column_ > 0) line_ += ',';
    if (json_) line_.append(column_ == 0 ? "{" : "").append(json_string(columns_[column_])) += ':';
    line_ += content;
    if (++column_ < columns_.size()) return *this;
    require_writable(out_ << line_ << (json_ ? "}\n" : "\n"));
    line_.clear();
    column_ = 0;
    return *this;
  }

  std::ostream& out_;
  ValueStream* values_;
  std::vector<std::string> columns_;
  bool json_;
  std::string line_;
  std::size_t column_ = 0;
};

}  // namespace cerise
