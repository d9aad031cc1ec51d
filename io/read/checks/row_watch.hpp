// Watches the rows for departures from independent normal ones, which make edges look too sure, and
// names the option that allows for each.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "io/read/checks/column_profile.hpp"
#include "io/read/checks/first_rows.hpp"
#include "io/read/checks/outlier_watch.hpp"
#include "io/read/checks/shape_watch.hpp"
#include "io/read/sample/data.hpp"

namespace cerise {

class RowWatch {
 public:
  RowWatch(const DataOptions& options, const ColumnChoice& choice);

  // Their values are the reader's to set, for the first rows.
  std::vector<SideColumn>& sides() { return sides_; }

  // A row as it is read.
  void add(const std::vector<double>& row, std::int64_t number);
  void forget_rows();
  // After the last row is read.
  void note_columns(const std::vector<ColumnProfile>& profiles);
  // Where rows are held, all those of a group or a table: the prepared values of the `kept`
  // columns, with estimates in the gaps. `rows` has their numbers, and where rows are kept, their
  // gaps and labels.
  void add_part(Columns prepared, const std::vector<std::size_t>& kept, const KeptRows& rows);

  // Sets the findings, and adds to the warnings.
  void finish(const std::vector<std::size_t>& kept, const std::vector<ColumnProfile>& profiles,
              LoadedData& data);

 private:
  void check_values(const std::vector<std::size_t>& kept,
                    const std::vector<ColumnProfile>& profiles, LoadedData& data) const;
  void check_tails(const std::vector<std::size_t>& kept, LoadedData& data);

  const DataOptions& options_;
  const ColumnChoice& choice_;
  std::vector<SideColumn> sides_;
  ShapeWatch shapes_;
  OutlierWatch far_;
  Outliers outliers_;
  FirstRows first_;
  std::vector<bool> ordinal_;  // by column
  std::vector<bool> coarse_;   // likewise: whether it has few values
  double units_ = 0;
};

}  // namespace cerise
