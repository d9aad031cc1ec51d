#include "io/write/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <iostream>
#include <stdexcept>
#include <string>
#include <system_error>

#include "cerise/error.hpp"
#include "io/text/escape.hpp"

namespace cerise {
namespace {

std::string output_name(const std::filesystem::path& path) {
  return path.empty() ? "standard output" : terminal_text(path.string());
}

std::string write_failure(const std::filesystem::path& path) {
  const std::string cause = errno == 0 ? "" : ": " + std::generic_category().message(errno);
  return "cannot write " + output_name(path) + cause;
}

InputError output_exists(const std::filesystem::path& path) {
  return InputError(output_name(path) +
                    " exists already; choose another name, or add --overwrite to replace it");
}

bool sync_output(const std::filesystem::path& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool synced = ::fsync(descriptor) == 0 || errno == EINVAL;
  ::close(descriptor);
  return synced;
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
    temporary_ = path_.parent_path() / (".cerise-" + std::to_string(::getpid()) + "-" +
                                        path_.filename().string().substr(0, 200));
  }
  file_.open(temporary_.empty() ? path_ : temporary_, std::ios::binary);
  if (!file_) throw InputError(write_failure(path_) + "; choose a place that can be written to");
}

OutputFile::~OutputFile() {
  std::error_code ignored;
  if (!temporary_.empty()) std::filesystem::remove(temporary_, ignored);
}

std::ostream& OutputFile::stream() { return path_.empty() ? std::cout : file_; }

void OutputFile::commit() {
  stream().flush();
  if (file_.is_open()) file_.close();
  if (!stream()) throw std::runtime_error(write_failure(path_));
  if (temporary_.empty()) return;
  if (!sync_output(temporary_)) throw std::runtime_error(write_failure(path_));
  if (!overwrite_) {
    // Unlike a rename, a link fails when the name was taken in the meantime. File systems without
    // links go on to the rename.
    if (::link(temporary_.c_str(), path_.c_str()) == 0) return;
    if (errno == EEXIST) throw output_exists(path_);
  }
  if (::rename(temporary_.c_str(), path_.c_str()) != 0) {
    throw std::runtime_error(write_failure(path_));
  }
}

}  // namespace cerise
