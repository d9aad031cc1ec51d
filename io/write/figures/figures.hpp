// The figures of a run. Each throws InputError, saying what it needs, if the summary lacks that.
#pragma once

#include <optional>
#include <string>

#include "io/write/figures/subject.hpp"

namespace cerise::figures {

// What a user may choose for one figure. Whatever is not given follows from the findings.
struct Request {
  std::optional<Point> size = {};
  std::optional<double> name_size = {};
  std::optional<double> threshold = {};  // the probability above which an edge is drawn
  double minimum = 0.0;                  // and the absolute weight from which it is
  std::optional<double> maximum = {};    // the weight of the widest line
  bool ties = true;
  std::optional<bool> by_structure = {};  // the order of a heat map, or else that of the data
  int item = 0;                           // from 0: the lag, the graph or the traced quantity
};

using Figure = Scene (*)(const Subject&, const Request&);

// Networks, in kinds/networks.cpp and kinds/sides.cpp.
Scene averaged_network(const Subject& subject, const Request& request);
Scene temporal_network(const Subject& subject, const Request& request);
Scene between_network(const Subject& subject, const Request& request);
Scene evidence_network(const Subject& subject, const Request& request);
Scene single_graph(const Subject& subject, const Request& request);
Scene two_sides(const Subject& subject, const Request& request);
// Those that single_graph() draws: the best, then the most frequent ones that carry weight.
std::vector<WeightedModel> leading_models(const Summary& summary);

// Heat maps, in kinds/matrices.cpp.
Scene edge_map(const Subject& subject, const Request& request);
Scene partial_map(const Subject& subject, const Request& request);
Scene evidence_map(const Subject& subject, const Request& request);
Scene same_class_map(const Subject& subject, const Request& request);
Scene tie_map(const Subject& subject, const Request& request);

// Dot charts, in kinds/comparisons.cpp, kinds/classes.cpp and kinds/centrality.cpp.
Scene symmetry_chart(const Subject& subject, const Request& request);
Scene difference_chart(const Subject& subject, const Request& request);
Scene class_chart(const Subject& subject, const Request& request);
Scene centrality_chart(const Subject& subject, const Request& request);
// Those that class_chart() chooses from.
std::vector<const OrbitFinding*> large_classes(const Summary& summary);

// The chains, in kinds/chains.cpp.
Scene trace_chart(const Subject& subject, const Request& request);
Scene rank_chart(const Subject& subject, const Request& request);
Scene running_chart(const Subject& subject, const Request& request);
Scene move_chart(const Subject& subject, const Request& request);

}  // namespace cerise::figures
