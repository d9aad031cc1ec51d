// Where a command's result goes: standard output, or a file that appears whole or not at all.
#pragma once

#include <filesystem>
#include <fstream>

namespace cerise {

class OutputFile {
 public:
  // An empty path or "-" is standard output. Throws InputError when the file cannot be created, or
  // when it exists and `overwrite` is false; that message names --overwrite.
  OutputFile(const std::filesystem::path& path, bool overwrite);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  // Without commit(), leaves no trace.
  ~OutputFile();

  std::ostream& stream();

  // Puts the file in place. Throws std::runtime_error when any write failed.
  void commit();

 private:
  std::filesystem::path path_;
  std::filesystem::path temporary_;  // empty when writing directly, as to a pipe
  bool overwrite_;
  std::ofstream file_;
};

}  // namespace cerise
