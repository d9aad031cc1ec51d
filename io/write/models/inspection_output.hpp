// What `inspect` finds, for people and for scripts.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "core/model/inspection.hpp"
#include "io/text/json_writer.hpp"

namespace cerise {

// Members of an open object.
void write_inspection_members(JsonWriter& json, const ColoredGraph& graph,
                              const std::vector<std::string>& variables,
                              const GraphInspection& found);
void write_inspection_members(JsonWriter& json, const SpaceInspection& found);
// delta_bound and structure_constants; both null without a structure.
void write_structure_members(JsonWriter& json, const std::optional<StructureConstants>& structure);

void write_inspection(std::ostream& out, const ColoredGraph& graph,
                      const std::vector<std::string>& variables, const GraphInspection& found);
void write_inspection(std::ostream& out, const SpaceInspection& found);
// The intersection numbers and eigenmatrices of the classes that have inner edges.
void write_class_algebras(std::ostream& out, const std::vector<std::string>& variables,
                          const GraphInspection& found);

// A heading and the matrix, or a pointer to --json when it would not fit a screen.
void write_titled_matrix(std::ostream& out, const std::string& title, const Matrix& matrix,
                         const std::vector<std::string>& variables);

// "a, b, c and 12 more"
std::string members_in_words(const std::vector<int>& members,
                             const std::vector<std::string>& variables);

}  // namespace cerise
