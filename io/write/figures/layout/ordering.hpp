// Orders and groups variables so that the structure of a symmetric matrix shows.
#pragma once

#include <vector>

#include "cerise/matrix.hpp"

namespace cerise::figures {

// The clusters that entries above `threshold` join, largest first and single variables included.
// Within each, strongly linked variables are neighbors: blocks stay together and a ring is walked
// in its order.
std::vector<std::vector<int>> linked_clusters(const Matrix& strength, double threshold);

// The clusters of all but the faintest links, one after another.
std::vector<int> structure_order(const Matrix& strength);

// The rows and columns of these variables, in their order.
Matrix part_of_matrix(const Matrix& matrix, const std::vector<int>& kept);

// 0, 1, ..., count - 1
std::vector<int> plain_order(int count);

}  // namespace cerise::figures
