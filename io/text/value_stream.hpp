// A stream on which a JsonWriter builds values in place of text. So whatever a command writes as
// JSON, the library returns as values, with no second list of keys to keep.
#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "cerise/value.hpp"

namespace cerise {

// Writing text to it throws.
class ValueStream : public std::ostream {
 public:
  ValueStream();

  // Null for an ordinary stream.
  static ValueStream* of(std::ostream& out) { return dynamic_cast<ValueStream*>(&out); }

  void open(Value::Kind kind);  // a list or a record
  void key(std::string name);
  void add(Value value);
  // A list of equally long lists of numbers becomes a matrix.
  void close();

  // The outermost values: one, or one for each line of JSON Lines.
  Value::List take() { return std::move(levels_.front().items); }

 private:
  struct Level {
    Value::Kind kind = Value::Kind::list;
    Value::List items = {};
    std::vector<std::string> keys = {};
  };
  struct NoText : std::streambuf {};

  NoText buffer_;
  std::vector<Level> levels_;
};

}  // namespace cerise
