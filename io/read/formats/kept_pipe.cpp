#include "io/read/formats/kept_pipe.hpp"

#include <filesystem>
#include <utility>

#include "io/read/formats/byte_source.hpp"

namespace cerise {
namespace {

thread_local const KeptPipe* innermost_pipe = nullptr;

}  // namespace

KeptPipe::KeptPipe(std::string path) : path_(std::move(path)), outer_(innermost_pipe) {
  std::error_code ignored;
  if (path_ == "-" || std::filesystem::is_other(path_, ignored)) bytes_ = ByteSource(path_).rest();
  innermost_pipe = this;
}

KeptPipe::~KeptPipe() { innermost_pipe = outer_; }

const std::string* KeptPipe::bytes_of(const std::string& path) {
  for (const KeptPipe* pipe = innermost_pipe; pipe != nullptr; pipe = pipe->outer_) {
    if (pipe->bytes_ && pipe->path_ == path) return &*pipe->bytes_;
  }
  return nullptr;
}

}  // namespace cerise
