#include "app/api/operations/new_rows.hpp"

#include <utility>

#include "app/api/result_contents.hpp"
#include "app/api/settings/data_settings.hpp"
#include "cerise/error.hpp"
#include "core/stop/stop_point.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// The levels of a covariate are those of all groups, but each group has its own coefficients.
void require_levels_of(const Sample& group, std::span<const double> covariates,
                       const std::string& place) {
  const Adjustment& adjustment = group.adjustment;
  std::size_t first = 0;
  for (std::size_t c = 0; c < covariates.size() && group.centered; ++c) {
    const Covariate& covariate = adjustment.covariates[c];
    const std::size_t level =
        covariate.levels.empty() ? 0 : static_cast<std::size_t>(covariates[c]);
    if (!covariate.levels.empty() && adjustment.mean[first + level] == 0.0) {
      throw InputError(place + "no row of the group " + cited(group.group_name) +
                       " had the level " + cited(covariate.levels[level]) + " of " +
                       cited(covariate.name) +
                       ", so its effect there is unknown; leave this row out");
    }
    first += covariate.terms();
  }
}

}  // namespace

void read_new_rows(const Options& options, const Sample& sample,
                   const std::vector<Covariate>& labels,
                   const std::function<void(const NewCells&)>& visit) {
  std::vector<Covariate> covariates = sample.adjustment.covariates;
  covariates.insert(covariates.end(), labels.begin(), labels.end());
  if (!sample.groups.empty()) covariates.push_back({sample.by, {}});
  for (const Sample& group : sample.groups) covariates.back().levels.push_back(group.group_name);
  const Value* matrix = options.matrix("newdata");
  const auto take = [&](const std::vector<double>& cells, std::int64_t line) {
    stop_point();
    const std::size_t adjusted = sample.adjustment.covariates.size();
    const NewCells row{{cells.begin(), cells.begin() + sample.size()},
                       std::span(cells).subspan(sample.size(), adjusted),
                       std::span(cells).subspan(sample.size() + adjusted, labels.size()),
                       sample.groups.empty() ? 0 : static_cast<std::size_t>(cells.back()),
                       line,
                       (matrix ? "row " : "line ") + std::to_string(line) + " of the new rows: "};
    const Sample& part = sample.parts()[row.part];
    if (!part.group_name.empty()) require_levels_of(part, row.covariates, row.place);
    visit(row);
  };
  log_read_report(matrix ? read_rows(*matrix, sample.variables, take, covariates)
                         : read_rows(options.text("newdata"), table_format(options),
                                     sample.variables, take, covariates),
                  options.log());
}

PredictionSink::PredictionSink(const Options& options, const std::vector<std::string>& variables,
                               PredictionSource source, Keep keep)
    : is_silent_(options.find<std::string>("out") == "-"),
      output_(variables, source, open_file(options), keep == Keep::rows) {}

std::ostream* PredictionSink::open_file(const Options& options) {
  if (!options.given("out")) return nullptr;
  return &file_.emplace(options.text("out"), options.flag("overwrite")).stream();
}

Result PredictionSink::finish() && {
  if (file_) file_->commit();
  return make_result(
      std::move(output_),
      [silent = is_silent_](std::ostream& out, const PredictionOutput& all) {
        if (!silent) all.write_text(out);
      },
      [](std::ostream& out, const PredictionOutput& all) { all.write_json(out); });
}

}  // namespace cerise
