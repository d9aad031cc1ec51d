#include "cerise/value.hpp"

#include <array>
#include <cmath>

#include "cerise/error.hpp"
#include "io/text/escape.hpp"
#include "io/text/json_writer.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

struct MatrixWithNames {
  Matrix matrix;
  std::vector<std::string> names;
  std::vector<Categories> categories;
};

void require_fitting_categories(const Matrix& matrix, const std::vector<Categories>& categories) {
  if (!categories.empty() && categories.size() != matrix.columns()) {
    throw InputError("a table needs categories for each column, or for none");
  }
  for (int j = 0; j < categories.size(); ++j) {
    if (!categories[j].numbers.empty()) {
      if (categories[j].numbers.size() == categories[j].names.size()) continue;
      throw InputError("column " + std::to_string(j + 1) +
                       " of the table needs a number for each label");
    }
    const auto count = static_cast<double>(categories[j].names.size());
    for (int i = 0; i < matrix.rows() && count > 0; ++i) {
      const double place = matrix(i, j);
      if (std::isnan(place) || (place >= 0 && place < count && place == std::floor(place)))
        continue;
      throw InputError("row " + std::to_string(i + 1) + ", column " + std::to_string(j + 1) +
                       " of the table is not the place of one of its categories");
    }
  }
}

std::string kind_in_words(Value::Kind kind) {
  constexpr std::array kWords = {"null",     "true or false", "a count", "a number", "a text",
                                 "a matrix", "a graph",       "a list",  "a record"};
  return kWords[static_cast<std::size_t>(kind)];
}

}  // namespace

Value::Value(std::string text)
    : kind_(Kind::text), content_(std::make_shared<std::string>(std::move(text))) {}
Value::Value(Matrix matrix, std::vector<std::string> names)
    : Value(std::move(matrix), std::move(names), {}) {}
Value::Value(Matrix matrix, std::vector<std::string> names, std::vector<Categories> categories)
    : kind_(Kind::matrix) {
  require_fitting_categories(matrix, categories);
  content_ = std::make_shared<MatrixWithNames>(
      MatrixWithNames{std::move(matrix), std::move(names), std::move(categories)});
}
Value::Value(ColoredGraph graph)
    : kind_(Kind::graph), content_(std::make_shared<ColoredGraph>(std::move(graph))) {}
Value::Value(List items) : kind_(Kind::list), content_(std::make_shared<List>(std::move(items))) {}
Value::Value(Record members)
    : kind_(Kind::record), content_(std::make_shared<Record>(std::move(members))) {}

void Value::require(Kind kind) const {
  if (kind_ == kind) return;
  throw InputError("the value is " + kind_in_words(kind_) + ", not " + kind_in_words(kind));
}

template <class Content>
const Content& Value::content(Kind kind) const {
  require(kind);
  return *static_cast<const Content*>(content_.get());
}

bool Value::truth() const {
  require(Kind::truth);
  return count_ != 0;
}

std::uint64_t Value::count() const {
  require(Kind::count);
  return count_;
}

double Value::number() const {
  if (kind_ != Kind::count) require(Kind::number);
  return number_;
}

const std::string& Value::text() const { return content<std::string>(Kind::text); }
const Matrix& Value::matrix() const { return content<MatrixWithNames>(Kind::matrix).matrix; }
const std::vector<std::string>& Value::names() const {
  return content<MatrixWithNames>(Kind::matrix).names;
}
const Categories& Value::categories(int column) const {
  static const Categories none;
  const std::vector<Categories>& all = content<MatrixWithNames>(Kind::matrix).categories;
  return column >= 0 && column < all.size() ? all[column] : none;
}
const ColoredGraph& Value::graph() const { return content<ColoredGraph>(Kind::graph); }
const Value::List& Value::items() const { return content<List>(Kind::list); }
const Value::Record& Value::members() const { return content<Record>(Kind::record); }

const Value* Value::find(std::string_view key) const {
  for (const auto& [name, value] : members()) {
    if (name == key) return &value;
  }
  return nullptr;
}

const Value& Value::operator[](std::string_view key) const {
  if (const Value* found = find(key)) return *found;
  std::vector<std::string> keys;
  keys.reserve(members().size());
  for (const auto& member : members()) keys.push_back(member.first);
  throw InputError("there is no key '" + terminal_text(key) + "'; the keys are " +
                   listed(keys, ", ", keys.size()));
}

const Value& Value::operator[](std::size_t index) const {
  if (index < items().size()) return items()[index];
  throw InputError("there is no item " + std::to_string(index) + " in a list of " +
                   std::to_string(items().size()) + "; they count from 0");
}

void Value::write_json(std::ostream& out) const { JsonWriter(out).tree(*this); }

}  // namespace cerise
