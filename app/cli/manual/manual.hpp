// The manual page, docs/reference/commands.md and shell completion, all made from the registered
// commands.
#pragma once

#include <ostream>
#include <vector>

#include "app/cli/command.hpp"

namespace cerise {

void write_man_page(std::ostream& out, const std::vector<Command>& commands);
void write_commands_page(std::ostream& out, const std::vector<Command>& commands);
void write_bash_completion(std::ostream& out, const std::vector<Command>& commands);
// The constructor of the Python estimator, since scikit-learn needs each parameter spelled out.
void write_python_parameters(std::ostream& out);

}  // namespace cerise
