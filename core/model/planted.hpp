// Random models with a known structure, for trying out a search.
#pragma once

#include <string>
#include <vector>

#include "cerise/graph.hpp"
#include "core/algebra/estimates.hpp"

namespace cerise {

struct PlantedModel {
  ColoredGraph graph;  // symmetric CER
  ClassValues precision;
};

// sparse:   a connected decomposable graph without ties, with about 1.5 edges a variable
// mirrored: two tied copies of a sparse model, joined by an edge between their roots
// blocks:   independent exchangeable blocks of five
// triples:  independent exchangeable blocks of three, all alike
// ring:     a complete graph, colored by the distance around a circle
// null:     independent variables with one variance
std::vector<std::string> planted_kinds();

// The variables come in a random order. Throws InputError on an unknown kind or a size below 1.
PlantedModel planted_model(const std::string& kind, int size, DrawEngine& engine);

}  // namespace cerise
