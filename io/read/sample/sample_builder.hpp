// Turns rows into a Sample, and watches them for what should not be analysed.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/data/sample.hpp"
#include "io/read/checks/column_profile.hpp"
#include "io/read/checks/dependence.hpp"
#include "io/read/checks/summary_rows.hpp"
#include "io/read/sample/column_choice.hpp"
#include "io/read/sample/data.hpp"
#include "io/read/sample/design_rows.hpp"
#include "io/read/sample/held_rows.hpp"
#include "io/read/sample/observation.hpp"
#include "io/read/sample/scatter.hpp"
#include "io/read/table/missing_codes.hpp"

namespace cerise {

class SampleBuilder {
 public:
  SampleBuilder(const DataOptions& options, ColumnChoice choice, Places places);
  SampleBuilder(const SampleBuilder&) = delete;
  SampleBuilder& operator=(const SampleBuilder&) = delete;

  // A row of a file, which may turn out to summarize the others.
  void add(const Observation& observation) { summaries_.add(observation); }
  // A row that is known to be an observation.
  void take(Observation& observation);

  // The value that an observation has for a category of a covariate.
  double level_number(std::size_t column, const std::string& name) {
    return held_.levels().number(column, name);
  }

  // Columns in which the checks look for subjects and times; the reader fills them.
  std::vector<SideColumn>& sides() { return watch_.sides(); }

  // Sets the centered sample, `left_out` and the warnings, and adds what it leaves out to
  // `omissions`. Throws InputError on missing values, constant columns and too few rows.
  void finish(LoadedData& data, std::vector<std::string>& omissions);

 private:
  struct ColumnGaps {
    bool filled = false;  // whether any cell so far is not empty
    std::int64_t missing = 0;
    std::int64_t first_missing_line = 0;
    std::vector<double> codes;  // the declared ones that it holds
  };

  bool passes_over(const Observation& observation);
  bool watch(Observation& observation);
  std::string without_values(std::size_t column) const;
  void refuse_missing() const;
  void refuse_constants(const Sample& sample, const std::vector<std::size_t>& kept) const;
  std::vector<std::size_t> kept_columns(LoadedData& data) const;
  std::vector<Dependence> derived_as_read(const Sample& sample,
                                          const std::vector<std::size_t>& kept) const;
  bool holds_rows() const {
    return options_.normal_scores || options_.keeps_rows() || !choice_.covariates.empty();
  }
  bool drops_rows() const { return options_.drop_missing || options_.impute; }
  void require_values() const;
  std::vector<std::size_t> numeric_covariates(std::vector<std::string>& warnings) const;
  void report_dropped_rows(std::vector<std::string>& warnings,
                           std::vector<std::string>& omissions) const;
  void warn_of_codes_in_range(const std::vector<std::size_t>& kept,
                              std::vector<std::string>& warnings) const;

  const DataOptions& options_;
  ColumnChoice choice_;
  Places places_;
  MissingCodes codes_;
  std::vector<ColumnGaps> gaps_;
  std::vector<ColumnProfile> profiles_;
  SummaryRows summaries_;
  ScatterStream scatter_;
  RowWatch watch_;
  HeldRows held_;
  DesignRows design_;
  std::int64_t rows_ = 0;
  std::int64_t first_line_ = 0;  // of the rows that are used
  std::int64_t coded_cells_ = 0;
  std::int64_t missed_rows_ = 0;
  std::int64_t weightless_rows_ = 0;
  bool incomplete_ = false;
};

}  // namespace cerise
