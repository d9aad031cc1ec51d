// Keeps a second process from writing to a run. The kernel holds the lock, so it ends with its
// process, however that dies.
#pragma once

#include <filesystem>
#include <memory>

namespace cerise {

class LockFile;

class RunLock {
 public:
  // Throws InputError, naming `shown`, while any process of another run holds the directory.
  static RunLock lead(const std::filesystem::path& directory, const std::filesystem::path& shown);
  // For the other ranks of an MPI run: keeps the directory locked if they outlive their leader.
  static RunLock follow(const std::filesystem::path& directory);

  // Whether any process holds it. Needs no permission to write.
  static bool held(const std::filesystem::path& directory);

  // False on a file system without locks.
  bool enforced() const { return enforced_; }

 private:
  RunLock(std::shared_ptr<const LockFile> file, bool enforced)
      : file_(std::move(file)), enforced_(enforced) {}

  std::shared_ptr<const LockFile> file_;
  bool enforced_;
};

}  // namespace cerise
