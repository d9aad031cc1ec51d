// Small samples of three variables under each design, and exact draws of all their unknowns and
// cells from the prior. The draws share no code with the steps.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "sampler/analysis/estimates/averaging.hpp"
#include "sampler/augment/rows/unknowns.hpp"
#include "sampler/augment/subjects/between.hpp"
#include "sampler/cer/enumeration.hpp"
#include "tests/sampler/augment/small_tables.hpp"

namespace cerise {

struct SmallDesign {
  bool student = false;
  int lags = 0;
  int subjects = 0;
  int groups = 1;  // each has all subjects but one
  bool gaps = false;
  bool adjusted = false;
  std::vector<int> ordinal = {};
  int rows = 7;  // of a series
  int factors = 2;
};

inline Sample sample_of_design(const SmallDesign& given, Random& random) {
  RowDesign design{.student = given.student, .lags = given.lags};
  if (given.subjects > 0) design.subject = "id";
  design.factors = given.factors;
  for (int s = 0; s < given.subjects; ++s) design.subject_names.push_back(std::to_string(s));
  std::vector<Sample> groups;
  for (int g = 0; g < given.groups; ++g) {
    RowLabels labels;
    for (int s = 0; s < std::max(1, given.subjects); ++s) {
      if (given.groups > 1 && given.subjects > 0 && s == g) continue;
      for (int i = 0; i < given.rows; ++i) {
        labels.subjects.push_back(s);
        labels.follows.push_back(i == 0 || (i == 4 && s % 2 == 0) ? 0 : 1);
      }
    }
    const auto rows = static_cast<int>(labels.subjects.size());
    Columns columns = normal_columns(Matrix::identity(3), rows, random);
    for (int i = 0; i < rows; ++i) {
      columns[1][i] = 2 * columns[1][i] + 0.3 * labels.subjects[i];
      if (given.gaps && i % 3 != 2) columns[i % 5 % 3][i] = kGap;
      if (given.gaps && i % 4 == 0) columns[(i % 5 + 1) % 3][i] = kGap;
    }
    Columns covariates(given.adjusted ? 2 : 0, std::vector<double>(rows));
    for (std::vector<double>& covariate : covariates) {
      for (double& value : covariate) value = standard_normal(random);
    }
    Sample& group = groups.emplace_back(sample_keeping(columns, true, covariates, given.ordinal));
    KeptRows kept = *group.kept;
    kept.labels = labels;
    for (int i = 0; i < rows; ++i) kept.numbers.push_back(g * rows + i + 1);
    group.kept = std::make_shared<const KeptRows>(std::move(kept));
    group.design = design;
    group.effective_rows = modelled_rows(group);
    group.group_name = std::to_string(g);
  }
  return groups.size() == 1 ? groups.front() : pooled_sample("g", std::move(groups));
}

class RowsPrior {
 public:
  // The table has no jitter.
  RowsPrior(const RowTable& table, Random& random)
      : table_(table), random_(random), engine_(precision_stream(5)) {
    for (int g = 0; g < table.group_count() && table.has_subjects; ++g) {
      targets_.push_back(between_target(table, g));
    }
    for (const ColoredGraph& graph : graphs_) {
      if (!targets_.empty()) weights_.push_back(std::exp(general_log_prior(targets_[0], graph)));
    }
  }

  // Writes the cells into a copy of the table.
  RowUnknowns draw(const std::vector<Matrix>& precisions, RowTable& seen) {
    RowUnknowns all(table_);
    all.age = 1000;
    all.log_freedom = table_.student ? std::log(1000.0) * random_.uniform() : all.log_freedom;
    if (table_.has_subjects) {
      draw_departures(all.own_arrows, table_.priors.arrow_units);
      draw_departures(all.own_networks, table_.priors.network_units);
      stretch_networks(all.own_networks);
      draw_scales(all.own_scales);
    }
    for (int g = 0; g < table_.group_count(); ++g) draw_group(all, g);
    for (int j = 0; j < table_.series_count(); ++j) {
      draw_series(all, j, precisions[table_.series[j].group], seen.cells);
    }
    if (table_.has_latent_cells()) all.cells = seen.cells;
    for (RowGroup& group : seen.groups) {
      for (std::size_t k = 0; k < table_.ordinal.size(); ++k) see_ranks(seen, group, k);
    }
    return all;
  }

 private:
  double normal() { return standard_normal(random_); }

  static Matrix plain(ConstView matrix) {
    Matrix copy(3, 3);
    for (int i = 0; i < 9; ++i) copy(i / 3, i % 3) = matrix[i / 3][i % 3];
    return copy;
  }

