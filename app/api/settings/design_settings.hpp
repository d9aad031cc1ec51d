// The settings that say how the rows depart from independent normal ones.
#pragma once

#include <vector>

#include "app/api/settings/options.hpp"
#include "core/data/row_design.hpp"

namespace cerise {

// They are part of data_group().
std::vector<SettingDefinition> design_settings();

// With its columns as the user gave them.
RowDesign design_given(const Options& options);

// Throws InputError on a design that only chains can serve.
void refuse_modelled_design(const RowDesign& design);

}  // namespace cerise
