// The function that stands in for the prior constant I(delta, D) of a colored graph. Its logarithm
// is a sum over colors, in the coordinates that give each color one value. D is diagonal.
#pragma once

#include <vector>

#include "cerise/graph.hpp"
#include "core/algebra/model.hpp"

namespace cerise {

bool is_zero_off_diagonal(const Scale& scale);

// The term of a vertex class, where the diagonal of D has this mean over its members.
double vertex_color_term(double delta, int members, double mean_scale);

// What one edge adds to the term of a class of so many edges at D = I, by the number of common
// neighbors of its ends, from 0 to `size`. It grows with that number.
std::vector<double> edge_color_terms(double delta, int members, int size);

// The same where the class ties partial correlations, and each edge keeps the units of its own
// ends.
std::vector<double> partial_color_terms(double delta, int members, int size);

// The logarithm of the mean of K_vv^(a / 2), less a part in D, for a lone class of so many members
// and a = `ends`. Variables that share K_vv leave their other edges at v less room than the
// terms above allow, by the ratio of this mean to the product of their own.
double lone_ends_term(double delta, int members, int ends);

// The whole sum, without that ratio. The kernel keeps the same number by difference.
double log_stand_in(const ColoredGraph& graph, const Wishart& prior);

}  // namespace cerise
