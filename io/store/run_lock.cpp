#include "io/store/run_lock.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <chrono>
#include <mutex>
#include <set>
#include <thread>

#include "cerise/error.hpp"
#include "io/store/disk_file.hpp"
#include "io/store/layout.hpp"

namespace cerise {
namespace {

// Linux's locks belong to the open file, so two runs in one process exclude each other too. Those
// of POSIX belong to the process, and end when it closes any descriptor of the file. With them, the
// process lists the lock files that it has open, and never opens one twice.
#if defined(F_OFD_SETLK) && !defined(CERISE_POSIX_LOCKS)
constexpr int kSetLock = F_OFD_SETLK;
constexpr int kGetLock = F_OFD_GETLK;
constexpr bool kListsLockFiles = false;
#else
constexpr int kSetLock = F_SETLK;
constexpr int kGetLock = F_GETLK;
constexpr bool kListsLockFiles = true;
#endif

using FileIdentity = std::pair<dev_t, ino_t>;

std::mutex lock_files_mutex;
std::set<FileIdentity>& open_lock_files() {
  static std::set<FileIdentity> files;
  return files;
}

// The caller holds the mutex.
bool is_open_here(const std::filesystem::path& path) {
  struct stat status {};
  return kListsLockFiles && stat(path.c_str(), &status) == 0 &&
         open_lock_files().contains({status.st_dev, status.st_ino});
}

// The leader holds byte 0 of the lock file, and the followers share byte 1.
struct flock lock_range(short type, int start, int length) {
  struct flock range {};
  range.l_type = type;
  range.l_whence = SEEK_SET;
  range.l_start = start;
  range.l_len = length;
  return range;
}

}  // namespace

class RunLock::File {
 public:
  // Null when it must not be opened again.
  static std::shared_ptr<const File> open(const std::filesystem::path& directory) {
    const std::lock_guard guard(lock_files_mutex);
    if (is_open_here(directory / kLockName)) return nullptr;
    return std::shared_ptr<const File>(new File(DiskFile::for_writing(directory / kLockName)));
  }
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() {
    const std::lock_guard guard(lock_files_mutex);
    file_.reset();
    open_lock_files().erase(identity_);
  }

  bool set_lock(short type, int start, int length) const {
    struct flock range = lock_range(type, start, length);
    return fcntl(file_->descriptor(), kSetLock, &range) == 0;
  }

 private:
  explicit File(DiskFile file) : file_(std::make_unique<DiskFile>(std::move(file))) {
    struct stat status {};
    if (!kListsLockFiles || fstat(file_->descriptor(), &status) != 0) return;
    identity_ = {status.st_dev, status.st_ino};
    open_lock_files().insert(identity_);
  }

  std::unique_ptr<DiskFile> file_;
  FileIdentity identity_;
};

RunLock RunLock::lead(const std::filesystem::path& directory, const std::filesystem::path& shown) {
  std::shared_ptr<const File> file = File::open(directory);
  // A process that was just killed keeps its lock for a moment, until its last write returns.
  for (int attempts = 30; !file || !file->set_lock(F_WRLCK, 0, 2); --attempts) {
    if (file && errno != EAGAIN && errno != EACCES) return {std::move(file), false};
    if (!file || attempts == 0) {
      throw InputError(shown.string() +
                       " is locked: another cerise process is running in it. Wait for that "
                       "process or stop it; `cerise summarize` works meanwhile");
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  file->set_lock(F_UNLCK, 1, 1);
  return {std::move(file), true};
}

RunLock RunLock::follow(const std::filesystem::path& directory) {
  std::shared_ptr<const File> file = File::open(directory);
  const bool enforced = !file || file->set_lock(F_RDLCK, 1, 1);
  return {std::move(file), enforced};
}

bool RunLock::held(const std::filesystem::path& directory) {
  const std::lock_guard guard(lock_files_mutex);
  if (is_open_here(directory / kLockName)) return true;
  const std::optional<DiskFile> file = DiskFile::for_reading(directory / kLockName);
  struct flock range = lock_range(F_WRLCK, 0, 2);
  return file && fcntl(file->descriptor(), kGetLock, &range) == 0 && range.l_type != F_UNLCK;
}

}  // namespace cerise
