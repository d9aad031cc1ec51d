// Reads text through the readers of users' files, by way of a temporary file.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "cerise/error.hpp"
#include "core/data/sample.hpp"
#include "io/read/sample/data.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

namespace cerise {

struct TextFile {
  explicit TextFile(const std::string& bytes) : path(folder.write("file", bytes)) {}

  TemporaryDirectory folder;
  std::string path;
};

inline LoadedData data_in(const std::string& bytes, DataOptions options = {}) {
  const TextFile file(bytes);
  options.path = file.path;
  return load_data(options);
}

// The message of the InputError that the action must throw.
template <class Action>
std::string refusal_by(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

inline std::string refusal_of(const std::string& bytes, const DataOptions& options = {}) {
  return refusal_by([&] { data_in(bytes, options); });
}

inline std::string warnings_in(const LoadedData& data) {
  std::string text;
  for (const std::string& warning : data.report.warnings) text += warning + "\n";
  return text;
}

inline bool same_numbers(const Sample& a, const Sample& b) {
  return a.rows == b.rows && a.mean == b.mean && a.spread == b.spread && a.scatter == b.scatter;
}

inline std::string with_all_replaced(std::string text, const std::string& from,
                                     const std::string& to) {
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

using NameList = std::vector<std::string>;

// The table that the tests spell in many ways.
inline const std::string kCleanRows =
    "1234.5,-0.25,7\n2.5,150.125,-300\n-870,4.75,1200\n16,-88,5\n";
inline const std::string kCleanTable = "a,b,c\n" + kCleanRows;

}  // namespace cerise
