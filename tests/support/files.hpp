// Temporary folders and whole files, for tests of any layer.
#pragma once

#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <stdexcept>
#include <string>
#include <system_error>

namespace cerise {

inline std::string file_contents(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

inline void set_file_contents(const std::filesystem::path& path, const std::string& bytes) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << bytes << std::flush)) throw std::runtime_error("cannot write " + path.string());
}

// A file of the source tree, such as "configs/marks.csv".
inline std::string source_file(const std::string& name) { return CERISE_SOURCE_DIR "/" + name; }

// A fresh folder, removed with its contents at the end of the scope.
class TemporaryDirectory {
 public:
  TemporaryDirectory() {
    std::random_device numbers;
    do {
      path_ = std::filesystem::temp_directory_path() / ("cerise-test-" + std::to_string(numbers()));
    } while (!std::filesystem::create_directory(path_));
  }
  TemporaryDirectory(const TemporaryDirectory&) = delete;
  TemporaryDirectory& operator=(const TemporaryDirectory&) = delete;
  ~TemporaryDirectory() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::filesystem::path& path() const { return path_; }

  // The path of an entry, which need not exist.
  std::string operator/(const std::string& name) const { return (path_ / name).string(); }

  // Creates a file, and the folders above it; returns its path.
  std::string write(const std::string& name, const std::string& bytes) const {
    std::filesystem::create_directories((path_ / name).parent_path());
    set_file_contents(path_ / name, bytes);
    return *this / name;
  }

 private:
  std::filesystem::path path_;
};

}  // namespace cerise
