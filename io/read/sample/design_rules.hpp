// The options that describe the rows: which columns they name, and what they combine with.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "io/read/sample/column_choice.hpp"
#include "io/read/sample/data.hpp"

namespace cerise {

struct DesignColumn {
  ColumnUse use;
  std::string RowDesign::*name;
};

inline constexpr std::array<DesignColumn, 5> kDesignColumns{{
    {ColumnUse::subject, &RowDesign::subject},
    {ColumnUse::cluster, &RowDesign::cluster},
    {ColumnUse::day, &RowDesign::day},
    {ColumnUse::time, &RowDesign::time},
    {ColumnUse::weights, &RowDesign::weights},
}};

// Throws InputError on options that do not go together.
void require_sound_design(const DataOptions& options);

// Gives the sample and its groups the design. Throws InputError on a worth beyond the rows.
void set_design(Sample& sample, const RowDesign& design);

// For the statement of what was read: "125 subjects in 'id'", "2 lags, for 480 rows".
std::vector<std::string> design_in_words(const Sample& sample);

}  // namespace cerise
