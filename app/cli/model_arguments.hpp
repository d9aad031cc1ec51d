// What the commands that work on one given model share.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "app/cli/command.hpp"
#include "io/read/basis_file.hpp"
#include "io/read/graph_file.hpp"

namespace cerise {

// --graph, --generators and --basis.
po::options_description space_options();

// --seed, --out and --overwrite, under a caption.
po::options_description draw_options(const std::string& caption, const std::string& out_help);

// The given seed, or a fresh one.
std::uint64_t given_or_fresh_seed(const Arguments& arguments);

// Throws InputError when `option` is given together with any of the others.
void refuse_together(const Arguments& arguments, const std::string& option,
                     const std::vector<std::string>& others);

// The --graph or the --basis, where there are no data to name the variables. One without names
// takes those of the matrix in `matrix_path`, if that is not empty.
NamedGraph load_graph_without_data(const Arguments& arguments, const std::string& matrix_path);
NamedBasis load_basis(const Arguments& arguments, const std::string& matrix_path);

// The file that --scale names, or an empty text.
std::string scale_path(const Arguments& arguments);

}  // namespace cerise
