#include "io/read/sample/column_finder.hpp"

#include <utility>

#include "cerise/error.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/system/text_services.hpp"
#include "io/text/nearest.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

std::vector<std::string> names_of_fields(const std::vector<Field>& fields) {
  std::vector<std::string> names;
  names.reserve(fields.size());
  for (const Field& field : fields) names.push_back(field.name);
  return names;
}

}  // namespace

ColumnFinder::ColumnFinder(const std::vector<Field>& fields, std::string source)
    : index_(names_of_fields(fields)), source_(std::move(source)) {}

std::vector<PickedField> ColumnFinder::pick(const std::vector<std::string>& lists,
                                            const char* option) const {
  std::vector<PickedField> picked;
  for (const std::string& list : lists) {
    // A name may itself hold a comma.
    const bool whole = has(list) && list.find(',') != std::string::npos;
    for (const std::string_view item : parts_between(list, whole ? "" : ",")) {
      if (!pick_item(std::string(item), picked)) refuse(item, option);
    }
  }
  return picked;
}

std::optional<std::size_t> ColumnFinder::single(std::string_view item) const {
  if (item.empty()) return std::nullopt;
  if (const auto named = index_.find(std::string(item))) return *named;
  const double position = all_digits(item) ? whole_number(item).value_or(0) : 0;
  if (position < 1 || position > index_.size()) return std::nullopt;
  return static_cast<std::size_t>(position) - 1;
}

bool ColumnFinder::pick_item(const std::string& item, std::vector<PickedField>& picked) const {
  const std::vector<std::string>& names = index_.names();
  const std::size_t before = picked.size();
  for (std::size_t field = 0; field < names.size(); ++field) {
    if (names[field] == item) picked.push_back({field, true});
  }
  if (picked.size() > before) return true;
  if (item.find_first_of("*?") != std::string::npos) {
    for (std::size_t field = 0; field < names.size(); ++field) {
      if (matches_wildcards(item, names[field])) picked.push_back({field, false});
    }
  } else if (const auto field = single(item)) {
    picked.push_back({*field, true});
  } else {
    pick_range(item, picked);
  }
  return picked.size() > before;
}

void ColumnFinder::pick_range(std::string_view item, std::vector<PickedField>& picked) const {
  for (std::size_t at = 0; at < item.size(); ++at) {
    if (item[at] != ':' && item[at] != '-') continue;
    const auto from = single(item.substr(0, at));
    const auto to = single(item.substr(at + 1));
    if (!from || !to) continue;
    for (std::size_t field = *from; field <= *to; ++field) picked.push_back({field, false});
    return;
  }
}

void ColumnFinder::refuse(std::string_view item, const char* option) const {
  std::string advice = all_digits(item) ? "" : did_you_mean(item, index_.names());
  if (advice.empty()) {
    advice = "; it has " + counted(index_.size(), "column") + ": " + cited_list(index_.names());
  }
  throw InputError(option + (": " + source_) + " has no column " + cited(item) + advice);
}

}  // namespace cerise
