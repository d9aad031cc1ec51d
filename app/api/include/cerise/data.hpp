// A table of observations, reduced to what an analysis needs.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "cerise/matrix.hpp"

namespace cerise {

class Settings;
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
  // All of these throw InputError. Without names, the variables are x1, x2, ...

  // Reads any table that `cerise run --data` detects.
  explicit Data(const std::filesystem::path& file, const DataSettings& settings = {});
  // One observation a row, with NaN for a missing value.
  static Data from_rows(Matrix rows, std::vector<std::string> names = {},
                        const DataSettings& settings = {});
  static Data from_covariance(Matrix covariance, std::int64_t observations,
                              std::vector<std::string> names = {},
                              const DataSettings& settings = {});
  // With any of the settings of setting_groups("data").
  static Data read(const Settings& settings);

  const std::vector<std::string>& variables() const;
  std::int64_t rows() const;
  // What a user should hear about the table, one sentence each.
  const std::vector<std::string>& warnings() const;

 private:
  friend struct DataContents;
  explicit Data(std::shared_ptr<const DataContents> contents);
  std::shared_ptr<const DataContents> contents_;
};

}  // namespace cerise
