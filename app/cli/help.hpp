// The text of --help.
#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "app/cli/command.hpp"

namespace cerise {

// The placeholder of an option's value, such as "FILE"; empty for a switch.
std::string option_placeholder(const po::option_description& option);

// The default as text; empty when there is none to show.
std::string option_default(const po::option_description& option);

std::string group_caption(const po::options_description& group);

void write_program_help(std::ostream& out, const std::vector<Command>& commands);
void write_command_help(std::ostream& out, const Command& command);

}  // namespace cerise
