// The settings that say what the data are, and the data that they turn into.
#pragma once

#include "app/api/settings/options.hpp"
#include "io/read/inputs/variable_index.hpp"
#include "io/read/sample/data.hpp"
#include "io/store/plan/run_plan.hpp"

namespace cerise {

struct DataContents {
  LoadedData loaded;
  OptionTexts sources;  // the settings that it was read with

  static const DataContents& of(const Data& data) { return *data.contents_; }
};

SettingGroup data_group();

TableFormat table_format(const Options& options);

// Logs the statement and the warnings.
void log_read_report(const ReadReport& report, const Log& log);

// Reads the data, unless they were read before, and logs what was read.
LoadedData load_data_for_chains(const Options& options);
// The same for an operation without chains, which refuses to impute values and to take ranks.
LoadedData load_data(const Options& options);
VariableIndex variables_of(const LoadedData& data);

// The given settings of these groups as a run records them: paths are absolute, so that the record
// holds from any folder.
OptionTexts recorded_settings(const Options& options, const SettingGroups& groups);

}  // namespace cerise
