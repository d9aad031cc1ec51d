// The exports that have a row for each draw.
#include <algorithm>
#include <cmath>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "io/text/json_writer.hpp"
#include "io/write/results/export_rows.hpp"
#include "io/write/results/exports.hpp"
#include "sampler/analysis/convergence/trace_columns.hpp"
#include "sampler/analysis/estimates/averaging.hpp"

namespace cerise {
namespace {

JsonWriter begin_draw_line(std::ostream& out, int chain_number, const Draw& draw) {
  require_writable(out);
  JsonWriter json(out, JsonWriter::Layout::compact);
  json.begin_object().member("chain", chain_number).member("iteration", draw.iteration);
  return json;
}

template <class Visit>
void for_each_precision_draw(const ChainSet& chains, const Model& model, std::uint64_t seed,
                             std::uint64_t per_chain, Visit visit) {
  DrawEngine engine = precision_stream(seed);
  const std::uint64_t total = chains.draw_count();
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    std::uint64_t index = 0;
    chains.replay(chain, [&](const Draw& draw) {
      if (even_share(index++, std::min(per_chain, total), total) == 0) return;
      visit(chains.chain_number(chain), draw,
            dense_matrix(draw.model.graph, precision_of(draw, model, engine)));
    });
  }
}

// With diagonal 1.
Matrix partial_correlations_in(const Matrix& precision, const GroupLayout& layout, int group) {
  Matrix partial = Matrix::identity(layout.variables());
  for (int u = 0; u < layout.variables(); ++u) {
    for (int v = 0; v < u; ++v) {
      const int a = layout.place(group, u);
      const int b = layout.place(group, v);
      if (precision(a, b) == 0) continue;
      partial(u, v) = partial(v, u) =
          -precision(a, b) / (std::sqrt(precision(a, a)) * std::sqrt(precision(b, b)));
    }
  }
  return partial;
}

// As R's posterior names the entries of an array.
std::vector<std::string> partial_correlation_columns(const Sample& sample) {
  std::vector<std::string> columns{".chain", ".iteration"};
  for (const Sample& part : sample.parts()) {
    const std::string end = sample.groups.empty() ? "]" : "," + part.group_name + "]";
    for (int u = 0; u < sample.size(); ++u) {
      for (int v = u + 1; v < sample.size(); ++v) {
        columns.push_back("partial_correlation[" + sample.variables[u] + "," + sample.variables[v] +
                          end);
      }
    }
  }
  return columns;
}

}  // namespace

void write_trace(std::ostream& out, const ChainSet& chains, RowFormat format, bool has_tails) {
  std::vector<std::string> columns{".chain", ".iteration"};
  columns.insert(columns.end(), kTraceColumns.begin(), kTraceColumns.end());
  if (has_tails) columns.emplace_back("degrees_of_freedom");
  ExportRows rows(out, std::move(columns), format);
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    chains.replay(chain, [&](const Draw& draw) {
      rows.count(chains.chain_number(chain)).count(draw.iteration);
      for (const double value : trace_row(draw.model)) rows.number(value);
      if (has_tails) rows.number(draw.rows.freedom);
    });
  }
}

void write_sampled_graphs(std::ostream& out, const ChainSet& chains) {
  for (int chain = 0; chain < chains.chain_count(); ++chain) {
    chains.replay(chain, [&](const Draw& draw) {
      begin_draw_line(out, chains.chain_number(chain), draw).model_members(draw.model).end_object();
    });
  }
}

void write_precision_draws(std::ostream& out, const ChainSet& chains, const Model& model,
                           std::uint64_t seed, std::uint64_t per_chain, RowFormat format) {
  if (format == RowFormat::json_lines) {
    for_each_precision_draw(
        chains, model, seed, per_chain, [&](int chain, const Draw& draw, const Matrix& precision) {
          begin_draw_line(out, chain, draw).member("precision", precision).end_object();
        });
    return;
  }
  std::vector<std::string> columns{".chain", ".iteration"};
  columns.reserve(2 + static_cast<std::size_t>(model.size()) * (model.size() + 1) / 2);
  for (int u = 1; u <= model.size(); ++u) {
    for (int v = u; v <= model.size(); ++v) {
      columns.push_back("K[" + std::to_string(u) + "," + std::to_string(v) + "]");
    }
  }
  ExportRows rows(out, std::move(columns), format);
  for_each_precision_draw(chains, model, seed, per_chain,
                          [&](int chain, const Draw& draw, const Matrix& precision) {
                            rows.count(chain).count(draw.iteration);
                            for (int u = 0; u < model.size(); ++u) {
                              for (int v = u; v < model.size(); ++v) rows.number(precision(u, v));
                            }
                          });
}

void write_partial_correlation_draws(std::ostream& out, const ChainSet& chains,
                                     const Sample& sample, const Model& model, std::uint64_t seed,
                                     std::uint64_t per_chain, RowFormat format) {
  const GroupLayout layout(sample.size(), static_cast<int>(sample.parts().size()));
  if (format == RowFormat::json_lines) {
    const auto write = [&](int chain, const Draw& draw, const Matrix& precision) {
      for (int group = 0; group < layout.groups(); ++group) {
        JsonWriter json = begin_draw_line(out, chain, draw);
        if (!sample.groups.empty()) json.member("group", sample.groups[group].group_name);
        json.member("partial_correlation", partial_correlations_in(precision, layout, group));
        json.end_object();
      }
    };
    return for_each_precision_draw(chains, model, seed, per_chain, write);
  }
  ExportRows rows(out, partial_correlation_columns(sample), format);
  const auto write = [&](int chain, const Draw& draw, const Matrix& precision) {
    rows.count(chain).count(draw.iteration);
    for (int group = 0; group < layout.groups(); ++group) {
      const Matrix partial = partial_correlations_in(precision, layout, group);
      for (int u = 0; u < sample.size(); ++u) {
        for (int v = u + 1; v < sample.size(); ++v) rows.number(partial(u, v));
      }
    }
  };
  for_each_precision_draw(chains, model, seed, per_chain, write);
}

}  // namespace cerise
