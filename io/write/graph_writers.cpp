#include "io/write/graph_writers.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <ostream>
#include <utility>

#include "cerise/error.hpp"
#include "io/text/color_rows.hpp"
#include "io/text/escape.hpp"
#include "io/text/json_writer.hpp"
#include "io/text/text.hpp"
#include "io/write/classes.hpp"
#include "io/write/tables.hpp"

namespace cerise {
namespace {

using VariableNames = std::vector<std::string>;

// The number that the color matrix gives to the edge.
void write_graph_json(std::ostream& out, const ColoredGraph& graph, const VariableNames& names) {
  JsonWriter json(out);
  json.begin_object().member("format_version", 1).member("variables", names);
  write_named_classes(json, graph, names);
  json.end_object();
}

void write_graph_csv(std::ostream& out, const ColoredGraph& graph, const VariableNames& names) {
  write_csv_header(out, names);
  for_each_color_row(graph, [&](const std::string& row) { out << row << '\n'; });
}

// Tied classes get a color and their number, so that the drawing does not rely on color alone.
void write_graph_dot(std::ostream& out, const ColoredGraph& graph, const VariableNames& names) {
  out << "graph cerise {\n  node [style=filled, fillcolor=white, fontname=Helvetica];\n"
         "  edge [fontname=Helvetica];\n";
  int tied = 0;
  for (const auto& members : vertices_by_class(graph)) {
    for (const int v : members) {
      std::string label = dot_string(names[v]);
      if (members.size() > 1) {
        label.insert(label.size() - 1, "\\n(" + std::to_string(graph.vertex_class(v) + 1) + ")");
      }
      out << "  v" << v + 1 << " [label=" << label;
      if (members.size() > 1) out << ", fillcolor=\"" << class_color(tied) << "80\"";
      out << "];\n";
    }
    if (members.size() > 1) ++tied;
  }
  for (const auto& members : edges_by_class(graph)) {
    for (const Edge& edge : members) {
      out << "  v" << edge.u + 1 << " -- v" << edge.v + 1;
      if (members.size() > 1) {
        out << " [label=" << edge_label(graph, edge) << ", penwidth=2.5, color=\""
            << class_color(tied) << "\"]";
      }
      out << ";\n";
    }
    if (members.size() > 1) ++tied;
  }
  out << "}\n";
}

void write_graphml(std::ostream& out, const ColoredGraph& graph, const VariableNames& names) {
  out << R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="name" for="node" attr.name="name" attr.type="string"/>
  <key id="vertex_class" for="node" attr.name="vertex_class" attr.type="int"/>
  <key id="edge_class" for="edge" attr.name="edge_class" attr.type="int"/>
  <graph id="cerise" edgedefault="undirected">
)";
  for (int v = 0; v < graph.size(); ++v) {
    out << "    <node id=\"v" << v + 1 << R"("><data key="name">)" << xml_text(names[v])
        << R"(</data><data key="vertex_class">)" << graph.vertex_class(v) + 1 << "</data></node>\n";
  }
  for (const Edge& edge : graph.edges()) {
    out << "    <edge source=\"v" << edge.u + 1 << "\" target=\"v" << edge.v + 1
        << R"("><data key="edge_class">)" << edge_label(graph, edge) << "</data></edge>\n";
  }
  out << "  </graph>\n</graphml>\n";
}

bool is_syntactic_in_r(const std::string& name) {
  constexpr std::array<std::string_view, 15> reserved{
      "if",    "else", "repeat", "while", "function", "for", "in", "next",
      "break", "TRUE", "FALSE",  "NULL",  "Inf",      "NaN", "NA"};
  const auto allowed = [](unsigned char c) {
    return c < 0x80 && (std::isalnum(c) != 0 || c == '.' || c == '_');
  };
  return !name.empty() && std::all_of(name.begin(), name.end(), allowed) &&
         std::isalpha(static_cast<unsigned char>(name.front())) != 0 && !name.starts_with("NA_") &&
         std::find(reserved.begin(), reserved.end(), name) == reserved.end();
}

