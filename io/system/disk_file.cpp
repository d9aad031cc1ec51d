// The operations on files that are the same on every system.
#include "io/system/disk_file.hpp"

#include <utility>

#include "cerise/error.hpp"

namespace cerise {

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
  if (descriptor_ >= 0) close_descriptor(descriptor_);
}

void throw_disk_error(const std::string& action, const std::filesystem::path& path,
                      std::error_code cause) {
  using enum std::errc;
  const std::string message = "cannot " + action + " " + path.string() + ": " + cause.message();
  for (const std::errc fault : {permission_denied, operation_not_permitted, read_only_file_system,
                                no_such_file_or_directory, not_a_directory, is_a_directory,
                                too_many_symbolic_link_levels, filename_too_long}) {
    if (cause == fault) throw InputError(message);
  }
  throw std::runtime_error(message);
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
    std::error_code ignored;
    std::filesystem::remove(path, ignored);
    throw;
  }
}

void replace_whole_file(const std::filesystem::path& path, std::string_view bytes, Sync sync) {
  write_whole_file(draft_of(path), bytes, sync);
  rename_path(draft_of(path), path);
}

}  // namespace cerise
