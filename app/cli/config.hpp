// Config files: lines of `name = value`, where a name is a long option.
#pragma once

#include <boost/program_options/parsers.hpp>
#include <string>

#include "app/cli/option_values.hpp"

namespace cerise {

// The file's settings, each checked against its option, with paths resolved against the file's
// folder. Pass them to po::store() after the command line, which then wins. Throws InputError,
// naming the line.
po::parsed_options read_config(const std::string& path, const po::options_description& options);

// "; did you mean '--chains'?" for an unknown option, with or without its dashes, or an empty text.
std::string option_suggestion(const std::string& unknown, const po::options_description& options);

}  // namespace cerise
