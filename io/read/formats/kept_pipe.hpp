// Lets a pipe be read more than once.
#pragma once

#include <optional>
#include <string>

namespace cerise {

// Reads all of a pipe or of standard input, and leaves any other path alone. While it lives, a
// ByteSource of that path on this thread gives those bytes. Throws InputError.
class KeptPipe {
 public:
  explicit KeptPipe(std::string path);
  KeptPipe(const KeptPipe&) = delete;
  KeptPipe& operator=(const KeptPipe&) = delete;
  ~KeptPipe();

  // Null unless they are kept.
  static const std::string* bytes_of(const std::string& path);

 private:
  std::string path_;
  std::optional<std::string> bytes_;
  const KeptPipe* outer_;
};

}  // namespace cerise
