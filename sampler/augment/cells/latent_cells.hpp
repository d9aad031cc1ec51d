// The model of independent normal rows that have gaps, or of which only ranks are seen.
#pragma once

#include <memory>
#include <vector>

#include "sampler/augment/cells/latent_table.hpp"
#include "sampler/augment/row_model.hpp"

namespace cerise {

// With a table for each group.
std::shared_ptr<const RowModel> latent_cells(std::vector<LatentTable> tables);

}  // namespace cerise
