// The settings of the operations that work on given models.
#pragma once

#include "app/api/settings/options.hpp"
#include "io/read/inputs/basis_file.hpp"
#include "io/read/inputs/graph_file.hpp"

namespace cerise {

// A graph under this name ("graph", "start"), and `generators`.
SettingGroup graph_group(const std::string& name, const std::string& help, bool repeats = false);
// graph, generators and basis.
SettingGroup space_group();
// seed, out and overwrite.
SettingGroup draw_group(const std::string& caption, const std::string& out_help);

// The graphs of graph_group(name), for read_graph(); none when neither setting is given.
std::vector<GraphSource> graph_sources(const Options& options, const std::string& name);
// The only one. Throws InputError when there is none.
GraphSource graph_source(const Options& options, const std::string& name);

// The graph or the basis, where there are no data to name the variables. One without names takes
// those of the matrix in `matrix_path`, if that is not empty.
NamedGraph load_graph_without_data(const Options& options, const std::string& matrix_path);
NamedBasis load_basis(const Options& options, const std::string& matrix_path);

std::uint64_t given_or_fresh_seed(const Options& options);

}  // namespace cerise
