// JSON written as it is produced, so that large matrices need no tree in memory.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"

namespace cerise {

class Value;
class ValueStream;

// JsonWriter(out).begin_object().member("n", 25).member("precision_mean", matrix).end_object();
// Closing the outermost object or array ends the line. On a ValueStream, it builds values.
class JsonWriter {
 public:
  // `lines` puts each member of the outermost object on a line of its own.
  enum class Layout { lines, compact };
  explicit JsonWriter(std::ostream& out, Layout layout = Layout::lines);

  JsonWriter& begin_object();
  JsonWriter& end_object();
  JsonWriter& begin_array();
  JsonWriter& end_array();
  JsonWriter& key(std::string_view name);

  JsonWriter& value(std::nullptr_t);
  JsonWriter& value(bool flag);
  JsonWriter& value(double number);  // null unless finite
  JsonWriter& value(std::string_view text);
  JsonWriter& value(const char* text) { return value(std::string_view(text)); }
  JsonWriter& value(const Matrix& matrix);       // an array of rows
  JsonWriter& value(const ColoredGraph& graph);  // its color matrix
  JsonWriter& value(const ScoredGraph& model);   // an object of model_members()

  template <std::integral Integer>
  JsonWriter& value(Integer number) {
    if constexpr (std::signed_integral<Integer>) {
      if (number < 0) return negative(number);
    }
    return count(static_cast<std::uint64_t>(number));
  }
  template <class T>
  JsonWriter& value(const std::optional<T>& maybe) {
    return maybe ? value(*maybe) : value(nullptr);
  }
  template <class T>
  JsonWriter& value(const std::vector<T>& items) {
    begin_array();
    for (const T& item : items) value(item);
    return end_array();
  }

  template <class T>
  JsonWriter& member(std::string_view name, const T& content) {
    return key(name).value(content);
  }

  // colors, log_marginal_likelihood and log_prior, inside an open object.
  JsonWriter& model_members(const ScoredGraph& model);

  JsonWriter& tree(const Value& content);

 private:
  JsonWriter& raw(std::string_view json);
  JsonWriter& built(Value content);
  JsonWriter& count(std::uint64_t number);
  JsonWriter& negative(std::int64_t number);
  JsonWriter& open(std::string_view bracket);
  JsonWriter& close(char bracket);

  std::ostream& out_;
  ValueStream* values_;
  Layout layout_;
  int depth_ = 0;
  bool needs_comma_ = false;
};

}  // namespace cerise
