#include "io/store/disk_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

#include "cerise/error.hpp"
#include "io/store/layout.hpp"

namespace cerise {

void throw_disk_error(const std::string& action, const std::filesystem::path& path) {
  const int code = errno;
  const std::string message =
      "cannot " + action + " " + path.string() + ": " + std::generic_category().message(code);
  switch (code) {
    case EACCES:
    case EPERM:
    case EROFS:
    case ENOENT:
    case ENOTDIR:
    case EISDIR:
    case ELOOP:
    case ENAMETOOLONG:
      throw InputError(message);
    default:
      throw std::runtime_error(message);
  }
}

DiskFile::DiskFile(std::filesystem::path path, int descriptor)
    : path_(std::move(path)), descriptor_(descriptor) {}

DiskFile::DiskFile(DiskFile&& other) noexcept
    : path_(std::move(other.path_)), descriptor_(std::exchange(other.descriptor_, -1)) {}

DiskFile& DiskFile::operator=(DiskFile&& other) noexcept {
  std::swap(path_, other.path_);
  std::swap(descriptor_, other.descriptor_);
  return *this;
}

DiskFile::~DiskFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

std::optional<DiskFile> DiskFile::for_reading(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor >= 0) return DiskFile(path, descriptor);
  if (errno == ENOENT || errno == ENOTDIR) return std::nullopt;
  throw_disk_error("read", path);
}

DiskFile DiskFile::for_writing(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
  if (descriptor < 0) throw_disk_error("write", path);
  return {path, descriptor};
}

std::uint64_t DiskFile::size() const {
  struct stat status {};
  if (fstat(descriptor_, &status) != 0) throw_disk_error("read", path_);
  return status.st_size;
}

std::string DiskFile::read(std::uint64_t offset, std::size_t size) const {
  std::string bytes(size, '\0');
  std::size_t done = 0;
  while (done < size) {
    const ssize_t got = pread(descriptor_, &bytes[done], size - done, offset + done);
    if (got == 0) break;
    if (got < 0 && errno != EINTR) throw_disk_error("read", path_);
    if (got > 0) done += got;
  }
  bytes.resize(done);
  return bytes;
}

void DiskFile::write_tail(std::uint64_t offset, std::string_view bytes) const {
  if (size() > offset && ftruncate(descriptor_, offset) != 0) throw_disk_error("write", path_);
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t put = pwrite(descriptor_, &bytes[done], bytes.size() - done, offset + done);
    if (put < 0 && errno != EINTR) throw_disk_error("write", path_);
    if (put > 0) done += put;
  }
}

void DiskFile::start_sync() const {
#ifdef __linux__
  sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

void DiskFile::sync() const {
#if defined(_POSIX_SYNCHRONIZED_IO) && _POSIX_SYNCHRONIZED_IO > 0
  const int status = fdatasync(descriptor_);
#else
  const int status = fsync(descriptor_);
#endif
  // EINVAL: this file system has nothing to sync.
  if (status != 0 && errno != EINVAL) throw_disk_error("write", path_);
}

void DiskFile::close() {
  if (::close(std::exchange(descriptor_, -1)) != 0 && errno != EINTR) {
    throw_disk_error("write", path_);
  }
}

bool path_exists(const std::filesystem::path& path) {
  struct stat status {};
  if (lstat(path.c_str(), &status) == 0) return true;
  if (errno == ENOENT || errno == ENOTDIR) return false;
  throw_disk_error("reach", path);
}

std::optional<std::string> read_whole_file(const std::filesystem::path& path) {
  const std::optional<DiskFile> file = DiskFile::for_reading(path);
  if (!file) return std::nullopt;
  return file->read(0, file->size());
}

void write_whole_file(const std::filesystem::path& path, std::string_view bytes, Sync sync) {
  DiskFile file = DiskFile::for_writing(path);
  try {
    file.write_tail(0, bytes);
    if (sync == Sync::start) file.start_sync();
    if (sync == Sync::wait) file.sync();
    file.close();
  } catch (const std::runtime_error&) {
    unlink(path.c_str());
    throw;
  }
}

void replace_whole_file(const std::filesystem::path& path, std::string_view bytes, Sync sync) {
  write_whole_file(draft_of(path), bytes, sync);
  rename_path(draft_of(path), path);
}

void rename_path(const std::filesystem::path& from, const std::filesystem::path& to) {
  if (std::rename(from.c_str(), to.c_str()) != 0) throw_disk_error("write", to);
}

void remove_if_present(const std::filesystem::path& path) {
  if (unlink(path.c_str()) != 0 && errno != ENOENT) throw_disk_error("remove", path);
}

void sync_directory(const std::filesystem::path& path) {
  // A folder may be writable without being readable; then it cannot be synced, only trusted.
  const int descriptor = open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  const int code = fsync(descriptor) == 0 ? 0 : errno;
  close(descriptor);
  errno = code;
  if (code != 0 && code != EINVAL) throw_disk_error("write", path);
}

}  // namespace cerise
