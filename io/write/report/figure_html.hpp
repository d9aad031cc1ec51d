// Figures in their frames.
#pragma once

#include <string>
#include <vector>

#include "io/write/figures/figures.hpp"

namespace cerise {

struct FigureView {
  std::string name;  // in the list from which a reader chooses
  figures::Scene scene;
};

// The first view is on show.
std::string figure_html(const std::vector<FigureView>& views);
std::string figure_html(const figures::Subject& subject, figures::Figure figure);

// In the order of the structure and, unless it is large, in that of the data.
std::string heat_map_html(const figures::Subject& subject, figures::Figure figure);

// Frames stand side by side in it where they have room.
std::string figure_row_html(const std::string& frames);

}  // namespace cerise
