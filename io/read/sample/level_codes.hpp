// The numbers that stand for categories while rows are held.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace cerise {

class LevelCodes {
 public:
  // NaN for an empty name.
  double number(std::size_t column, const std::string& name);
  // Whether the column holds such numbers. Otherwise, its own numbers name its categories.
  bool is_coded(std::size_t column) const { return numbers_.contains(column); }

  std::string name(std::size_t column, double value) const;

  enum class Order {
    as_text,
    numbers_first,  // 2 before 10
  };
  // The sorted names of these values of a column, each of which becomes the place of its name.
  std::vector<std::string> sort_levels(std::size_t column, std::vector<double>& values,
                                       Order order) const;

 private:
  std::map<std::size_t, std::map<std::string, double>> numbers_;
};

}  // namespace cerise
