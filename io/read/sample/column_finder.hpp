// Finds the columns that a user names: by name, position, range or pattern.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/inputs/variable_index.hpp"
#include "io/read/table/fields.hpp"

namespace cerise {

struct PickedField {
  std::size_t field;
  bool alone;  // and not as part of a range or a pattern
};

class ColumnFinder {
 public:
  ColumnFinder(const std::vector<Field>& fields, std::string source);

  bool has(const std::string& name) const { return !name.empty() && index_.find(name); }
  // Each list has commas between its items. Throws InputError, starting with `option`.
  std::vector<PickedField> pick(const std::vector<std::string>& lists, const char* option) const;
  // Adds those that it names, and returns whether there are any.
  bool pick_item(const std::string& item, std::vector<PickedField>& picked) const;

 private:
  std::optional<std::size_t> single(std::string_view item) const;
  void pick_range(std::string_view item, std::vector<PickedField>& picked) const;
  [[noreturn]] void refuse(std::string_view item, const char* option) const;

  VariableIndex index_;
  std::string source_;
};

}  // namespace cerise
