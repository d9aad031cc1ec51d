// The text of --help.
#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "app/cli/command.hpp"

namespace cerise {

// "--chains N"
std::string option_form(const SettingDefinition& option);

void write_program_help(std::ostream& out, const std::vector<Command>& commands);
void write_command_help(std::ostream& out, const Command& command);

}  // namespace cerise
