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
  // `named` is false where the names are only stand-ins for positions.
  VariableIndex(std::vector<std::string> variables, const std::vector<std::string>& left_out = {},
                bool named = true);

  int size() const { return static_cast<int>(names_.size()); }
  const std::vector<std::string>& names() const { return names_; }

  // The position of a variable, kLeftOut, or nothing for an unknown name. A name also matches in
  // another case, or as R's make.names() spells it (X1053_at, lh.precuneus), unless two would
  // clash.
  std::optional<int> find(const std::string& name) const;

  // Like find(), but throws InputError at `place` on an unknown name, suggesting the nearest.
  int at(const std::string& name, const std::string& place) const;

  // at() for each name. Throws InputError unless they name every variable exactly once.
  // Where either side has only stand-ins (V1, V2, ... or 0, 1, ...), they match by position.
  std::vector<int> match_all(const std::vector<std::string>& names, const std::string& place) const;

  static constexpr int kLeftOut = -1;

 private:
  std::vector<std::string> names_;
  bool named_;
  std::unordered_map<std::string, int> exact_;
  // These hold nothing under a key that two variables share.
  std::unordered_map<std::string, std::optional<int>> folded_;
  std::unordered_map<std::string, std::optional<int>> respelled_;
};

// The same for names that differ only in ASCII case or in how accents are stored.
std::string folded_name(const std::string& name);

// Whether these are what R or pandas write for a matrix without names.
bool are_stand_ins(const std::vector<std::string>& names);

// Throws InputError on an empty or a repeated name.
void require_distinct_names(const std::vector<std::string>& names, const std::string& source);

// x1, x2, ...
std::vector<std::string> default_names(int size);

}  // namespace cerise
