#include "io/write/models/fit_output.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ostream>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/text/value_stream.hpp"
#include "io/write/classes.hpp"
#include "io/write/models/inspection_output.hpp"
#include "io/write/tables.hpp"
#include "io/write/words.hpp"

namespace cerise {
namespace {

constexpr std::size_t kFitLines = 40;

int fitted_dimension(const ColoredGraph& graph) {
  return graph.vertex_class_count() + graph.edge_class_count();
}

Matrix interval_matrix(const ColoredGraph& graph, const FittedModel& fit,
                       double CredibleInterval::*part) {
  Matrix matrix = Matrix::identity(graph.size());
  for (int i = 0; i < graph.edge_count(); ++i) {
    const Edge& edge = graph.edges()[i];
    matrix(edge.u, edge.v) = matrix(edge.v, edge.u) = fit.partial_correlations[i].*part;
  }
  return matrix;
}

// The first row is a header.
void write_first_rows(std::ostream& out, TextRows rows) {
  const std::size_t hidden = rows.size() - std::min(rows.size(), kFitLines + 1);
  rows.resize(rows.size() - hidden);
  write_text_table(out, rows);
  if (hidden > 0) out << "  and " << grouped_text(hidden) << " more; --json has all\n";
}

void write_class_estimates(std::ostream& out, const ColoredGraph& graph,
                           const std::vector<std::string>& variables, const FittedModel& fit) {
  const auto& maximum = fit.likelihood.maximum;
  TextRows rows{{"class", "posterior mean", "MLE"}};
  const auto add = [&](std::string name, std::vector<double> ClassValues::*kind, int label) {
    rows.push_back({std::move(name), rounded_text((fit.precision_mean.*kind)[label]),
                    maximum ? rounded_text((maximum->precision.*kind)[label]) : "none"});
  };
  for (const auto& members : vertices_by_class(graph)) {
    add(members_in_words(members, variables), &ClassValues::vertex, graph.vertex_class(members[0]));
  }
  for (const auto& members : edges_by_class(graph)) {
    std::vector<std::string> names;
    names.reserve(members.size());
    for (const Edge& edge : members) names.push_back(edge_in_words(edge.u, edge.v, variables));
    add(listed(names, ", ", 2), &ClassValues::edge, members[0].color);
  }
  out << "\nEntries of the precision matrix\n";
  write_first_rows(out, std::move(rows));
}

void write_edge_intervals(std::ostream& out, const ColoredGraph& graph,
                          const std::vector<std::string>& variables, const FittedModel& fit) {
  if (graph.edge_count() == 0) return;
  const auto& intervals = fit.partial_correlations;
  std::vector<int> strongest(graph.edge_count());
  std::iota(strongest.begin(), strongest.end(), 0);
  std::stable_sort(strongest.begin(), strongest.end(), [&](int a, int b) {
    return std::abs(intervals[a].mean) > std::abs(intervals[b].mean);
  });
  TextRows rows{{"edge", "mean", "lower", "upper"}};
  for (const int i : strongest) {
    rows.push_back({edge_in_words(graph.edges()[i].u, graph.edges()[i].v, variables),
                    fixed_text(intervals[i].mean, 3), fixed_text(intervals[i].lower, 3),
                    fixed_text(intervals[i].upper, 3)});
  }
  out << "\nPartial correlations with " << rounded_text(100.0 * fit.level)
      << "% credible intervals, from "
      << counted(fit.draws, fit.effective_draws ? "draw" : "exact draw") << " with seed "
      << fit.seed << '\n';
  write_first_rows(out, std::move(rows));
}

}  // namespace

void write_fit_json(std::ostream& out, const ColoredGraph& graph, const Sample& sample,
                    const FittedModel& fit) {
  JsonWriter json(out);
  json.begin_object()
      .member("n", sample.rows)
      .member("variables", sample.variables)
      .member("colors", graph)
      .member("dimension", fitted_dimension(graph))
      .member("exact", !fit.effective_draws)
      .member("log_marginal_likelihood", fit.log_marginal_likelihood)
      .member("precision_mean", dense_matrix(graph, fit.precision_mean))
      .member("mle_least_rows", fit.likelihood.least_rows);
  if (fit.effective_draws) json.member("effective_draws", *fit.effective_draws);
  if (const auto& maximum = fit.likelihood.maximum) {
    json.member("precision_mle", dense_matrix(graph, maximum->precision))
        .member("log_likelihood", maximum->log_likelihood)
        .member("aic", maximum->aic)
        .member("bic", maximum->bic);
  } else {
    for (const char* key : {"precision_mle", "log_likelihood", "aic", "bic"})
      json.member(key, nullptr);
    json.member("mle_reason", fit.likelihood.reason);
  }
  json.key("partial_correlation")
      .begin_object()
      .member("level", fit.level)
      .member("draws", fit.draws)
      .member("mean", interval_matrix(graph, fit, &CredibleInterval::mean))
      .member("lower", interval_matrix(graph, fit, &CredibleInterval::lower))
      .member("upper", interval_matrix(graph, fit, &CredibleInterval::upper))
      .end_object()
      .member("seed", fit.seed)
      .end_object();
}

void write_fit_text(std::ostream& out, const ColoredGraph& graph, const Sample& sample,
                    const FittedModel& fit) {
  out << graph_counts_in_words(graph) << ", fitted to " << counted(sample.rows, "row") << "\n\n";
  TextRows rows{{"parameters", std::to_string(fitted_dimension(graph))}};
  if (const auto& value = fit.log_marginal_likelihood)
    rows.push_back({"log marginal likelihood", fixed_text(*value, 3)});
  if (const auto& least = fit.likelihood.least_rows)
    rows.push_back({"fewest rows for an MLE", std::to_string(*least)});
  if (const auto& maximum = fit.likelihood.maximum) {
    rows.push_back({"log likelihood at the MLE", fixed_text(maximum->log_likelihood, 3)});
    rows.push_back({"AIC", fixed_text(maximum->aic, 3)});
    rows.push_back({"BIC", fixed_text(maximum->bic, 3)});
  }
  write_text_table(out, rows);
  if (fit.effective_draws) {
    write_paragraph(
        out << '\n', "",
        "The graph is not CER, so the posterior is estimated from a Markov chain, worth at least " +
            counted(std::llround(*fit.effective_draws), "independent draw") +
            ". cerise score estimates the marginal likelihood.");
  }
  write_class_estimates(out, graph, sample.variables, fit);
  write_edge_intervals(out, graph, sample.variables, fit);
}

void write_fit_draws(std::ostream& out, const ColoredGraph& graph, const PrecisionLaw& law,
                     const FittedModel& fit) {
  std::vector<Edge> entries = graph.edges();
  for (int v = 0; v < graph.size(); ++v) entries.push_back({v, v, graph.vertex_class(v)});
  std::sort(entries.begin(), entries.end());
  std::vector<std::string> columns{".chain", ".iteration"};
  for (const auto& [u, v, color] : entries) {
    columns.push_back("K[" + std::to_string(u + 1) + "," + std::to_string(v + 1) + "]");
  }
  ValueStream* values = ValueStream::of(out);
  Matrix table(values ? fit.draws : 1, static_cast<int>(columns.size()), 1.0);
  if (!values) write_csv_header(out, columns);
  DrawEngine engine(fit.seed);
  for (int draw = 1; draw <= fit.draws && out; ++draw) {
    const ClassValues precision = law.draw(engine);
    const int row = values ? draw - 1 : 0;
    table(row, 1) = draw;
    int column = 2;
    for (const auto& [u, v, color] : entries) {
      table(row, column++) = u == v ? precision.vertex[color] : precision.edge[color];
    }
    if (values) continue;
    out << "1," << draw;
    for (column = 2; column < table.columns(); ++column) out << ',' << exact_text(table(0, column));
    out << '\n';
  }
  if (values) values->add(Value(std::move(table), std::move(columns)));
}

}  // namespace cerise
