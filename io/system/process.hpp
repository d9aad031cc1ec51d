// This process: its start, its number, its program, and the modules that it loads.
#pragma once

#include <filesystem>
#include <string>

namespace cerise {

// For the first line of a program, and never for a library: makes closed standard streams and
// limits on memory and on file sizes harmless.
void prepare_process();

long process_number();

// The program's own file, or an empty path.
std::filesystem::path program_path();

// "libNAME.so"
std::string module_file_name(const std::string& name);
// Loads a module for good, and finds a function in it. Null, with the reason, when either fails.
void* load_module_function(const std::filesystem::path& module, const std::string& function,
                           std::string& failure);

}  // namespace cerise
