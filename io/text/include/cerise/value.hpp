// A setting or a result: what JSON can hold, with matrices and graphs as such.
#pragma once

#include <concepts>
#include <cstdint>
#include <filesystem>
#include <initializer_list>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"

namespace cerise {

// Of one column of a table. Where there are names, a cell holds the place of one, from 0, or NaN.
struct Categories {
  std::vector<std::string> names = {};
  bool ordered = false;  // lowest first, as on a rating scale
  // With these, the cells hold numbers as they are, and each name labels one of these, as in SPSS.
  std::vector<double> numbers = {};
};

// Immutable, and cheap to copy. An accessor throws InputError on a value of another kind.
class Value {
 public:
  enum class Kind { null, truth, count, number, text, matrix, graph, list, record };
  using List = std::vector<Value>;
  using Record = std::vector<std::pair<std::string, Value>>;

  Value() = default;
  Value(bool truth) : kind_(Kind::truth), count_(truth ? 1 : 0) {}
  // A count, unless it is negative.
  template <std::integral Integer>
  Value(Integer whole)
      : kind_(static_cast<double>(whole) < 0 ? Kind::number : Kind::count),
        count_(static_cast<std::uint64_t>(whole)),
        number_(static_cast<double>(whole)) {}
  Value(double number) : kind_(Kind::number), number_(number) {}
  Value(std::string text);
  Value(const char* text) : Value(std::string(text)) {}
  Value(const std::filesystem::path& path) : Value(path.string()) {}
  // The names, if any, are those of its columns.
  Value(Matrix matrix, std::vector<std::string> names = {});
  // A table. Throws InputError unless each column has an entry that fits its cells.
  Value(Matrix matrix, std::vector<std::string> names, std::vector<Categories> categories);
  Value(ColoredGraph graph);
  Value(List items);
  Value(Record members);
  // Braces always make a list: {{"a", "b"}, {"b", "c"}} is two pairs of names.
  Value(std::initializer_list<Value> items) : Value(List(items)) {}
  Value(const std::vector<std::string>& texts) : Value(List(texts.begin(), texts.end())) {}

  Kind kind() const { return kind_; }
  bool is_null() const { return kind_ == Kind::null; }

  bool truth() const;
  std::uint64_t count() const;
  // Of a count too. Where JSON has null for a number that is not finite, this has the number.
  double number() const;
  const std::string& text() const;
  const Matrix& matrix() const;
  const std::vector<std::string>& names() const;
  // Of a matrix's column; without names where it holds numbers.
  const Categories& categories(int column) const;
  const ColoredGraph& graph() const;
  const List& items() const;
  const Record& members() const;

  // The member of a record, or null when it has none of that name.
  const Value* find(std::string_view key) const;
  // Both throw InputError when there is no such member or item.
  const Value& operator[](std::string_view key) const;
  const Value& operator[](std::size_t index) const;

  // A matrix is an array of rows, and a graph is its color matrix.
  void write_json(std::ostream& out) const;

 private:
  void require(Kind kind) const;
  template <class Content>
  const Content& content(Kind kind) const;

  Kind kind_ = Kind::null;
  std::uint64_t count_ = 0;
  double number_ = 0.0;
  std::shared_ptr<const void> content_;
};

}  // namespace cerise
