// Tables of normal rows, for tests to spoil.
#pragma once

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cmath>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "tests/io/read/reading.hpp"

namespace cerise {

// The columns v1, v2, ... are a chain with this correlation, and the rows a series with that one.
struct NormalRows {
  NormalRows(int count, int columns, unsigned seed, double chain = 0.5, double series = 0)
      : random(seed), rows(count, std::vector<double>(columns)) {
    for (int j = 0; j < columns; ++j) names.push_back("v" + std::to_string(j + 1));
    for (int i = 0; i < count; ++i) {
      double last = draw();
      for (int j = 0; j < columns; ++j) {
        last = chain * last + std::sqrt(1 - chain * chain) * draw();
        rows[i][j] =
            i == 0 ? last : series * rows[i - 1][j] + std::sqrt(1 - series * series) * last;
      }
    }
  }

  double draw() { return boost::random::normal_distribution<double>()(random); }

  // Adds a first column of text, from the row's place.
  template <class Cell>
  NormalRows& label(const std::string& name, Cell cell) {
    names.insert(names.begin(), name);
    labels.resize(rows.size());
    for (int i = 0; i < rows.size(); ++i) labels[i].insert(0, cell(i) + std::string(","));
    return *this;
  }

  // Adds a last column, from the row's values.
  template <class Cell>
  NormalRows& derive(const std::string& name, Cell cell) {
    names.push_back(name);
    for (std::vector<double>& row : rows) row.push_back(cell(row));
    return *this;
  }

  std::string text() const {
    std::string lines = listed(names, ",", names.size()) + "\n";
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (!labels.empty()) lines += labels[i];
      for (const double value : rows[i]) lines += exact_text(value) + ",";
      lines.back() = '\n';
    }
    return lines;
  }

  boost::random::mt19937 random;
  NameList names;
  NameList labels;
  std::vector<std::vector<double>> rows;
};

}  // namespace cerise
