#include "sampler/augment/cells/imputer.hpp"

#include <algorithm>
#include <cmath>

#include "cerise/error.hpp"
#include "core/data/normal_scores.hpp"

namespace cerise {
namespace {

constexpr int stream_of_no_chain = -1;

// Given K, a step leaves of a mean's distance at most the share of its variable that is missing.
// The fewest steps also serve the borders of levels, and coefficients that rest on fewer cells.
constexpr double forgotten_log_units = 10;
constexpr double fewest_imputing_steps = 100;
constexpr double most_imputing_steps = 2000;

// Halfway between the latent values of neighboring levels.
std::vector<double> level_borders(const Levels& levels, const double* latents) {
  std::vector<double> borders;
  double top = 0.0;
  for (int level = 0; level < levels.count(); ++level) {
    const auto [lowest, highest] = std::minmax_element(
        levels.rows.begin() + levels.starts[level], levels.rows.begin() + levels.starts[level + 1],
        [&](int a, int b) { return latents[a] < latents[b]; });
    if (level > 0) borders.push_back(0.5 * (top + latents[*lowest]));
    top = latents[*highest];
  }
  return borders;
}

}  // namespace

Imputer::Imputer(const Sample& sample, std::uint64_t seed)
    : sample_(sample),
      latent_(sample),
      completion_(latent_),
      random_(seed, stream_of_no_chain, 0) {}

int Imputer::steps_to_forget() const {
  std::ptrdiff_t fewest = sample_.rows;
  for (const std::vector<double>& column : sample_.kept->variables) {
    fewest =
        std::min(fewest, std::ranges::count_if(column, [](double x) { return !std::isnan(x); }));
  }
  return static_cast<int>(std::clamp(
      forgotten_log_units * static_cast<double>(sample_.rows) / static_cast<double>(fewest),
      fewest_imputing_steps, most_imputing_steps));
}

void Imputer::follow(const Draw& draw, int steps) {
  PaddedMatrix precision;
  write_precision(draw.model.graph, draw.values, precision);
  for (int step = 0; step < steps; ++step) {
    if (!completion_.redraw(precision, random_)) {
      throw NumericalError("a draw of K is not positive definite");
    }
  }
}

Matrix Imputer::table() const {
  const KeptRows& kept = *sample_.kept;
  const Columns design =
      design_columns(sample_.adjustment, kept.covariates, sample_.centered, sample_.rows);
  Matrix table(static_cast<int>(sample_.rows), sample_.size());
  for (int v = 0; v < sample_.size(); ++v) {
    for (int i = 0; i < table.rows(); ++i) table(i, v) = kept.variables[v][i];
    const double* latents = completion_.column(v);
    const auto fill = [&](const auto& value_at) {
      for (int i = 0; i < latent_.rows(); ++i) {
        double& cell = table(latent_.places[i], v);
        if (std::isnan(cell)) cell = value_at(latents[i], latent_.places[i]);
      }
    };
    if (const auto found = std::ranges::find(latent_.ordinal, v); found != latent_.ordinal.end()) {
      const Levels& levels = latent_.levels[found - latent_.ordinal.begin()];
      const std::vector<double> borders = level_borders(levels, latents);
      fill([&](double latent, int /*row*/) {
        return levels.values[std::ranges::upper_bound(borders, latent) - borders.begin()];
      });
      continue;
    }
    const std::vector<double> fitted = fitted_column(sample_, design, v);
    fill([&](double latent, int row) {
      const double value = fitted[row] + sample_.spread[v] * latent;
      return sample_.normal_scores.empty() ? value
                                           : value_of_score(sample_.normal_scores[v], value);
    });
  }
  return table;
}

}  // namespace cerise
