#include "io/write/output_file.hpp"

#include <algorithm>
#include <cerrno>
#include <stdexcept>
#include <string>
#include <system_error>

#include "cerise/error.hpp"
#include "io/system/disk_file.hpp"
#include "io/system/process.hpp"
#include "io/text/escape.hpp"

namespace cerise {
namespace {

std::string output_name(const std::filesystem::path& path) {
  return path.empty() ? "standard output" : terminal_text(path.string());
}

// Streams leave the cause of a failure in errno.
std::string write_failure(const std::filesystem::path& path,
                          std::error_code cause = {errno, std::generic_category()}) {
  return "cannot write " + output_name(path) + (cause ? ": " + cause.message() : "");
}

// Short enough for any file system, and cut between letters.
std::string start_of_name(const std::string& name) {
  std::size_t end = std::min<std::size_t>(name.size(), 200);
  while (end > 0 && (name[end] & 0xC0) == 0x80) --end;
  return name.substr(0, end);
}

InputError output_exists(const std::filesystem::path& path) {
  return InputError(output_name(path) +
                    " exists already; choose another name, or add --overwrite to replace it");
}

}  // namespace

OutputFile::OutputFile(const std::filesystem::path& path, bool overwrite)
    : path_(path == "-" || path == "/dev/stdout" ? "" : path), overwrite_(overwrite) {
  namespace fs = std::filesystem;
  if (path_.empty()) return;
  std::error_code ignored;
  const fs::file_status status = fs::status(path_, ignored);
  if (fs::is_directory(status)) {
    throw InputError(output_name(path_) + " is a directory; give the name of a file");
  }
  if (fs::is_regular_file(status)) {
    if (!overwrite) throw output_exists(path_);
    path_ = fs::canonical(path_);  // a symbolic link stays one
  }
  // A device or a pipe cannot be replaced, only written to.
  if (!fs::is_other(status)) {
    temporary_ = path_.parent_path() / (".cerise-" + std::to_string(process_number()) + "-" +
                                        start_of_name(path_.filename().string()));
  }
  file_.open(temporary_.empty() ? path_ : temporary_, std::ios::binary);
  if (!file_) throw InputError(write_failure(path_) + "; choose a place that can be written to");
}

OutputFile::~OutputFile() {
  file_.close();  // Windows does not remove an open file
  std::error_code ignored;
  if (!temporary_.empty()) std::filesystem::remove(temporary_, ignored);
}

std::ostream& OutputFile::stream() { return path_.empty() ? standard_output() : file_; }

void OutputFile::commit() {
  stream().flush();
  if (file_.is_open()) file_.close();
  if (!stream()) throw std::runtime_error(write_failure(path_));
  if (temporary_.empty()) return;
  const std::error_code error = put_in_place(temporary_, path_, overwrite_);
  if (!overwrite_ && error == std::errc::file_exists) throw output_exists(path_);
  if (error) throw std::runtime_error(write_failure(path_, error));
}

}  // namespace cerise