  std::vector<double> normal_row(const Matrix& precision) {
    const Columns columns = normal_columns(precision, 1, random_);
    return {columns[0][0], columns[1][0], columns[2][0]};
  }

  // With 8 degrees of freedom.
  void draw_wishart_of(DenseMatrix& out, const Matrix& scale) {
    const Columns rows = normal_columns(scale, 8, random_);
    for (int i = 0; i < 9; ++i) {
      const std::vector<double>& a = rows[i / 3];
      out[i / 3][i % 3] = std::inner_product(a.begin(), a.end(), rows[i % 3].begin(), 0.0);
    }
  }

  // By series, with this correlation within a subject.
  template <class Draw>
  Columns paired_rows(double correlation, const Draw& draw) {
    Columns shared(8);
    std::ranges::generate(shared, draw);
    Columns rows;
    for (const Series& series : table_.series) {
      std::vector<double>& row = rows.emplace_back(draw());
      for (std::size_t v = 0; v < row.size(); ++v) {
        row[v] = std::sqrt(1 - correlation) * row[v] +
                 std::sqrt(correlation) * shared[series.subject][v];
      }
    }
    return rows;
  }

  void draw_departures(Departures& departures, const DenseMatrix& units) {
    departures.level = -3 + 1.5 * normal();
    departures.concentration = standard_gamma(3, random_) / 0.75;
    departures.pairing = 0.98 * random_.uniform();
    for (int i = 0; i < 3 * units.rows(); ++i) {
      double& log_spread = departures.log_spreads[i / 3][i % 3];
      log_spread = departures.level + normal() / std::sqrt(departures.concentration);
      const Columns values = paired_rows(departures.pairing, [&] { return std::vector{normal()}; });
      for (int j = 0; j < table_.series_count(); ++j) {
        departures.values[j][i / 3][i % 3] =
            units[i / 3][i % 3] * std::exp(log_spread) * values[j][0];
      }
    }
  }

  void stretch_networks(Departures& networks) {
    for (int k = 0; k < table_.priors.factor_directions.columns(); ++k) {
      networks.log_stretches[k] = 0.7 + 0.8 * normal();
      const auto loading = [&](int i) { return table_.priors.factor_directions[i][k]; };
      const auto deviation = [&](int i) {
        return table_.priors.network_units[i / 3][i % 3] *
               std::exp(networks.log_spreads[i / 3][i % 3]);
      };
      for (int j = 0; j < table_.series_count(); ++j) {
        double length = 0.0;
        for (const int i : {1, 2, 3, 5, 6, 7}) {
          length += loading(i) * networks.values[j][i / 3][i % 3] / deviation(i);
        }
        for (int i = 0; i < 9; ++i) {
          networks.values[j][i / 3][i % 3] +=
              std::expm1(networks.log_stretches[k]) * length * loading(i) * deviation(i);
        }
      }
    }
  }

  void draw_scales(OwnScales& scales) {
    Matrix widths(3, 3);
    for (int v = 0; v < 3; ++v)
      widths(v, v) = scales.widths[0][v] = -0.8 * std::log(random_.uniform());
    draw_wishart_of(scales.precision, widths);
    scales.pairing = 0.98 * random_.uniform();
    const Columns logs =
        paired_rows(scales.pairing, [&] { return normal_row(plain(scales.precision)); });
    for (int j = 0; j < table_.series_count(); ++j) std::ranges::copy(logs[j], scales.logs[j]);
  }

  void draw_effects(DenseMatrix& effects) {
    for (int i = 0; i < 3 * effects.rows(); ++i) {
      effects[i / 3][i % 3] = std::sqrt(table_.priors.variances[i % 3]) * normal();
    }
  }

