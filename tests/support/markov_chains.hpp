// Tables whose columns form a Markov chain, in which neighbors have one correlation.
#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>
#include <sstream>
#include <string>
#include <vector>

namespace cerise {

using ChainRows = std::vector<std::vector<double>>;

// Each column has variance 1. The standard library's normal law differs between compilers.
inline ChainRows markov_chain_rows(int size, double correlation, int count, std::uint32_t seed) {
  std::mt19937 engine(seed);
  const auto uniform = [&] { return (static_cast<double>(engine()) + 0.5) / 0x1p32; };
  ChainRows rows(count, std::vector<double>(size));
  for (std::vector<double>& row : rows) {
    for (int v = 0; v < size; ++v) {
      const double radius = std::sqrt(-2.0 * std::log(uniform()));
      row[v] = radius * std::cos(2.0 * std::numbers::pi * uniform());
      if (v == 0) continue;
      row[v] = correlation * row[v - 1] + std::sqrt(1.0 - correlation * correlation) * row[v];
    }
  }
  return rows;
}

// Of a column given its two neighbors.
inline double markov_chain_residual_variance(double correlation) {
  return (1.0 - correlation * correlation) / (1.0 + correlation * correlation);
}

// With the names v1, v2, ..., and NA for NaN.
inline std::string markov_chain_csv(const ChainRows& rows) {
  std::ostringstream text;
  text.precision(17);
  for (std::size_t v = 0; v < rows.front().size(); ++v) text << (v > 0 ? ",v" : "v") << v + 1;
  for (const std::vector<double>& row : rows) {
    for (std::size_t v = 0; v < row.size(); ++v) {
      text << (v > 0 ? ',' : '\n');
      std::isnan(row[v]) ? text << "NA" : text << row[v];
    }
  }
  return text.str() + '\n';
}

}  // namespace cerise
