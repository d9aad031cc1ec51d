// The options that name users' files and choose the model, and what they turn into.
#pragma once

#include <boost/program_options/variables_map.hpp>
#include <string>
#include <vector>

#include "app/cli/option_values.hpp"
#include "io/read/data.hpp"
#include "io/read/graph_file.hpp"
#include "sampler/target/target.hpp"

namespace cerise {

// --data, --covariance, --observations, --center, --standardize, --columns, --exclude,
// --transpose and --drop-missing. None is required() here; load_data() asks for the file.
po::options_description data_options();
// --separator, --decimal, --encoding, --header, --row-names, --skip and --sheet.
// data_options() includes them.
po::options_description table_options();
// --delta and --scale. Without data, the scale defaults to the identity and delta has no bound.
po::options_description model_options(bool with_data = true);
// --prior and its parameters, --space, and what is known beforehand.
po::options_description target_options();
// --NAME GRAPH ("graph", "start") and --generators. When it repeats, NAME is a list of texts.
po::options_description graph_options(const std::string& name, const std::string& help,
                                      bool repeats = false);

TableFormat table_format(const po::variables_map& values);

// Logs the statement and the warnings.
void log_read_report(const ReadReport& report);

// Whether --data or --covariance is there.
bool has_data(const po::variables_map& values);
// Reads the data, and logs what was read.
LoadedData load_data(const po::variables_map& values);
VariableIndex variables_of(const LoadedData& data);

Wishart load_wishart(const po::variables_map& values, const LoadedData& data);
Wishart load_wishart(const po::variables_map& values, const VariableIndex& variables);

TargetSettings load_target_settings(const po::variables_map& values,
                                    const VariableIndex& variables);

// The graphs that graph_options(name) were given, for read_graph(); none when neither option is.
std::vector<GraphSource> graph_sources(const po::variables_map& values, const std::string& name);
// The only one. Throws InputError when there is none.
GraphSource graph_source(const po::variables_map& values, const std::string& name);

}  // namespace cerise
