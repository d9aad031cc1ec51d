// The model of rows that have heavy tails, earlier rows, subjects or a discount, for any kernel.
#pragma once

#include <memory>

#include "sampler/augment/row_model.hpp"
#include "sampler/augment/rows/row_table.hpp"

namespace cerise {

std::shared_ptr<const RowModel> row_model_of(RowTable table);

// The K of each group in the values of a stacked graph.
MatrixStack group_precisions(const ColoredGraph& graph, const std::vector<double>& values,
                             int groups);

// The lengths of a run on such rows, given those that suit its kernel on plain ones.
DefaultLengths lengths_for_rows(DefaultLengths plain, const RowDesign& design,
                                bool holds_precision);

}  // namespace cerise
