// Colorings by the orbits of a permutation group: the paper's RCOP models.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cerise/graph.hpp"
#include "core/graph/permutation.hpp"

namespace cerise {

// Reads generators in cycle notation, as gips prints them: "(1,2,3)(4,5)", or "()" for the
// identity. A comma, semicolon or line end between two cycles starts another generator. An entry
// is a variable's name, in double quotes if need be, or else its number from 1; commas or blanks
// separate entries. A generator without any, "(12)(45)", has a digit for each entry, as in gips.
// Throws InputError on anything else, and where "(12)" could also be the twelfth variable alone.
std::vector<Permutation> parse_cycles(std::string_view text,
                                      const std::vector<std::string>& variables);

// The text with commas put into each generator that can be read as gips writes it.
std::string with_commas_between_digits(std::string_view text);

// The complete graph without ties, which gips takes for granted.
ColoredGraph complete_graph(int size);

// Ties the vertices and the edges that the generators map to one another; ties that the graph has
// already are kept. Throws InputError when a generator maps an edge to a pair that is not joined.
ColoredGraph orbit_coloring(const ColoredGraph& graph, const std::vector<Permutation>& generators,
                            const std::vector<std::string>& variables = {});

}  // namespace cerise
