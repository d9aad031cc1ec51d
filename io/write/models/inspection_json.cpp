// The JSON of `inspect`. Classes carry their numbers in the color matrix.
#include "io/write/graph_writers.hpp"
#include "io/write/models/inspection_output.hpp"

namespace cerise {
namespace {

// Beyond this, the named classes stand in for a matrix of many megabytes.
constexpr int kMostVariablesOfColors = 2000;

std::optional<std::vector<int>> counted_from_one(std::optional<std::vector<int>> order) {
  if (order) {
    for (int& vertex_class : *order) ++vertex_class;
  }
  return order;
}

void write_dag_json(JsonWriter& json, const ColoredGraph& graph,
                    const std::vector<std::string>& variables, const std::vector<Arrow>& dag) {
  json.begin_array();
  for (const auto& [parent, child, color] : dag) {
    json.begin_object()
        .member("from", variables[parent])
        .member("to", variables[child])
        .member("color", graph.vertex_class_count() + color + 1)
        .end_object();
  }
  json.end_array();
}

void write_class_json(JsonWriter& json, const std::vector<std::string>& variables,
                      const ClassInspection& found) {
  json.begin_object().key("members").begin_array();
  for (const int v : found.members) json.value(variables[v]);
  json.end_array().member("inner_colors", found.inner_colors);
  const ClassAlgebra algebra = found.algebra.value_or(ClassAlgebra{});
  const auto member_or_null = [&](const char* name, const auto& content) {
    json.key(name);
    content.empty() ? json.value(nullptr) : json.value(content);
  };
  member_or_null("intersection_numbers", algebra.intersection_numbers);
  member_or_null("first_eigenmatrix", algebra.first_eigenmatrix);
  member_or_null("second_eigenmatrix", algebra.second_eigenmatrix);
  json.end_object();
}

}  // namespace

void write_structure_members(JsonWriter& json, const std::optional<StructureConstants>& structure) {
  if (!structure) {
    json.member("delta_bound", nullptr).member("structure_constants", nullptr);
    return;
  }
  json.member("delta_bound", delta_bound(*structure)).key("structure_constants").begin_array();
  for (const auto& block : *structure) {
    json.begin_object().member("d", block.size()).key("mu").begin_array();
    for (const IdempotentSize& size : block) json.value(size.rank);
    json.end_array().key("m").begin_array();
    for (const IdempotentSize& size : block) json.value(size.dimension);
    json.end_array().end_object();
  }
  json.end_array();
}

void write_inspection_members(JsonWriter& json, const ColoredGraph& graph,
                              const std::vector<std::string>& variables,
                              const GraphInspection& found) {
  const Recognition& recognition = found.recognition;
  json.member("decomposable", recognition.decomposable)
      .member("cer", recognition.cer)
      .member("symmetric", recognition.symmetric)
      .member("order", counted_from_one(recognition.cer ? found.perfect_order : std::nullopt));
  if (!recognition.symmetric) json.member("reason", recognition.reason);
  json.member("variables", variables);
  if (graph.size() <= kMostVariablesOfColors) json.member("colors", graph);
  write_named_classes(json, graph, variables);
  json.member("dimension", graph.vertex_class_count() + graph.edge_class_count())
      .member("cpeo", found.perfect_order.has_value())
      .member("cpeo_order", counted_from_one(found.perfect_order))
      .member("edge_regular", found.edge_regular)
      .member("vertex_regular", found.vertex_regular)
      .member("group", found.group)
      .member("rdag", found.dag.has_value())
      .key("dag");
  if (found.dag) {
    write_dag_json(json, graph, variables, *found.dag);
  } else {
    json.value(nullptr);
  }
  json.member("mle_least_n", found.least_sample_size);
  write_structure_members(json, found.structure);
  json.key("algebras").begin_array();
  for (const ClassInspection& one : found.classes) write_class_json(json, variables, one);
  json.end_array();
}

void write_inspection_members(JsonWriter& json, const SpaceInspection& found) {
  const SpaceConditions& conditions = found.conditions;
  const auto tested = [](bool before, bool holds) {
    return before ? std::optional(holds) : std::nullopt;
  };
  json.member("z0", conditions.z0)
      .member("z1", tested(conditions.z0, conditions.z1))
      .member("z2", tested(conditions.z1, conditions.z2));
  if (!conditions.z2) json.member("reason", conditions.reason);
  json.member("dimension", conditions.dimension).member("block_sizes", found.block_sizes);
  write_structure_members(json, found.structure);
}

}  // namespace cerise
