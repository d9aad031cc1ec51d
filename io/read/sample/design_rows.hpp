// Puts rows in the order of their subjects, days and times, and tells which follows which.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/read/sample/held_rows.hpp"
#include "io/read/sample/observation.hpp"

namespace cerise {

// The rows that have so many rows before them without a break.
std::int64_t rows_with_history(const std::vector<int>& follows, int lags);

// Throws InputError, with the place and the cure.
class DesignRows {
 public:
  DesignRows(const DataOptions& options, const ColumnChoice& choice, const Places& places);

  // Sees every row, held or not, and cuts its day to a whole one.
  void note(Observation& row);
  // The row that was noted last is held.
  void hold() { stamps_.push_back(last_); }
  void clear() { stamps_.clear(); }

  // Sorts the held rows and labels them, where rows are kept. `kept` are the variables. Returns
  // the design with the names of its columns and subjects.
  RowDesign arrange(HeldRows& held, const std::vector<std::size_t>& kept) const;

 private:
  struct Stamp {
    std::int64_t line = 0;
    std::int64_t step = 0;    // among the rows of its subject and day, held or not
    std::int64_t breaks = 0;  // the empty rows above it
  };
  using Series = std::pair<double, double>;  // a subject or a cluster, and a day

  std::vector<std::size_t> sorted_rows(const Columns& columns) const;
  bool in_one_series(const Columns& columns, std::size_t a, std::size_t b) const;
  std::vector<int> follow_marks(const Columns& columns,
                                const std::vector<std::size_t>& order) const;
  void refuse_repeated_time(const Columns& columns, std::size_t first, std::size_t second) const;
  void require_history(const std::vector<int>& follows, const std::string& where) const;
  void require_units(const Columns& columns, const std::vector<std::size_t>& kept,
                     std::size_t first, std::size_t end, const std::string& where) const;

  const DataOptions& options_;
  const ColumnChoice& choice_;
  const Places& places_;
  std::optional<std::size_t> group_, unit_, day_, time_, weights_;  // their columns
  std::map<Series, std::int64_t> steps_;
  Series series_;
  Stamp last_;
  std::int64_t noted_ = 0;
  std::vector<Stamp> stamps_;
};

}  // namespace cerise
