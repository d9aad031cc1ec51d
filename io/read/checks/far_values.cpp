#include "io/read/checks/far_values.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// A value's distance is its gap to the other values of its column, in units of their range. The
// more it looks like a code, the less it takes to suspect it.
struct Suspicion {
  double least_distance;  // in one column
  double least_evidence;  // the sum of the distances of all its cells
  std::int64_t least_cells;
  // Its cells against the lone far values of other sizes, which abound in skewed counts.
  double least_share;
};
constexpr Suspicion kOfNines{0.25, 2, 1, 0.25};  // -99, 998, 77, -999.9
constexpr Suspicion kOfDigit{0.25, 3, 2, 1};     // 9 on a scale from 1 to 7, -1
constexpr Suspicion kOfZero{1, 3, 2, 1};         // which is also the floor of many scales
constexpr Suspicion kOfAny{2, 4, 2, 1};

// A range is not judged from fewer values.
constexpr std::int64_t kLeastOrdinaryValues = 4;
constexpr std::int64_t kLeastOrdinaryValuesForAny = 7;
// A gap is one only beyond this many of the steps between the values behind it.
constexpr double kLeastGapInSteps = 1.5;

const Suspicion& suspicion_of(double value) {
  if (looks_like_nines(value)) return kOfNines;
  if (value == 0) return kOfZero;
  const bool digit = value == std::floor(value) && std::abs(value) <= 9;
  return digit && (value < 0 || value >= 7) ? kOfDigit : kOfAny;
}

struct FarValue {
  double value;
  double distance;
  std::int64_t cells;
  std::int64_t line;
  std::size_t column;
};

// The ordinary values of a column are those left without its `low` lowest and `high` highest.
class ColumnTrial {
 public:
  ColumnTrial(const ColumnProfile& profile, int low, int high)
      : profile_(profile),
        low_(low),
        high_(high),
        range_(-profile.highest()[high].value - profile.lowest()[low].value),
        ordinary_(profile.count()) {
    for (int i = 0; i < low; ++i) ordinary_ -= profile.lowest()[i].count;
    for (int i = 0; i < high; ++i) ordinary_ -= profile.highest()[i].count;
  }

  // Nothing unless all that are set aside are far.
  std::optional<std::vector<FarValue>> far_values(std::size_t column) const {
    std::vector<FarValue> found;
    const bool sound = range_ > 0 && ordinary_ >= kLeastOrdinaryValues &&
                       add_side(profile_.lowest(), low_, 1, column, found) &&
                       add_side(profile_.highest(), high_, -1, column, found);
    return sound ? std::optional(found) : std::nullopt;
  }

 private:
  bool add_side(const SmallestValues& side, int count, double sign, std::size_t column,
                std::vector<FarValue>& found) const {
    const double edge = side[count].value;
    const double step = side[count + 1].value - edge;
    for (int i = count - 1; i >= 0; --i) {
      const double value = sign * side[i].value + 0.0;
      const double gap = edge - side[i].value;
      const Suspicion& suspicion = suspicion_of(value);
      // -9 among incomes is near in units of their range, but the only one with its sign.
      const bool lone_sign = &suspicion != &kOfAny && value < 0 && sign > 0 && edge >= 0 &&
                             side[i].count > 1 && range_ > 10;
      const double distance = std::max(gap / range_, lone_sign ? 1.0 : 0.0);
      if (distance < suspicion.least_distance) return false;
      if (!lone_sign && gap <= kLeastGapInSteps * step) return false;
      // Two levels have no range to speak of, and a minority none that counts, but for a code.
      const bool established = step < range_ && 2 * ordinary_ > profile_.count() &&
                               ordinary_ >= kLeastOrdinaryValuesForAny;
      if (!established && (&suspicion == &kOfAny || &suspicion == &kOfZero)) return false;
      found.push_back({value, distance, side[i].count, side[i].line, column});
    }
    return true;
  }

  const ColumnProfile& profile_;
  int low_;
  int high_;
  double range_;
  std::int64_t ordinary_;
};

