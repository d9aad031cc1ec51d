#include "io/store/run_lock.hpp"

#include <chrono>
#include <thread>

#include "cerise/error.hpp"
#include "io/store/layout.hpp"
#include "io/system/lock_file.hpp"

namespace cerise {
namespace {

// The leader holds byte 0 of the lock file, and the followers share byte 1.
constexpr LockFile::Range kBothLockBytes{0, 2};
constexpr LockFile::Range kFollowersByte{1, 1};

}  // namespace

RunLock RunLock::lead(const std::filesystem::path& directory, const std::filesystem::path& shown) {
  std::shared_ptr<const LockFile> file = LockFile::open(directory / kLockName);
  // A process that was just killed keeps its lock for a moment, until its last write returns.
  for (int attempts = 30; file && attempts >= 0; --attempts) {
    const LockFile::Outcome outcome = file->lock(LockFile::Kind::exclusive, kBothLockBytes);
    if (outcome == LockFile::Outcome::unsupported) return {std::move(file), false};
    if (outcome == LockFile::Outcome::locked) {
      file->unlock(kFollowersByte);
      return {std::move(file), true};
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  throw InputError(shown.string() +
                   " is locked: another cerise process is running in it. Wait for that "
                   "process or stop it; `cerise summarize` works meanwhile");
}

RunLock RunLock::follow(const std::filesystem::path& directory) {
  std::shared_ptr<const LockFile> file = LockFile::open(directory / kLockName);
  const bool enforced =
      !file || file->lock(LockFile::Kind::shared, kFollowersByte) == LockFile::Outcome::locked;
  return {std::move(file), enforced};
}

bool RunLock::held(const std::filesystem::path& directory) {
  return LockFile::held(directory / kLockName, kBothLockBytes);
}

}  // namespace cerise
