// Finds the data's variables by the names that other files give them.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace cerise {

class VariableIndex {
 public:
  // `left_out` are columns that the data have but the analysis does not use.
  // NOLINTNEXTLINE(google-explicit-constructor): a list of names is all that most callers have
  VariableIndex(std::vector<std::string> variables, const std::vector<std::string>& left_out = {});

  int size() const { return static_cast<int>(names_.size()); }
  const std::vector<std::string>& names() const { return names_; }

  // The position of a variable, kLeftOut, or nothing for an unknown name. A name also matches as
  // R's make.names() spells it (X1053_at, lh.precuneus), unless two variables would then clash.
  std::optional<int> find(const std::string& name) const;

  // Like find(), but throws InputError at `place` on an unknown name, suggesting the nearest.
  int at(const std::string& name, const std::string& place) const;

  // at() for each name. Throws InputError unless they name every variable exactly once.
  std::vector<int> match_all(const std::vector<std::string>& names, const std::string& place) const;

  static constexpr int kLeftOut = -1;

 private:
  std::vector<std::string> names_;
  std::unordered_map<std::string, int> exact_;
  std::unordered_map<std::string, std::optional<int>> respelled_;
};

// x1, x2, ...
std::vector<std::string> default_names(int size);

}  // namespace cerise
