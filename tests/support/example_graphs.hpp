// Colored graphs and spaces from the paper, and the reference cases with their constants.
#pragma once

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <numeric>
#include <vector>

#include "cerise/graph.hpp"
#include "cerise/matrix.hpp"
#include "core/graph/orbits.hpp"
#include "core/space/matrix_basis.hpp"

namespace cerise {

using NumberRows = std::vector<std::vector<double>>;

inline Matrix matrix_of_rows(const NumberRows& rows) {
  Matrix matrix(static_cast<int>(rows.size()), static_cast<int>(rows[0].size()));
  for (int i = 0; i < matrix.rows(); ++i) std::copy(rows[i].begin(), rows[i].end(), &matrix(i, 0));
  return matrix;
}

inline nlohmann::json reference_constant_cases() {
  return nlohmann::json::parse(std::ifstream(CERISE_SOURCE_DIR "/tests/data/constants.json"));
}

inline ColoredGraph graph_of_case(const nlohmann::json& reference) {
  return ColoredGraph::from_matrix(reference["colors"].get<ColorMatrix>());
}

// CER, but not symmetric.
inline ColoredGraph six_by_six_example() {
  return ColoredGraph::from_matrix({{1, 2, 4, 5, 4, 3},
                                    {2, 1, 3, 4, 5, 4},
                                    {4, 3, 1, 2, 4, 5},
                                    {5, 4, 2, 1, 3, 4},
                                    {4, 5, 4, 3, 1, 2},
                                    {3, 4, 5, 4, 2, 1}});
}

// A Block-Cholesky space that no colored graph gives.
inline MatrixBasis four_by_four_example() {
  return {{matrix_of_rows({{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}}),
           matrix_of_rows({{0, 0, 1, 0}, {0, 0, 0, 1}, {1, 0, 0, 0}, {0, 1, 0, 0}}),
           matrix_of_rows({{0, 0, 0, 1}, {0, 0, -1, 0}, {0, -1, 0, 0}, {1, 0, 0, 0}}),
           matrix_of_rows({{0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}),
           matrix_of_rows({{0, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, 1, 0}})},
          {2, 2}};
}

// The complete graph on Z4 x Z4, with one color for the edges of the Shrikhande graph.
inline ColoredGraph shrikhande_example() {
  std::vector<Edge> edges = complete_graph(16).edges();
  for (auto& [u, v, color] : edges) {
    const int x = (v / 4 - u / 4 + 4) % 4;
    const int y = (v % 4 - u % 4 + 4) % 4;
    color = (x % 2 == 1 && (y == 0 || y == x)) || (x == 0 && y % 2 == 1) ? 0 : 1;
  }
  return {std::vector<int>(16, 0), edges};
}

// The complete graph on the permutations of `degree` things, colored by their action on themselves.
inline ColoredGraph symmetric_group_example(int degree) {
  std::vector<std::vector<int>> elements;
  std::vector<int> element(degree);
  std::iota(element.begin(), element.end(), 0);
  do {
    elements.push_back(element);
  } while (std::next_permutation(element.begin(), element.end()));
  std::vector<Permutation> generators;
  for (int i = 0; i + 1 < degree; ++i) {
    std::vector<int> image;
    for (std::vector<int> product : elements) {
      std::swap(product[i], product[i + 1]);
      image.push_back(static_cast<int>(std::lower_bound(elements.begin(), elements.end(), product) -
                                       elements.begin()));
    }
    generators.emplace_back(image);
  }
  return orbit_coloring(complete_graph(static_cast<int>(elements.size())), generators);
}

}  // namespace cerise
