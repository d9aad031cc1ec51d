// Tells the rows that summarize a table, such as its means, from its observations.
#pragma once

#include <cstdint>
#include <functional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "io/read/checks/column_profile.hpp"
#include "io/read/sample/observation.hpp"

namespace cerise {

// Holds the last rows back until the end of the table shows what they are.
class SummaryRows {
 public:
  // `take` gets the observations in order, and must add each to the profiles, which are those
  // of the variables: a time or a subject is not summarized.
  SummaryRows(std::span<const ColumnProfile> profiles, const Places& places,
              std::function<void(Observation&)> take);

  void add(const Observation& row);
  void finish(std::vector<std::string>& warnings, std::vector<std::string>& omissions);

 private:
  struct Resemblance {
    bool matches = false;  // some statistic of the rows so far, in most columns
    bool proven = false;   // to more digits than chance explains
  };

  Observation& held(std::size_t index) { return held_[(first_held_ + index) % held_.size()]; }
  void release_first();
  void leave_out(const Observation& row);
  bool is_labelled(const Observation& row) const;
  bool rest_summarizes();
  Resemblance resemblance(const Observation& row) const;
  std::vector<double> quartiles(std::size_t column) const;

  std::span<const ColumnProfile> profiles_;
  const Places& places_;
  std::function<void(Observation&)> take_;
  std::vector<Observation> held_;  // a ring
  std::size_t first_held_ = 0;
  std::size_t held_count_ = 0;
  std::vector<double> first_cells_;    // all rows of a small table, for its quartiles
  std::set<std::string> used_labels_;  // words for summaries that have named an observation
  std::int64_t taken_ = 0;
  std::int64_t gaps_ = 0;
  bool all_named_ = true;
  bool after_summary_ = false;
  std::vector<std::string> left_out_;  // their labels or places; the first few
  std::int64_t left_out_count_ = 0;
};

}  // namespace cerise
