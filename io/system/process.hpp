// This process: its start, its number, its program, and the modules that it loads.
#pragma once

#include <filesystem>
#include <iosfwd>
#include <string>
#include <vector>

namespace cerise {

long process_number();

// Empty where the system does not say.
std::string home_folder();

// It has an object file to itself, so that R's package can put its console in the place of this.
std::ostream& standard_output();

// The rest is for a program, and never for a library.

// For its first line: makes closed standard streams and limits on memory and on file sizes
// harmless, and lets a console show UTF-8. Returns the arguments in UTF-8, without its own name.
std::vector<std::string> prepare_process(int count, char** arguments);

// The program's own file, or an empty path.
std::filesystem::path program_path();

// "libNAME.so"
std::string module_file_name(const std::string& name);
// Loads a module for good, and finds a function in it. Null, with the reason, when either fails.
void* load_module_function(const std::filesystem::path& module, const std::string& function,
                           std::string& failure);

}  // namespace cerise
