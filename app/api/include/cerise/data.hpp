// A table of observations, reduced to what an analysis needs.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace cerise {

struct DataContents;  // internal

// Each member means what the option of `cerise run` of that name means.
struct DataSettings {
  bool center = true;
  bool standardize = false;
  bool drop_missing = false;
  std::vector<std::string> columns = {};
  std::vector<std::string> exclude = {};
};

// Immutable, and cheap to copy.
class Data {
 public:
  // Reads any table that `cerise run --data` detects. Throws InputError.
  explicit Data(const std::filesystem::path& file, const DataSettings& settings = {});

  const std::vector<std::string>& variables() const;
  std::int64_t rows() const;
  // What a user should hear about the table, one sentence each.
  const std::vector<std::string>& warnings() const;

 private:
  friend struct DataContents;
  std::shared_ptr<const DataContents> contents_;
};

}  // namespace cerise
