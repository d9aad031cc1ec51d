// Locks on bytes of a file. The system holds them, so they end with their process, however it dies.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <utility>

#include "io/system/disk_file.hpp"

namespace cerise {

// Two of these exclude each other, whether in one process or in two.
class LockFile {
 public:
  struct Range {
    int start;
    int length;
  };
  enum class Kind { exclusive, shared };
  enum class Outcome { locked, taken, unsupported };

  // Creates the file if need be. Null when this process has it open and cannot open it again.
  static std::shared_ptr<const LockFile> open(const std::filesystem::path& path);
  // Whether any process holds one of these bytes. Needs no permission to write.
  static bool held(const std::filesystem::path& path, Range bytes);

  LockFile(const LockFile&) = delete;
  LockFile& operator=(const LockFile&) = delete;
  ~LockFile();

  // Does not wait.
  Outcome lock(Kind kind, Range bytes) const;
  void unlock(Range bytes) const;

 private:
  explicit LockFile(DiskFile file);

  std::unique_ptr<DiskFile> file_;
  std::pair<std::uint64_t, std::uint64_t> identity_;  // of the file: its device and number
};

}  // namespace cerise
