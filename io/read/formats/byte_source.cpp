#include "io/read/formats/byte_source.hpp"

#include <zlib.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <new>
#include <system_error>
#include <vector>

#include "cerise/error.hpp"
#include "io/read/formats/kept_pipe.hpp"
#include "io/read/formats/limits.hpp"
#include "io/system/disk_file.hpp"
#include "io/text/escape.hpp"
#include "io/text/nearest.hpp"

namespace cerise {
namespace {

struct ForeignFormat {
  std::string_view signature;
  const char* advice;
};

constexpr std::array<ForeignFormat, 12> kForeignFormats{{
    {"\xD0\xCF\x11\xE0", "an .xls or an encrypted workbook; save it as .xlsx or CSV"},
    {"BZh91AY", "compressed with bzip2; unpack it, or use gzip"},
    {"\xFD\x37zXZ", "compressed with xz; unpack it, or use gzip"},
    {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it, or use gzip"},
    {{"X\n\0\0\0", 5}, "an R object; save it with write.csv()"},
    {"RDX2\n", "an R workspace; save the table with write.csv()"},
    {"RDX3\n", "an R workspace; save the table with write.csv()"},
    {"PAR1\x15", "a Parquet file; save it as CSV"},
    {"\x93NUMPY", "a NumPy array; save it with numpy.savetxt()"},
    {"\x89HDF", "an HDF5 file; save the table as CSV"},
    {"MATLAB 5.0", "a MATLAB file; save the table with writematrix()"},
    {"%PDF-", "a PDF document; save the table as CSV"},
}};

std::string similar_file(const std::filesystem::path& path) {
  std::vector<std::string> names;
  std::error_code error;
  std::filesystem::directory_iterator entry(path.has_parent_path() ? path.parent_path() : ".",
                                            error);
  for (; !error && entry != std::filesystem::directory_iterator() && names.size() < 2000;
       entry.increment(error)) {
    names.push_back(entry->path().filename().string());
  }
  return did_you_mean(path.filename().string(), names);
}

gzFile open_for_inflating(const std::string& path, const std::string& name) {
  if (path.empty()) throw InputError("a file's name is empty");
  std::error_code error;
  const int descriptor = open_descriptor(path, error);
  if (error) {
    throw InputError("cannot open " + name + ": " + error.message() +
                     (error == std::errc::no_such_file_or_directory ? similar_file(path) : ""));
  }
  gzFile file = gzdopen(descriptor, "rb");
  if (file == nullptr) {
    close_descriptor(descriptor);
    throw std::bad_alloc();
  }
  return file;
}

}  // namespace

ByteSource::ByteSource(const std::string& path)
    : name_(path == "-" ? "standard input" : terminal_text(path)), file_(nullptr, gzclose) {
  if (const std::string* kept = KeptPipe::bytes_of(path)) {
    start_ = *kept;
    return;
  }
  file_.reset(open_for_inflating(path, name_));
  std::string first;
  append(first);
  start_ = std::move(first);
  for (const auto& [signature, advice] : kForeignFormats) {
    if (start().starts_with(signature)) throw InputError(name_ + " is " + advice);
  }
}

bool ByteSource::append(std::string& buffer) {
  if (!start_.empty()) {
    buffer += start_;
    start_.clear();
    return true;
  }
  if (!file_) return false;
  constexpr unsigned chunk = 1U << 15U;
  const std::size_t before = buffer.size();
  buffer.resize(before + chunk);
  const int count = gzread(file_.get(), buffer.data() + before, chunk);
  const int system_error = errno;
  int status = Z_OK;
  gzerror(file_.get(), &status);
  if (status == Z_ERRNO) {
    throw InputError("cannot read " + name_ + ": " + std::generic_category().message(system_error));
  }
  if (status != Z_OK || count < 0) {
    throw InputError(name_ + " is a gzip file that is " +
                     (status == Z_BUF_ERROR ? "cut short" : "damaged") + "; copy it again");
  }
  buffer.resize(before + count);
  return count > 0;
}

std::string ByteSource::rest() {
  std::string bytes;
  for (std::size_t checked = 1U << 20U; append(bytes);) {
    if (bytes.size() < checked) continue;
    checked *= 2;
    require_memory(2.0 * static_cast<double>(checked), "reading " + name_, "save it as CSV");
  }
  return bytes;
}

}  // namespace cerise