// As many as can be set aside, since -99 hides -98 and both hide 999.
std::vector<FarValue> far_values_of(const ColumnProfile& profile, std::size_t column) {
  const int most = std::min(profile.lowest().size() - 2, SmallestValues::kKept - 3);
  for (int total = 2 * most; total > 0; --total) {
    for (int low = std::min(total, most); low >= 0 && total - low <= most; --low) {
      if (auto found = ColumnTrial(profile, low, total - low).far_values(column)) return *found;
    }
  }
  return {};
}

// Takes the rows that it names out of the list.
void warn_of_far_rows(std::vector<FarValue>& far, std::size_t columns, const Places& places,
                      std::vector<std::string>& warnings) {
  const auto is_stray = [](const FarValue& one) {
    return one.cells == 1 && !looks_like_nines(one.value) && one.distance >= kOfAny.least_distance;
  };
  std::map<std::int64_t, std::size_t> strays;  // by line
  for (const FarValue& one : far) strays[one.line] += is_stray(one) ? 1 : 0;
  for (const auto& [line, count] : strays) {
    if (count < 2 || 2 * count <= columns) continue;
    warnings.push_back(places.row(line) + " lies far outside the other observations in " +
                       grouped_text(count) + " of " + counted(columns, "variable") +
                       ", and is analysed; if it is no observation, " + places.removal());
    std::erase_if(far, [&, line = line](auto& one) { return one.line == line && is_stray(one); });
  }
}

struct SuspectedCode {
  std::int64_t cells = 0;
  std::int64_t strays = 0;
  double evidence = 0;
  std::vector<std::string> columns;
  const FarValue* first = nullptr;
};

}  // namespace

bool looks_like_nines(double value) {
  if (std::abs(value) < 66 || std::abs(value) > 1e15) return false;
  std::string digits = exact_text(std::abs(value));
  std::erase(digits, '.');
  const std::size_t run = std::min(digits.find_first_not_of(digits[0]), digits.size());
  if (run == digits.size()) return digits[0] >= '6';
  return digits[0] == '9' && run + 1 == digits.size() && digits.back() >= '5';
}

void warn_of_far_values(const std::vector<ColumnProfile>& profiles,
                        const std::vector<std::size_t>& kept, const std::vector<std::string>& names,
                        const Places& places, bool codes, std::vector<std::string>& warnings) {
  std::vector<FarValue> far;
  for (const std::size_t column : kept) {
    const std::vector<FarValue> found = far_values_of(profiles[column], column);
    far.insert(far.end(), found.begin(), found.end());
  }
  warn_of_far_rows(far, kept.size(), places, warnings);
  if (!codes) return;

  std::map<double, SuspectedCode> suspects;
  std::int64_t strays = 0;
  for (const FarValue& one : far) {
    SuspectedCode& suspect = suspects[one.value];
    suspect.cells += one.cells;
    suspect.evidence += one.distance * static_cast<double>(one.cells);
    suspect.columns.push_back(names[one.column]);
    if (suspect.first == nullptr || one.line < suspect.first->line) suspect.first = &one;
    suspect.strays += one.cells == 1 ? 1 : 0;
    strays += one.cells == 1 ? 1 : 0;
  }
  std::vector<std::string> findings;
  std::vector<std::string> values;
  for (const auto& [value, suspect] : suspects) {
    const Suspicion& suspicion = suspicion_of(value);
    const auto rivals = static_cast<double>(strays - suspect.strays);
    if (suspect.cells < suspicion.least_cells || suspect.evidence < suspicion.least_evidence ||
        static_cast<double>(suspect.cells) < suspicion.least_share * rivals) {
      continue;
    }
    values.push_back(exact_text(value));
    findings.push_back(places.value(suspect.first->line, suspect.first->column) + ": " +
                       values.back() + " lies far outside the other values, in " +
                       counted(suspect.cells, "cell") + " of " + cited_list(suspect.columns));
  }
  if (findings.empty()) return;
  warnings.push_back(listed(findings, "; ", 4) + ". That is analysed as data; if it stands for " +
                     "a missing value, give --missing-codes " + listed(values, ",", values.size()) +
                     ", and if not, --missing-codes none");
}

}  // namespace cerise
