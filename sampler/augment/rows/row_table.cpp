#include "sampler/augment/rows/row_table.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cerise/error.hpp"
#include "core/data/orthonormal_terms.hpp"
#include "sampler/augment/cells/latent_table.hpp"
#include "sampler/augment/rows/row_priors.hpp"

namespace cerise {
namespace {

// A design column with less of its length within subjects, or between them, has none there.
constexpr double least_share_of_term = 1e-6;

std::vector<char> first_rows_of(const Sample& part) {
  std::vector<char> first(part.rows);
  int run = 0;
  for (std::size_t i = 0; i < first.size() && part.design.lags > 0; ++i) {
    run = i > 0 && part.kept->labels.follows[i] != 0 ? run + 1 : 0;
    first[i] = run < part.design.lags ? 1 : 0;
  }
  return first;
}

// `length` is about that of each column before any of it was taken off.
MeanTerms mean_terms_of(const Columns& columns, double length) {
  OrthonormalTerms basis;
  for (std::size_t k = 0; k < columns.size(); ++k) {
    std::vector<double> recipe(columns.size());
    recipe[k] = 1.0;
    basis.add(columns[k], std::move(recipe), least_share_of_term * length);
  }
  const double root = columns.empty() ? 0.0 : std::sqrt(static_cast<double>(columns[0].size()));
  MeanTerms terms{std::move(basis.columns), std::move(basis.recipes)};
  for (Columns* all : {&terms.columns, &terms.recipes}) {
    for (std::vector<double>& column : *all) {
      for (double& value : column) value *= root;
    }
  }
  return terms;
}

void add_series(RowTable& table, const Sample& part, RowGroup& group) {
  const std::vector<int>& subjects = part.kept->labels.subjects;
  group.first_series = table.series_count();
  for (int i = 0; i < part.rows; ++i) {
    if (i == 0 || (table.has_subjects && subjects[i] != subjects[i - 1])) {
      table.series.push_back({.begin = group.begin + i,
                              .group = table.group_count() - 1,
                              .subject = table.has_subjects ? subjects[i] : 0});
    }
    table.series.back().end = group.begin + i + 1;
  }
  group.end_series = table.series_count();
}

void add_worths(RowTable& table, const Sample& part, RowGroup& group) {
  const int modelled = modelled_rows(part);
  group.worth = part.design.is_discounted() && part.effective_rows > 0.0 && needs_row_table(part)
                    ? part.effective_rows
                    : modelled;
  if (part.design.is_discounted()) {
    std::vector<double> weights = part.kept->labels.weights;
    if (weights.empty()) weights.assign(part.rows, 1.0);
    double sum = 0.0;
    for (int i = 0; i < part.rows; ++i)
      sum += table.is_first[group.begin + i] != 0 ? 0 : weights[i];
    for (const double weight : weights) table.worths.push_back(weight / sum * group.worth);
  }
  for (int j = group.first_series; j < group.end_series; ++j) {
    Series& series = table.series[j];
    for (int t = series.begin; t < series.end; ++t) {
      series.worth += table.is_first[t] != 0 ? 0.0 : table.worth_of(t);
    }
  }
}

void add_cells(RowTable& table, const Sample& part, const RowGroup& group) {
  for (int v = 0; v < table.size; ++v) {
    const std::vector<double> column = prepared_column(part, v);
    const std::vector<double>& given = part.kept->variables[v];
    const bool keeps_zero = !table.centered || std::ranges::binary_search(table.ordinal, v);
    for (int j = group.first_series; j < group.end_series; ++j) {
      const int begin = table.series[j].begin - group.begin;
      const int end = table.series[j].end - group.begin;
      const auto seen = std::count_if(given.begin() + begin, given.begin() + end,
                                      [](double x) { return !std::isnan(x); });
      const double mean = std::accumulate(column.begin() + begin, column.begin() + end, 0.0) /
                          std::max(1.0, static_cast<double>(seen));
      table.observed_means[j][v] = table.centered ? mean : 0.0;
      table.offsets[j][v] = keeps_zero ? 0.0 : mean;
      for (int i = begin; i < end; ++i) {
        const double value = std::isnan(given[i]) ? table.observed_means[j][v] : column[i];
        table.cells[group.begin + i][v] = value - table.offsets[j][v];
      }
    }
  }
}

void add_gaps(RowTable& table, const Sample& part, const RowGroup& group) {
  for (int j = group.first_series; j < group.end_series; ++j) {
    for (int t = table.series[j].begin; t < table.series[j].end; ++t) {
      std::vector<int> variables;
      for (int v = 0; v < table.size; ++v) {
        if (std::isnan(part.kept->variables[v][t - group.begin])) variables.push_back(v);
      }
      if (!variables.empty()) table.gaps.push_back({t, j, std::move(variables)});
    }
  }
}

// A covariate may act in one way within subjects, and in another between them.
void add_terms(RowTable& table, RowGroup& group, Columns design) {
  if (table.centered) design.erase(design.begin());
  if (table.has_subjects) {
    const double rows = group.end - group.begin;
    Columns means{std::vector<double>(group.series_count(), 1.0)};
    for (std::vector<double>& column : design) {
      std::vector<double>& own = group.subject_designs.emplace_back();
      for (int j = group.first_series; j < group.end_series; ++j) {
        const auto begin = column.begin() + (table.series[j].begin - group.begin);
        const auto end = column.begin() + (table.series[j].end - group.begin);
        own.push_back(std::accumulate(begin, end, 0.0) / static_cast<double>(end - begin));
        std::for_each(begin, end, [&](double& value) { value -= own.back(); });
      }
      means.push_back(own);
    }
    group.between = mean_terms_of(means, std::sqrt(group.series_count() / rows));
  }
  group.within = mean_terms_of(design, 1.0);
}

void pair_series(std::vector<Series>& series, std::size_t subjects) {
  std::vector<std::vector<int>> of_subject(subjects);
  for (int j = 0; j < std::ssize(series); ++j) of_subject[series[j].subject].push_back(j);
  for (int j = 0; j < std::ssize(series); ++j) {
    series[j].siblings = of_subject[series[j].subject];
    std::erase(series[j].siblings, j);
  }
}

void require_modelled_rows(const Sample& part) {
  if (modelled_rows(part) >= 2) return;
  throw InputError("too few rows" +
                   (part.group_name.empty() ? "" : " of the group '" + part.group_name + "'") +
                   " have " + std::to_string(part.design.lags) +
                   " rows right before them; use fewer lags, and check that times go in steps of "
                   "one");
}

}  // namespace

int modelled_rows(const Sample& part) {
  return static_cast<int>(std::ranges::count(first_rows_of(part), 0));
}

RowTable::RowTable(const Sample& sample)
    : size(sample.size()),
      lags(sample.design.lags),
      student(sample.design.student),
      centered(sample.centered),
      has_subjects(sample.design.has_subjects()),
      ordinal(sample.kept->ordinal),
      cells(static_cast<int>(sample.rows), size) {
  for (const Sample& part : sample.parts()) {
    require_modelled_rows(part);
    const auto begin = static_cast<int>(is_first.size());
    const std::vector<char> first = first_rows_of(part);
    is_first.insert(is_first.end(), first.begin(), first.end());
    RowGroup& group = groups.emplace_back(RowGroup{begin, static_cast<int>(is_first.size())});
    add_series(*this, part, group);
    add_worths(*this, part, group);
    add_gaps(*this, part, group);
    for (const int v : ordinal) group.levels.emplace_back(part.kept->variables[v]);
  }
  offsets = observed_means = DenseMatrix(series_count(), size);
  for (int g = 0; g < group_count(); ++g) {
    const Sample& part = sample.parts()[g];
    add_cells(*this, part, groups[g]);
    add_terms(*this, groups[g],
              design_columns(part.adjustment, part.kept->covariates, centered, part.rows));
  }
  if (has_subjects) pair_series(series, sample.design.subject_names.size());
  priors = row_priors(*this, sample);
}

bool RowTable::has_terms() const {
  return std::ranges::any_of(groups,
                             [](const RowGroup& group) { return group.within.count() > 0; });
}

}  // namespace cerise