  void draw_group(RowUnknowns& all, int g) {
    GroupUnknowns& own = all.groups[g];
    draw_effects(own.coefficients);
    draw_effects(own.between_coefficients);
    for (int lag = 0; lag < table_.lags; ++lag) {
      const double shares[] = {random_.uniform(), random_.uniform()};
      for (int i = 0; i < 9; ++i) {
        const int a = 3 * lag + i / 3;
        if (!random_.chance(shares[i / 3 == i % 3 ? 1 : 0])) continue;
        own.arrows[a][i % 3] = table_.priors.arrow_widths[a][i % 3] * normal();
      }
    }
    if (table_.lags > 0) {
      Matrix scale = plain(table_.priors.first_rows);
      for (int i = 0; i < 9; ++i) scale.data()[i] *= 8;
      draw_wishart_of(own.first_precision, scale);
    }
    const RowGroup& group = table_.groups[g];
    if (!table_.has_subjects) {
      for (int v = 0; v < 3; ++v) {
        all.means[g][v] = std::sqrt(table_.priors.variances[v]) * normal() - table_.offsets[g][v];
      }
      return;
    }
    const double total = std::accumulate(weights_.begin(), weights_.end(), 0.0);
    const ColoredGraph& graph = graphs_[random_.weighted(weights_, total)];
    const Matrix between =
        dense_matrix(graph, posterior_law(graph, targets_[g].model()).draw(engine_));
    for (int i = 0; i < 9; ++i) own.between_precision[i / 3][i % 3] = between(i / 3, i % 3);
    for (int j = group.first_series; j < group.end_series; ++j) {
      const std::vector<double> row = normal_row(between);
      for (int v = 0; v < 3; ++v) {
        all.means[j][v] = row[v] - table_.offsets[j][v];
        for (int k = 0; k < group.between.count(); ++k) {
          all.means[j][v] +=
              group.between.columns[k][j - group.first_series] * own.between_coefficients[k][v];
        }
      }
    }
  }

  // Solves (I + departures) x = row by Cramer's rule, and gives x the subject's scales.
  static std::vector<double> in_own_terms(const RowUnknowns& all, int j,
                                          const std::vector<double>& row) {
    const auto determinant = [&](int replaced) {
      const auto at = [&](int u, int v) {
        return v == replaced ? row[u] : (u == v ? 1 : 0) + all.own_networks.values[j][u][v];
      };
      double sum = 0.0;
      for (int v = 0; v < 3; ++v) {
        sum += at(0, v) *
               (at(1, (v + 1) % 3) * at(2, (v + 2) % 3) - at(1, (v + 2) % 3) * at(2, (v + 1) % 3));
      }
      return sum;
    };
    std::vector<double> own(3);
    for (int v = 0; v < 3; ++v)
      own[v] = std::exp(all.own_scales.logs[j][v]) * determinant(v) / determinant(-1);
    return own;
  }

  std::vector<double> draw_innovation(RowUnknowns& all, int j, int t, const Matrix& precision) {
    std::vector<double> row = normal_row(precision);
    if (table_.has_subjects) row = in_own_terms(all, j, row);
    if (!table_.student) return row;
    const double shape = std::exp(all.log_freedom) / 2;
    all.weights[t] =
        standard_gamma(shape + 1, random_) * std::pow(random_.uniform(), 1 / shape) / shape;
    for (double& value : row) value /= std::sqrt(all.weights[t]);
    return row;
  }

  void draw_series(RowUnknowns& all, int j, const Matrix& precision, DenseMatrix& cells) {
    const Series& series = table_.series[j];
    const RowGroup& group = table_.groups[series.group];
    const GroupUnknowns& own = all.groups[series.group];
    Columns rows;
    for (int t = series.begin; t < series.end; ++t) {
      const bool is_first = table_.is_first[t] != 0;
      std::vector<double> y =
          is_first ? normal_row(plain(own.first_precision)) : draw_innovation(all, j, t, precision);
      for (int v = 0; v < 3; ++v) {
        for (int a = 0; a < table_.predictors() && !is_first; ++a) {
          const double departure = table_.has_subjects ? all.own_arrows.values[j][a][v] : 0.0;
          y[v] += rows[rows.size() - 1 - a / 3][a % 3] * (own.arrows[a][v] + departure);
        }
        cells[t][v] = y[v] + all.means[j][v];
        for (int k = 0; k < group.within.count(); ++k) {
          cells[t][v] += group.within.columns[k][t - group.begin] * own.coefficients[k][v];
        }
      }
      rows.push_back(std::move(y));
    }
  }

  void see_ranks(const RowTable& seen, RowGroup& group, std::size_t k) const {
    std::vector<double> column(group.end - group.begin, kGap);
    for (const int i : group.levels[k].rows)
      column[i] = seen.cells[group.begin + i][table_.ordinal[k]];
    keep_ranks_alone(column, table_.ordinal[k]);
    group.levels[k] = Levels(column);
  }

  const RowTable& table_;
  Random& random_;
  DrawEngine engine_;
  std::vector<ColoredGraph> graphs_ = all_graphs(3, Space::uncolored);
  std::vector<Target> targets_;
  std::vector<double> weights_;  // of those graphs, between subjects
};

}  // namespace cerise
