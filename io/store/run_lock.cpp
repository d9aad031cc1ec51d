#include "io/store/run_lock.hpp"

#include <fcntl.h>

#include <cerrno>
#include <chrono>
#include <thread>

#include "cerise/error.hpp"
#include "io/store/layout.hpp"

namespace cerise {
namespace {

// The leader holds byte 0 of the lock file, and the followers share byte 1. The locks belong to
// the open file and not to the process, so two runs in one process exclude each other too.
struct flock lock_range(short type, int start, int length) {
  struct flock range {};
  range.l_type = type;
  range.l_whence = SEEK_SET;
  range.l_start = start;
  range.l_len = length;
  return range;
}

bool set_lock(const DiskFile& file, short type, int start, int length) {
  struct flock range = lock_range(type, start, length);
  return fcntl(file.descriptor(), F_OFD_SETLK, &range) == 0;
}

}  // namespace

RunLock RunLock::lead(const std::filesystem::path& directory, const std::filesystem::path& shown) {
  DiskFile file = DiskFile::for_writing(directory / kLockName);
  // A process that was just killed keeps its lock for a moment, until its last write returns.
  for (int attempts = 30; !set_lock(file, F_WRLCK, 0, 2); --attempts) {
    if (errno != EAGAIN && errno != EACCES) return {std::move(file), false};
    if (attempts == 0) {
      throw InputError(shown.string() +
                       " is locked: another cerise process is running in it. Wait for that "
                       "process or stop it; `cerise summarize` works meanwhile");
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  set_lock(file, F_UNLCK, 1, 1);
  return {std::move(file), true};
}

RunLock RunLock::follow(const std::filesystem::path& directory) {
  DiskFile file = DiskFile::for_writing(directory / kLockName);
  const bool enforced = set_lock(file, F_RDLCK, 1, 1);
  return {std::move(file), enforced};
}

bool RunLock::held(const std::filesystem::path& directory) {
  const std::optional<DiskFile> file = DiskFile::for_reading(directory / kLockName);
  struct flock range = lock_range(F_WRLCK, 0, 2);
  return file && fcntl(file->descriptor(), F_OFD_GETLK, &range) == 0 && range.l_type != F_UNLCK;
}

}  // namespace cerise
