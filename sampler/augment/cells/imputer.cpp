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

int steps_to_forget(const Sample& sample) {
  std::ptrdiff_t fewest = sample.rows;
  for (const std::vector<double>& column : sample.kept->variables) {
    fewest =
        std::min(fewest, std::ranges::count_if(column, [](double x) { return !std::isnan(x); }));
  }
  return static_cast<int>(std::clamp(
      forgotten_log_units * static_cast<double>(sample.rows) / static_cast<double>(fewest),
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
  Columns latents(sample_.size(), std::vector<double>(sample_.rows));
  for (int v = 0; v < sample_.size(); ++v) {
    for (int i = 0; i < latent_.rows(); ++i)
      latents[v][latent_.places[i]] = completion_.column(v)[i];
  }
  return filled_rows(sample_, latents);
}

Matrix filled_rows(const Sample& sample, const Columns& latents) {
  const KeptRows& kept = *sample.kept;
  Matrix table(static_cast<int>(sample.rows), sample.size());
  for (int v = 0; v < sample.size(); ++v) {
    const auto fill = [&](const auto& value_at) {
      for (int i = 0; i < table.rows(); ++i) {
        const double given = kept.variables[v][i];
        table(i, v) = std::isnan(given) ? value_at(latents[v][i], i) : given;
      }
    };
    if (std::ranges::binary_search(kept.ordinal, v)) {
      const Levels levels(kept.variables[v]);
      const std::vector<double> borders = level_borders(levels, latents[v].data());
      fill([&](double latent, int /*row*/) {
        return levels.values[std::ranges::upper_bound(borders, latent) - borders.begin()];
      });
      continue;
    }
    const std::vector<double> fitted = fitted_column(sample, v);
    fill([&](double latent, int row) {
      const double value = fitted[row] + sample.spread[v] * latent;
      return sample.normal_scores.empty() ? value : value_of_score(sample.normal_scores[v], value);
    });
  }
  return table;
}

}  // namespace cerise
