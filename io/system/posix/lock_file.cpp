#include "io/system/lock_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <mutex>
#include <set>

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

using FileIdentity = std::pair<std::uint64_t, std::uint64_t>;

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

struct flock lock_range(short type, LockFile::Range bytes) {
  struct flock range {};
  range.l_type = type;
  range.l_whence = SEEK_SET;
  range.l_start = bytes.start;
  range.l_len = bytes.length;
  return range;
}

}  // namespace

std::shared_ptr<const LockFile> LockFile::open(const std::filesystem::path& path) {
  const std::lock_guard guard(lock_files_mutex);
  if (is_open_here(path)) return nullptr;
  return std::shared_ptr<const LockFile>(new LockFile(DiskFile::for_writing(path)));
}

bool LockFile::held(const std::filesystem::path& path, Range bytes) {
  const std::lock_guard guard(lock_files_mutex);
  if (is_open_here(path)) return true;
  const std::optional<DiskFile> file = DiskFile::for_reading(path);
  struct flock range = lock_range(F_WRLCK, bytes);
  return file && fcntl(file->descriptor_, kGetLock, &range) == 0 && range.l_type != F_UNLCK;
}

LockFile::LockFile(DiskFile file) : file_(std::make_unique<DiskFile>(std::move(file))) {
  struct stat status {};
  if (!kListsLockFiles || fstat(file_->descriptor_, &status) != 0) return;
  identity_ = {status.st_dev, status.st_ino};
  open_lock_files().insert(identity_);
}

LockFile::~LockFile() {
  const std::lock_guard guard(lock_files_mutex);
  file_.reset();
  open_lock_files().erase(identity_);
}

LockFile::Outcome LockFile::lock(Kind kind, Range bytes) const {
  struct flock range = lock_range(kind == Kind::exclusive ? F_WRLCK : F_RDLCK, bytes);
  if (fcntl(file_->descriptor_, kSetLock, &range) == 0) return Outcome::locked;
  return errno == EAGAIN || errno == EACCES ? Outcome::taken : Outcome::unsupported;
}

void LockFile::unlock(Range bytes) const {
  struct flock range = lock_range(F_UNLCK, bytes);
  fcntl(file_->descriptor_, kSetLock, &range);
}

}  // namespace cerise
