// Links that have a probability and a weight: which of them are drawn, and how.
#pragma once

#include <string>
#include <vector>

#include "io/write/figures/kinds/graph_figure.hpp"
#include "io/write/results/row_parts.hpp"

namespace cerise::figures {

inline constexpr double kLikely = 0.5;

struct WeightedLink {
  Pair ends;
  double probability = 0.0;
  double weight = 0.0;
  std::string values = {};  // in words
  bool is_chord = false;
};

struct WeightedPanel {
  std::string title;
  std::vector<WeightedLink> links = {};
};

// Those that may be drawn. Without estimates, all weights are 0.
std::vector<WeightedLink> partial_links(const Subject& subject, const Request& request,
                                        const Matrix& probability,
                                        const std::optional<Estimates>& estimates);
std::vector<WeightedLink> weighted_links(const Subject& subject, const Request& request,
                                         const WeightedNetwork& network, Links kind);

// Adds the panels, their key and a note to the figure.
void add_weighted_panels(GraphFigure& figure, const Subject& subject, const Request& request,
                         std::vector<WeightedPanel> panels, Links kind);

}  // namespace cerise::figures
