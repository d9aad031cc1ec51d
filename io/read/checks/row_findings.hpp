// What the checks have found out about a table's rows, for a caller that chooses options by it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace cerise {

// None of it is found in a covariance matrix, and in fewer than 30 rows only what is said of single
// columns.
struct RowFindings {
  double autocorrelation = 0.0;  // of the mean column, within subjects and in the order of time
  bool autocorrelated = false;   // enough to change the answer
  bool heavy_tails = false;      // in single columns
  bool collinear = false;        // whether a column was computed from others
  // The numbers of rows that are far out and change the answer, farthest first.
  std::vector<std::uint64_t> outliers;
  // Columns that would serve as these options, or empty.
  std::string subject;
  std::string day;
  std::string time;
  std::vector<std::string> categories;  // unused columns of text that could name groups

  struct Rating {
    std::string name;
    int levels;
  };
  std::vector<Rating> ratings;  // variables of whole numbers that span at most 11 points
  std::uint64_t gaps = 0;       // missing cells of the variables, in dropped rows too
};

}  // namespace cerise
