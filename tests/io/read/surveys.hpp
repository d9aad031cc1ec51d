// Tables of random ratings from 1 to 5, for tests to spoil.
#pragma once

#include <boost/random/mersenne_twister.hpp>
#include <cmath>
#include <map>
#include <numeric>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "tests/io/read/reading.hpp"

namespace cerise {

struct Survey {
  Survey(int count, int columns, unsigned seed) : rows(count) {
    boost::random::mt19937 random(seed);
    for (int j = 0; j < columns; ++j) names.push_back("q" + std::to_string(j + 1));
    for (NameList& row : rows) {
      for (int j = 0; j < columns; ++j) row.push_back(std::to_string(1 + random() % 5));
    }
  }

  std::string body() const {
    std::string lines;
    for (const NameList& row : rows) lines += listed(row, ",", row.size()) + "\n";
    return lines;
  }
  std::string text() const { return listed(names, ",", names.size()) + "\n" + body(); }

  template <class Cell>
  Survey with_column(std::size_t place, const std::string& name, Cell cell) const {
    Survey wider = *this;
    wider.names.insert(wider.names.begin() + place, name);
    for (int i = 0; i < rows.size(); ++i) {
      wider.rows[i].insert(wider.rows[i].begin() + place, cell(i));
    }
    return wider;
  }

  // One statistic of each column, with commas between them.
  std::string summary(const std::string& statistic, int decimals) const {
    NameList cells;
    for (std::size_t j = 0; j < names.size(); ++j) {
      std::vector<double> values;
      values.reserve(rows.size());
      for (const NameList& row : rows) values.push_back(std::stod(row[j]));
      std::sort(values.begin(), values.end());
      const auto n = static_cast<double>(values.size());
      const double sum = std::accumulate(values.begin(), values.end(), 0.0);
      const double squares = std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
      const std::map<std::string, double> all{
          {"sum", sum},
          {"mean", sum / n},
          {"sd", std::sqrt((squares - sum * sum / n) / (n - 1))},
          {"n", n},
          {"min", values.front()},
          {"max", values.back()},
          {"median", (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2}};
      cells.push_back(fixed_text(all.at(statistic), decimals));
    }
    return listed(cells, ",", cells.size());
  }

  NameList names;
  std::vector<NameList> rows;
};

}  // namespace cerise
