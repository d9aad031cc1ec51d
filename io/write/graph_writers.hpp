// A colored graph in the formats that other tools, and cerise itself, read.
#pragma once

#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "cerise/graph.hpp"

namespace cerise {

// json: classes of named vertices and edges. csv: the color matrix under a header of names.
// grc: R code that defines gRc's vcc and ecc.
enum class GraphFormat { json, csv, dot, graphml, grc };

// Throws InputError, listing the formats, on any other name.
GraphFormat graph_format_named(std::string_view name);

// By the extension (.json, .csv, .dot or .gv, .graphml, .R), else the fallback.
GraphFormat graph_format_of_file(std::string_view path, GraphFormat fallback);

void write_graph(std::ostream& out, const ColoredGraph& graph,
                 const std::vector<std::string>& variables, GraphFormat format);

class JsonWriter;

// vertex_classes and edge_classes by name, inside an open object.
void write_named_classes(JsonWriter& json, const ColoredGraph& graph,
                         const std::vector<std::string>& variables);

// "#RRGGBB" from the Okabe-Ito palette, which color-blind readers tell apart; it repeats after 7.
std::string_view class_color(int index);

}  // namespace cerise
