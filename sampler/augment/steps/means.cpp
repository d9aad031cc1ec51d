#include "sampler/augment/steps/means.hpp"

#include <algorithm>

#include "sampler/augment/laws/normal_laws.hpp"
#include "sampler/augment/subjects/between.hpp"
#include "sampler/augment/subjects/subject_priors.hpp"

namespace cerise {
namespace {

// The log density b'x - x'Qx / 2 of a row of unknowns.
struct NormalForm {
  explicit NormalForm(int size) : precision(size, size), linear(1, size) {}

  // Independent normal entries about 0, where x is their change from `now`.
  void start_with(const std::vector<double>& variances, const double* now) {
    set_zero(precision);
    for (int v = 0; v < precision.rows(); ++v) {
      precision[v][v] = 1.0 / variances[v];
      linear[0][v] = -now[v] / variances[v];
    }
  }

  // Rows of this total weight and weighted sum, whose mean is x. The sum has padding or not.
  void add_rows(double weight, const double* sum, ConstView of_a_row) {
    add_multiple(precision, weight, of_a_row);
    for (int v = 0; v < of_a_row.rows; ++v) {
      add_multiple(linear[0], sum[v], of_a_row[v], of_a_row.rows);
    }
  }

  DenseMatrix precision, linear;
};

// What the rows of the open series say of the coefficients of one term.
void add_term_rows(NormalForm& form, const RowTable& table, const Series& series,
                   const std::vector<double>& term, const Innovations& innovations,
                   const RowUnknowns& unknowns) {
  const int size = table.size;
  const int depth = table.lags + 1;
  const int start = table.groups[series.group].begin;
  DenseMatrix sums(depth + 1, size);  // by lag, and last of the first rows
  std::vector<double> squares(static_cast<std::size_t>(depth) * depth);
  double first_squares = 0.0;
  for (int t = series.begin; t < series.end; ++t) {
    const double* values = term.data() + (t - start);
    if (table.is_first[t] != 0) {
      add_multiple(sums[depth], table.worth_of(t) * *values, innovations.all()[t], size);
      first_squares += table.worth_of(t) * *values * *values;
      continue;
    }
    for (int a = 0; a < depth; ++a) {
      const double weighted = table.worth_of(t) * unknowns.weight_of(t) * values[-a];
      add_multiple(sums[a], weighted, innovations.all()[t], size);
      for (int b = 0; b < depth; ++b) squares[a * depth + b] += weighted * values[-b];
    }
  }
  for (int a = 0; a < depth; ++a) {
    for (int u = 0; u < size; ++u) {
      form.linear[0][u] += dot_of_rows(innovations.pulls()[a * size + u], sums[a], size);
      for (int b = 0; b < depth; ++b) {
        add_multiple(form.precision[u], squares[a * depth + b],
                     innovations.curvatures()[a * size + u] + b * size, size);
      }
    }
  }
  if (table.lags == 0) return;
  form.add_rows(first_squares, sums[depth], unknowns.groups[series.group].first_precision);
}

void move_term_rows(ConstView change, const RowTable& table, int j, const std::vector<double>& term,
                    const SeriesLaws& laws, Innovations& innovations) {
  const int size = table.size;
  const Series& series = table.series[j];
  const int start = table.groups[series.group].begin;
  DenseMatrix later(table.lags, size);
  for (int lag = 0; lag < table.lags; ++lag) {
    set_product(later.view().row(lag), change, laws.arrows[j].part(lag * size, size));
  }
  for (int t = series.begin; t < series.end; ++t) {
    add_multiple(innovations[t], -term[t - start], change[0], size);
    for (int lag = 0; lag < table.lags && table.is_first[t] == 0; ++lag) {
      add_multiple(innovations[t], term[t - start - lag - 1], later[lag], size);
    }
  }
}

}  // namespace

// The mean m takes m F off each innovation, where F is the identity less the sum of the arrows.
void redraw_means(const RowTable& table, const Moments& moments, const SeriesLaws& laws,
                  RowUnknowns& unknowns, Random& random) {
  if (!table.centered) return;
  const int size = table.size;
  const int last = size + table.predictors();
  NormalForm form(size);
  DenseMatrix filter(size, size);
  DenseMatrix transposed = filter;
  DenseMatrix pulls = filter;
  DenseMatrix row(1, size);
  for (int j = 0; j < table.series_count(); ++j) {
    const GroupUnknowns& group = unknowns.groups[table.series[j].group];
    form.start_with(table.priors.variances, table.offsets[j]);
    if (table.has_subjects) {
      write_expected_mean(row[0], table, unknowns, j);
      add_multiple(row[0], -1.0, table.offsets[j], size);
      set_copy(form.precision, group.between_precision);
      set_product(form.linear, row, group.between_precision);
    }
    const double* plain = moments.sums[j][last];
    if (table.lags == 0) {
      form.add_rows(plain[last], plain, laws.precisions[j]);
    } else {
      set_identity(filter);
      for (int a = 0; a < table.predictors(); a += size) {
        add_multiple(filter, -1.0, laws.arrows[j].part(a, size));
      }
      std::copy_n(plain, size, row[0]);
      subtract_product(row, {plain + size, 0, 1, table.predictors()}, laws.arrows[j]);
      set_transpose(transposed, filter);
      set_product(pulls, laws.precisions[j], transposed);
      multiply_by(pulls, -1.0);
      subtract_product(form.linear, row, pulls);
      multiply_by(pulls, plain[last]);
      subtract_product(form.precision, filter, pulls);
      const double* first = moments.first_sums[j][size];
      form.add_rows(first[size], first, group.first_precision);
    }
    draw_normal(form.precision, form.linear[0], random);
    set_copy(unknowns.means.view().row(j), form.linear);
  }
}

void redraw_coefficients(const RowTable& table, const SeriesLaws& laws, Innovations& innovations,
                         RowUnknowns& unknowns, Random& random) {
  NormalForm form(table.size);
  for (int g = 0; g < table.group_count(); ++g) {
    const RowGroup& group = table.groups[g];
    for (int k = 0; k < group.within.count(); ++k) {
      const std::vector<double>& term = group.within.columns[k];
      double* coefficients = unknowns.groups[g].coefficients[k];
      form.start_with(table.priors.variances, coefficients);
      for (int j = group.first_series; j < group.end_series; ++j) {
        if (k == 0 || group.series_count() > 1) innovations.open(j, laws);
        add_term_rows(form, table, table.series[j], term, innovations, unknowns);
      }
      draw_normal(form.precision, form.linear[0], random);
      add_multiple(coefficients, 1.0, form.linear[0], table.size);
      for (int j = group.first_series; j < group.end_series; ++j) {
        move_term_rows(form.linear, table, j, term, laws, innovations);
      }
    }
  }
}

void redraw_first_rows(const RowTable& table, const Moments& moments, RowUnknowns& unknowns,
                       Random& random) {
  const int size = table.size;
  for (int g = 0; g < table.group_count(); ++g) {
    double freedom = wishart_freedom(size);
    DenseMatrix scatter = table.priors.first_rows;
    multiply_by(scatter, freedom);
    for (int j = table.groups[g].first_series; j < table.groups[g].end_series; ++j) {
      const ConstView sums = moments.first_sums[j];
      const double* means = unknowns.means[j];
      freedom += sums[size][size];
      for (int u = 0; u < size; ++u) {
        for (int v = u; v < size; ++v)
          scatter[u][v] += centered_moment(sums, u, v, means[u], means[v]);
      }
    }
    draw_wishart(unknowns.groups[g].first_precision, freedom, scatter, random);
  }
}

}  // namespace cerise
