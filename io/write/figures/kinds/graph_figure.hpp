// From links that carry values to a finished figure, with its nodes, ties, key and notes.
#pragma once

#include <string>
#include <vector>

#include "io/write/figures/figures.hpp"
#include "io/write/figures/kinds/ties.hpp"
#include "io/write/figures/network/network.hpp"

namespace cerise::figures {

// Of more links in a panel, the weakest are left out.
inline constexpr std::size_t kMostDrawnLinks = 4000;

struct GraphFigure {
  std::string title;
  std::string caption;
  // Without nodes, a panel gets those of the variables on show.
  std::vector<NetworkPanel> panels = {};
  Ties ties = {};
  std::vector<KeyEntry> key = {};
  std::string note = {};
};

Point graph_figure_size(const Subject& subject, const Request& request, int panels);

// Nodes in the colors of the user's groups, or else of their ties.
std::vector<Node> nodes_of(const Subject& subject, const Ties& ties);

// Tied edges are numbered if there are few and all numbers find room, and else get a bead.
Scene draw_graph_figure(const Subject& subject, const Request& request, const GraphFigure& figure);

// The widest line stands for at least this weight, so that a weak network looks weak.
inline constexpr double kLeastStrongest = 0.3;

// The lines of weights: blue for positive and orange for negative, and wider the stronger.
class Pen {
 public:
  // For so many nodes in all, and links of these weights. In a crowd of links, all but the
  // strongest are pale.
  Pen(Point page, int nodes, std::vector<double> weights, std::optional<double> maximum);
  // For lines whose weight means nothing.
  Pen(Point page, int nodes) : Pen(page, nodes, {}, 1.0) {}

  Stroke stroke(double weight, bool dashed = false) const;
  double width(double weight) const;
  // The share of its full color.
  double ink(double weight) const;
  // Round weights to show in a key, the strongest first.
  std::vector<double> samples() const;

 private:
  double scale_;
  double strongest_;
  double vivid_ = 0.0;  // the weight from which a line has its full color
};

}  // namespace cerise::figures
