// From the words of a command line, and the config that they name, to a command's arguments.
#pragma once

#include <string>
#include <vector>

#include "app/cli/command.hpp"

namespace cerise {

// `words` follow the command's name. Throws InputError, naming the option and the cure.
Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);

}  // namespace cerise
