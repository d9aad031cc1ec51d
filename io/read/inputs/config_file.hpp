// Config files: lines of `name = value`.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

namespace cerise {

struct ConfigLine {
  std::int64_t number = 0;
  std::string key;                   // as it is written
  std::string name;                  // in lower case, with dashes between words and none before
  std::optional<std::string> value;  // nothing for a bare name
  std::filesystem::path folder;      // of the config

  // The value as a path from the working directory.
  std::string path() const;
};

// Throws InputError, and puts the place of the line before any that `visit` throws.
void read_config_lines(const std::string& path,
                       const std::function<void(const ConfigLine&)>& visit);

}  // namespace cerise
