#include "cerise/results.hpp"

#include <sstream>

#include "app/api/runs/run_contents.hpp"
#include "app/api/runs/run_summaries.hpp"
#include "cerise/error.hpp"
#include "io/store/stored_run.hpp"
#include "io/write/output_file.hpp"

namespace cerise {

struct Results::Contents {
  explicit Contents(const Run& given)
      : run(RunContents::of(given).run), summary(summarize_runs({&run}, {})) {}

  StoredRun run;
  RunSummary summary;
};

Results::Results(const std::filesystem::path& directory) : Results(Run(directory)) {}

Results::Results(const Run& run) : contents_(std::make_shared<const Contents>(run)) {}

bool Results::converged() const { return contents_->summary.verdict.converged; }

std::string Results::verdict() const {
  std::ostringstream text;
  write_verdict(text, contents_->summary.verdict);
  return text.str();
}

const std::vector<std::string>& Results::variables() const { return contents_->summary.variables; }

const Matrix& Results::edge_probability() const { return contents_->summary.edge_probability; }

const Matrix& Results::same_class_probability() const {
  return contents_->summary.same_class_probability;
}

const Matrix& Results::precision_mean() const {
  const auto& estimates = contents_->summary.estimates;
  if (!estimates) throw NumericalError("the precision matrix could not be estimated");
  return estimates->precision_mean;
}

const Matrix& Results::covariance_mean() const {
  const auto& estimates = contents_->summary.estimates;
  if (!estimates || estimates->covariance_mean.empty()) {
    throw NumericalError("the covariance matrix could not be estimated");
  }
  return estimates->covariance_mean;
}

const ScoredGraph& Results::best() const { return contents_->summary.map; }

std::vector<RankedGraph> Results::top() const {
  std::vector<RankedGraph> top;
  for (const auto& [model, probability] : contents_->summary.top) {
    top.push_back({model, probability});
  }
  return top;
}

void Results::for_each_draw(const std::function<void(int, const ScoredGraph&)>& visit) const {
  for (int chain = 0; chain < contents_->run.chains(); ++chain) {
    DrawReader draws = contents_->run.draws(chain);
    while (const Draw* draw = draws.next()) visit(chain, draw->model);
  }
}

void Results::write_report(const std::filesystem::path& file) const {
  OutputFile output(file, true);
  cerise::write_report(output.stream(), contents_->run, {});
  output.commit();
}

}  // namespace cerise
