#include "io/text/json_writer.hpp"

#include <cmath>
#include <ostream>

#include "io/text/color_rows.hpp"
#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/text/value_stream.hpp"

namespace cerise {
namespace {

std::string json_number(double number) {
  return std::isfinite(number) ? exact_text(number) : "null";
}

}  // namespace

JsonWriter::JsonWriter(std::ostream& out, Layout layout)
    : out_(out), values_(ValueStream::of(out)), layout_(layout) {}

JsonWriter& JsonWriter::raw(std::string_view json) {
  if (needs_comma_) out_ << ',';
  out_ << json;
  needs_comma_ = true;
  return *this;
}

JsonWriter& JsonWriter::built(Value content) {
  values_->add(std::move(content));
  return *this;
}

JsonWriter& JsonWriter::open(std::string_view bracket) {
  if (values_) {
    values_->open(bracket == "{" ? Value::Kind::record : Value::Kind::list);
    return *this;
  }
  raw(bracket);
  ++depth_;
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  if (values_) {
    values_->close();
    return *this;
  }
  const bool outermost = --depth_ == 0;
  if (outermost && bracket == '}' && layout_ == Layout::lines) out_ << '\n';
  out_ << bracket;
  if (outermost) out_ << '\n';
  needs_comma_ = !outermost;
  return *this;
}

JsonWriter& JsonWriter::begin_object() { return open("{"); }
JsonWriter& JsonWriter::end_object() { return close('}'); }
JsonWriter& JsonWriter::begin_array() { return open("["); }
JsonWriter& JsonWriter::end_array() { return close(']'); }

JsonWriter& JsonWriter::key(std::string_view name) {
  if (values_) {
    values_->key(std::string(name));
    return *this;
  }
  const bool own_line = depth_ == 1 && layout_ == Layout::lines;
  raw(own_line ? "\n  " + json_string(name) + ": " : json_string(name) + ":");
  needs_comma_ = false;
  return *this;
}

JsonWriter& JsonWriter::value(std::nullptr_t) { return values_ ? built(Value()) : raw("null"); }

JsonWriter& JsonWriter::value(bool flag) {
  return values_ ? built(flag) : raw(flag ? "true" : "false");
}

JsonWriter& JsonWriter::count(std::uint64_t number) {
  return values_ ? built(number) : raw(std::to_string(number));
}

JsonWriter& JsonWriter::negative(std::int64_t number) {
  return values_ ? built(number) : raw(std::to_string(number));
}

JsonWriter& JsonWriter::value(double number) {
  return values_ ? built(number) : raw(json_number(number));
}

JsonWriter& JsonWriter::value(std::string_view text) {
  return values_ ? built(std::string(text)) : raw(json_string(text));
}

JsonWriter& JsonWriter::value(const Matrix& matrix) {
  if (values_) return built(matrix);
  begin_array();
  std::string line;
  for (int row = 0; row < matrix.rows(); ++row) {
    line.assign(1, '[');
    for (int column = 0; column < matrix.columns(); ++column) {
      if (column > 0) line += ',';
      line += json_number(matrix(row, column));
    }
    raw(line += ']');
  }
  return end_array();
}

JsonWriter& JsonWriter::value(const ColoredGraph& graph) {
  if (values_) return built(graph);
  begin_array();
  for_each_color_row(graph, [this](const std::string& row) { raw('[' + row + ']'); });
  return end_array();
}

JsonWriter& JsonWriter::value(const ScoredGraph& model) {
  return begin_object().model_members(model).end_object();
}

JsonWriter& JsonWriter::model_members(const ScoredGraph& model) {
  return member("colors", model.graph)
      .member("log_marginal_likelihood", model.log_marginal_likelihood)
      .member("log_prior", model.log_prior);
}

JsonWriter& JsonWriter::tree(const Value& content) {
  switch (content.kind()) {
    case Value::Kind::null:
      return value(nullptr);
    case Value::Kind::truth:
      return value(content.truth());
    case Value::Kind::count:
      return value(content.count());
    case Value::Kind::number:
      return value(content.number());
    case Value::Kind::text:
      return value(content.text());
    case Value::Kind::matrix:
      return value(content.matrix());
    case Value::Kind::graph:
      return value(content.graph());
    case Value::Kind::list:
      begin_array();
      for (const Value& item : content.items()) tree(item);
      return end_array();
    case Value::Kind::record:
      break;
  }
  begin_object();
  for (const auto& [name, member] : content.members()) key(name).tree(member);
  return end_object();
}

}  // namespace cerise
