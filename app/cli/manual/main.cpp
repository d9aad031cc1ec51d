// Writes the generated manuals into a folder. It runs during the build and is not installed.
#include <filesystem>
#include <fstream>
#include <iostream>

#include "app/cli/manual/manual.hpp"

int main(int argc, char** argv) try {
  if (argc != 2) throw std::invalid_argument("usage: cerise_manual FOLDER");
  const auto write = [&](const char* name, auto writer) {
    std::ofstream file(std::filesystem::path(argv[1]) / name);
    writer(file, cerise::all_commands());
    if (!file.flush()) throw std::runtime_error(std::string("cannot write ") + name);
  };
  write("cerise.1", cerise::write_man_page);
  write("commands.md", cerise::write_commands_page);
  write("cerise.bash", cerise::write_bash_completion);
  write("_parameters.py",
        [](std::ostream& out, const auto& /*commands*/) { cerise::write_python_parameters(out); });
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