// gRc splits the text of a formula on + and :, so other than plain names go in its list form.
void write_grc(std::ostream& out, const ColoredGraph& graph, const VariableNames& names) {
  const bool formulas = std::all_of(names.begin(), names.end(), is_syntactic_in_r);
  const auto vertex_term = [&](int v) { return formulas ? names[v] : r_string(names[v]); };
  const auto edge_term = [&](const Edge& edge) {
    if (formulas) return names[edge.u] + ":" + names[edge.v];
    return "c(" + vertex_term(edge.u) + ", " + vertex_term(edge.v) + ")";
  };
  const auto write_list = [&](const char* target, const auto& classes, const auto& term) {
    out << target << " <- list(";
    const char* separator = "\n  ";
    for (const auto& members : classes) {
      std::vector<std::string> terms(members.size());
      std::transform(members.begin(), members.end(), terms.begin(), term);
      out << std::exchange(separator, ",\n  ") << (formulas ? "~" : "list(")
          << listed(terms, formulas ? " + " : ", ", terms.size()) << (formulas ? "" : ")");
    }
    out << (classes.empty() ? ")\n" : "\n)\n");
  };
  out << "# For gRc::rcox(vcc = vcc, ecc = ecc, data = ..., type = \"rcon\")\n";
  write_list("vcc", vertices_by_class(graph), vertex_term);
  write_list("ecc", edges_by_class(graph), edge_term);
}

}  // namespace

GraphFormat graph_format_named(std::string_view name) {
  if (name == "json") return GraphFormat::json;
  if (name == "csv") return GraphFormat::csv;
  if (name == "dot") return GraphFormat::dot;
  if (name == "graphml") return GraphFormat::graphml;
  if (name == "grc") return GraphFormat::grc;
  throw InputError("'" + terminal_text(name) +
                   "' is not a graph format; choose json, csv, dot, graphml or grc");
}

GraphFormat graph_format_of_file(std::string_view path, GraphFormat fallback) {
  if (path.ends_with(".json")) return GraphFormat::json;
  if (path.ends_with(".csv")) return GraphFormat::csv;
  if (path.ends_with(".dot") || path.ends_with(".gv")) return GraphFormat::dot;
  if (path.ends_with(".graphml")) return GraphFormat::graphml;
  if (path.ends_with(".R") || path.ends_with(".r")) return GraphFormat::grc;
  return fallback;
}

void write_graph(std::ostream& out, const ColoredGraph& graph,
                 const std::vector<std::string>& variables, GraphFormat format) {
  switch (format) {
    case GraphFormat::json:
      return write_graph_json(out, graph, variables);
    case GraphFormat::csv:
      return write_graph_csv(out, graph, variables);
    case GraphFormat::dot:
      return write_graph_dot(out, graph, variables);
    case GraphFormat::graphml:
      return write_graphml(out, graph, variables);
    case GraphFormat::grc:
      return write_grc(out, graph, variables);
  }
}

void write_named_classes(JsonWriter& json, const ColoredGraph& graph,
                         const std::vector<std::string>& variables) {
  json.key("vertex_classes").begin_array();
  for (const auto& members : vertices_by_class(graph)) {
    json.begin_array();
    for (const int v : members) json.value(variables[v]);
    json.end_array();
  }
  json.end_array().key("edge_classes").begin_array();
  for (const auto& members : edges_by_class(graph)) {
    json.begin_array();
    for (const Edge& edge : members) {
      json.begin_array().value(variables[edge.u]).value(variables[edge.v]).end_array();
    }
    json.end_array();
  }
  json.end_array();
}

std::string_view class_color(int index) {
  constexpr std::array<std::string_view, 7> palette{"#E69F00", "#56B4E9", "#009E73", "#CC79A7",
                                                    "#0072B2", "#D55E00", "#F0E442"};
  return palette[index % palette.size()];
}

}  // namespace cerise
