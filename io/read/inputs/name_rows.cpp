#include "io/read/inputs/name_rows.hpp"

#include <algorithm>

#include "io/read/formats/limits.hpp"
#include "io/text/text.hpp"

namespace cerise {

NameRows::NameRows(RecordSource& source, const VariableIndex& variables) {
  std::vector<std::size_t> named;  // by field
  std::size_t bytes = 0;
  std::size_t checked = 1U << 20U;
  for (Record record; source.next(record);) {
    if (record.comment || record.is_blank()) continue;
    NameRow row{source.place(record.line), {}};
    const std::size_t reach = record.reach();
    named.resize(std::max(named.size(), reach));
    bool names_variable = false;
    for (std::size_t field = 0; field < reach; ++field) {
      const std::string name = record.cells[field].name();
      const bool known = variables.find(name).has_value();
      // cerise prints an edge as "a -- b".
      if (!known && is_one_of(name, {"--", "-", "~", "~~", "<->"}) && field + 1 < reach) continue;
      names_variable = names_variable || known;
      named[row.cells.size()] += known ? 1 : 0;
      row.cells.push_back(name);
    }
    bytes += row.place.size() + record.storage.size() + sizeof(std::string) * (reach + 4);
    if (bytes > checked) {
      checked *= 2;
      require_memory(static_cast<double>(checked), "reading " + source.name(), "shorten it");
    }
    (names_variable || !rows.empty() ? rows : above).push_back(std::move(row));
  }
  const auto field = std::find_if(named.begin(), named.end(),
                                  [&](std::size_t count) { return 2 * count > rows.size(); });
  if (field != named.end()) first_field = field - named.begin();
  // Misspelled names must not make their field pass for an index.
  while (first_field > 0 && named[first_field - 1] > 0) --first_field;
}

}  // namespace cerise
