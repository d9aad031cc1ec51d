// The bytes of a file or of standard input, inflated where they are gzip.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

struct gzFile_s;

namespace cerise {

// Reads each byte once, so that pipes work. Throws InputError.
class ByteSource {
 public:
  // "-" is standard input. Refuses binary formats that it recognizes, saying how to convert them.
  explicit ByteSource(const std::string& path);

  // The file as messages name it.
  const std::string& name() const { return name_; }
  // The first bytes, until append() takes them.
  std::string_view start() const { return start_; }
  bool is_zip() const { return start().starts_with("PK\x03\x04"); }

  // Adds the next bytes to the buffer; false at the end.
  bool append(std::string& buffer);
  // All that is left, for a format that is not read from front to back.
  std::string rest();

 private:
  std::string name_;
  std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> file_;
  std::string start_;
};

}  // namespace cerise
