#include "io/read/sample/level_codes.hpp"

#include <limits>
#include <utility>

#include "io/read/formats/number_text.hpp"
#include "io/read/table/level_names.hpp"
#include "io/text/numbers.hpp"

namespace cerise {

double LevelCodes::number(std::size_t column, const std::string& name) {
  std::map<std::string, double>& numbers = numbers_[column];
  if (name.empty()) return std::numeric_limits<double>::quiet_NaN();
  return numbers.try_emplace(composed_text(name), static_cast<double>(numbers.size()))
      .first->second;
}

std::string LevelCodes::name(std::size_t column, double value) const {
  if (!is_coded(column)) return exact_text(value);
  for (const auto& [name, number] : numbers_.at(column)) {
    if (number == value) return name;
  }
  return "";
}

std::vector<std::string> LevelCodes::sort_levels(std::size_t column, std::vector<double>& values,
                                                 Order order) const {
  constexpr double after_numbers = std::numeric_limits<double>::infinity();
  std::map<double, std::string> names;
  if (is_coded(column)) {
    for (const auto& [name, number] : numbers_.at(column)) names[number] = name;
  }
  std::map<double, double> places;  // by value
  for (const double value : values) places[value] = 0;
  std::map<std::pair<double, std::string>, double> sorted;
  for (const auto& [value, place] : places) {
    const std::string name = is_coded(column) ? names[value] : exact_text(value);
    const double rank =
        order == Order::as_text ? 0 : read_number(name, '.').value_or(after_numbers);
    sorted[{rank, name}] = value;
  }
  std::vector<std::string> levels;
  for (const auto& [key, value] : sorted) {
    places[value] = static_cast<double>(levels.size());
    levels.push_back(key.second);
  }
  for (double& value : values) value = places[value];
  return levels;
}

}  // namespace cerise
