// How a table's rows depart from independent normal draws.
#pragma once

#include <string>
#include <vector>

namespace cerise {

// Whether the rows count for less than their number, and who says for how much.
enum class Discount { none, estimated, given };

// What the user has said of the rows. It is the same in all groups.
struct RowDesign {
  bool student = false;  // whether they have Student's tails
  int lags = 0;          // earlier rows that a row depends on
  // The names of these columns; empty where there is none.
  std::string subject = {};
  std::string time = {};
  std::string day = {};
  std::string weights = {};
  std::string cluster = {};
  Discount discount = Discount::none;
  double given_rows = 0.0;                      // of all groups together, with Discount::given
  std::vector<std::string> subject_names = {};  // of all groups, in the order of their rows
  int factors = 0;  // subjects differ in the strength of at most so many common factors

  bool has_subjects() const { return !subject.empty(); }
  // Whether chains have to sample unknowns of the rows.
  bool is_modelled() const { return student || lags > 0 || has_subjects(); }
  bool is_discounted() const { return discount != Discount::none || !weights.empty(); }
  bool operator==(const RowDesign&) const = default;
};

// What the design's columns say of each kept row. A list is empty unless the design calls for it.
// The rows of one subject stand together, in the order of their days and times.
struct RowLabels {
  std::vector<int> subjects = {};    // places among the names; a subject may be in several groups
  std::vector<int> follows = {};     // with lags: 1 where the row before it is one step earlier
  std::vector<int> clusters = {};    // numbered from 0
  std::vector<double> weights = {};  // positive, as they were read
  bool operator==(const RowLabels&) const = default;
};

}  // namespace cerise
