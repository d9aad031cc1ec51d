#include "io/read/checks/index_columns.hpp"

#include <cmath>

#include "io/read/table/vocabulary.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// Fewer rows than this may count 1, 2, 3 by chance.
constexpr std::int64_t kRowsOfAnIndex = 8;
// How often any column of a table of random rows may be found sorted.
constexpr double kChanceOfFalseOrder = 1e-3;
// Tables are often sorted by a group or a dose, which has fewer values than this.
constexpr int kValuesOfAnIndex = 5;

}  // namespace

IndexFinding examine_as_index(const ColumnProfile& profile, const std::string& name,
                              std::size_t position, std::size_t columns, bool in_memory) {
  const bool first = position == 0;
  const bool counts =
      profile.whole() && profile.counts() && profile.count() >= (first ? 3 : kRowsOfAnIndex);
  const bool sorted = profile.lowest().size() >= kValuesOfAnIndex &&
                      profile.log_chance_of_order() <
                          std::log(kChanceOfFalseOrder / 2 / static_cast<double>(columns));
  const bool named = profile.whole() && names_an_identifier(name);
  if (!counts && !sorted && !named) return {};

  const bool from_start =
      counts && profile.count() >= kRowsOfAnIndex && (profile.first() == 0 || profile.first() == 1);
  const bool certain =
      columns > 1 && (from_start || (named && (first || sorted || profile.counts())));
  std::string sign = " holds whole numbers under the name of an index,";
  if (counts) {
    sign = " counts " + exact_text(profile.first()) + ", " + exact_text(profile.first() + 1) +
           ", " + exact_text(profile.first() + 2) + ", ...";
  } else if (!named) {
    sign = std::string(profile.never_falls() ? " only rises" : " only falls") +
           " from row to row, as an identifier or a time does,";
  }
  if (in_memory) {
    if (!certain) return {};
    return {false, "column " + cited(name) + sign +
                       " and is analysed; if it is an index, leave it out with --exclude"};
  }
  return {certain, "column " + cited(name) + sign +
                       (certain ? " so it was left out as an index; confirm that with --exclude, "
                                  "or analyse it with --row-names false or --columns"
                                : " and is analysed; if it is an index, leave it out with "
                                  "--exclude, and if not, give --row-names false")};
}

}  // namespace cerise
