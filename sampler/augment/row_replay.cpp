#include "sampler/augment/row_replay.hpp"

#include "cerise/error.hpp"
#include "sampler/augment/cells/imputer.hpp"
#include "sampler/augment/modelled_rows.hpp"

namespace cerise {
namespace {

constexpr int stream_of_replays = -2;
constexpr int first_steps_of_rows = 20;
constexpr int first_steps_of_subjects = 100;

}  // namespace

RowReplay::RowReplay(const Sample& sample, std::uint64_t seed)
    : sample_(sample),
      table_(sample),
      chain_(table_),
      laws_(table_),
      random_(seed, stream_of_replays, 0) {}

void RowReplay::follow(const Draw& draw, int steps) {
  const MatrixStack precisions =
      group_precisions(draw.model.graph, draw.values, table_.group_count());
  if (!has_begun_) steps += table_.has_subjects ? first_steps_of_subjects : first_steps_of_rows;
  has_begun_ = true;
  int failures = 0;
  for (int step = 0; step < steps; ++step) {
    failures += chain_.step(precisions, nullptr, random_) ? 0 : 1;
  }
  if (failures == steps) throw NumericalError("a draw of K is not positive definite");
  laws_.follow_precisions(unknowns(), precisions);
  laws_.follow_arrows(unknowns());
}

Matrix RowReplay::filled(int group) const {
  const RowGroup& own = table_.groups[group];
  const ConstView cells = unknowns().cells_in(table_);
  Columns latents(table_.size, std::vector<double>(own.end - own.begin));
  for (int j = own.first_series; j < own.end_series; ++j) {
    for (int t = table_.series[j].begin; t < table_.series[j].end; ++t) {
      for (int v = 0; v < table_.size; ++v)
        latents[v][t - own.begin] = cells[t][v] + table_.offsets[j][v];
    }
  }
  return filled_rows(sample_.parts()[group], latents);
}

}  // namespace cerise
