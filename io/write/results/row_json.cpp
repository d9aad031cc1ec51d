// The JSON of what a summary says of the design of the rows.
#include "io/write/results/row_output.hpp"

namespace cerise {
namespace {

void write_tails_json(JsonWriter& json, const RowSummary& findings) {
  std::vector<std::uint64_t> numbers;
  std::vector<double> weights;
  for (const RowWeight& row : findings.weights) {
    if (!row.is_outlier) continue;
    numbers.push_back(row.number);
    weights.push_back(row.weight);
  }
  const CredibleInterval freedom = findings.freedom.value_or(CredibleInterval());
  json.member("degrees_of_freedom", freedom.mean)
      .member("degrees_of_freedom_interval", std::vector{freedom.lower, freedom.upper})
      .member("outliers", numbers)
      .member("outlier_weights", weights);
}

void write_subjects_json(JsonWriter& json, const RunSummary& summary) {
  json.key("subjects").begin_array();
  for (const SubjectFindings& subject : summary.of_rows.subjects) {
    json.begin_object().member("name", subject.name);
    if (summary.comparison) json.member("group", summary.comparison->groups[subject.group].name);
    json.member("n", subject.rows)
        .member("partial_correlation", subject.partial_correlation)
        .member("partial_correlation_sd", subject.partial_deviation);
    if (!subject.arrows.empty()) json.member("coefficient_mean", subject.arrows);
    json.end_object();
  }
  json.end_array();
}

}  // namespace

void write_row_network_members(JsonWriter& json, const RowSummary& findings,
                               const RowNetworks& networks) {
  if (!networks.temporal.empty()) {
    json.key("temporal").begin_array();
    int lag = 0;
    for (const WeightedNetwork& network : networks.temporal) {
      Matrix standardized = network.mean;
      for (int u = 0; u < standardized.rows(); ++u) {
        for (int v = 0; v < standardized.rows(); ++v) {
          standardized(u, v) = findings.standardized(u, v, network.mean(u, v));
        }
      }
      json.begin_object()
          .member("lag", ++lag)
          .member("edge_probability", network.probability)
          .member("coefficient_mean", network.mean)
          .member("coefficient_lower", network.lower)
          .member("coefficient_upper", network.upper)
          .member("standardized_mean", standardized)
          .member("level", findings.level)
          .end_object();
    }
    json.end_array();
  }
  if (!networks.between) return;
  json.key("between_subjects")
      .begin_object()
      .member("edge_probability", networks.between->probability)
      .key("partial_correlation")
      .begin_object()
      .member("level", findings.level)
      .member("mean", networks.between->mean)
      .member("lower", networks.between->lower)
      .member("upper", networks.between->upper)
      .end_object()
      .end_object();
}

void write_row_members(JsonWriter& json, const RunSummary& summary) {
  const RowSummary& findings = summary.of_rows;
  json.member("effective_rows", findings.effective_rows);
  if (findings.freedom) write_tails_json(json, findings);
  write_row_network_members(json, findings, findings.networks);
  if (!findings.subjects.empty()) write_subjects_json(json, summary);
}

}  // namespace cerise
