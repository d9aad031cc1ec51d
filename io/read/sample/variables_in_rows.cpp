// A table that has a row for each variable, as tables of genes do.
#include <algorithm>
#include <map>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/checks/matrix_watch.hpp"
#include "io/read/formats/limits.hpp"
#include "io/read/sample/data_layouts.hpp"
#include "io/read/sample/sample_builder.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// A table whose rows are variables, which has to be held whole.
struct VariableRows {
  std::vector<Field> variables;
  std::vector<Observation> rows;
  // By variable and observation. These matter only if both are chosen.
  std::map<std::pair<std::size_t, std::size_t>, std::string> errors;

  VariableRows(Table& table, const std::vector<std::size_t>& columns, MatrixWatch& watch) {
    std::vector<std::size_t> labels = table.fields_with(FieldRole::label);
    // Descriptions after the numbers name the variables only where nothing before them does.
    if (!labels.empty() && !columns.empty() && labels.front() < columns.front()) {
      std::erase_if(labels, [&](std::size_t field) { return field > columns.front(); });
    }
    const auto row_bytes = static_cast<double>(sizeof(double) * columns.size() + 200);
    for (std::size_t checked = 16; table.next();) {
      if (rows.size() == checked) {
        require_memory(row_bytes * static_cast<double>(checked) / 2, "transposing " + table.name(),
                       "save it with the variables in columns");
        checked += checked / 2;
      }
      watch.add();
      variables.push_back({name_in(table, labels)});
      read_values(table, columns);
    }
    if (rows.empty()) throw InputError(table.name() + " has a header but no rows of data");
    named = !labels.empty();
  }

  // R's own row numbers may stand before the names, and a gene may have a number but no symbol.
  static std::string name_in(const Table& table, const std::vector<std::size_t>& labels) {
    std::string number;
    for (const std::size_t field : labels) {
      std::string name = table.cell(field).name();
      if (!name.empty() && !all_digits(name)) return name;
      const bool identifies = number.empty() || !names_an_annotation(table.fields()[field].name);
      if (!name.empty() && identifies) number = std::move(name);
    }
    return number;
  }

  void read_values(Table& table, const std::vector<std::size_t>& columns) {
    constexpr int most_errors = 8;  // in one row; more columns than that are seldom left out
    Observation& row = rows.emplace_back(Observation{table.line(), {}, {}});
    row.values.assign(columns.size(), 0.0);
    row.blank.assign(columns.size(), false);
    for (std::size_t i = 0, failures = 0; i < columns.size(); ++i) {
      try {
        row.values[i] = table.number(columns[i]);
        row.blank[i] = table.cell(columns[i]).text.empty();
      } catch (const InputError& error) {
        const bool last = ++failures == most_errors;
        errors[{rows.size() - 1, last ? columns.size() : i}] = error.what();
        if (last) break;
      }
    }
  }

  bool named = false;
};

// Under --transpose, --exclude also takes the names of the file's columns. Takes those out of the
// options, and returns for each field whether it is left out.
std::vector<bool> take_excluded_fields(const Table& table, const std::vector<Field>& variables,
                                       DataOptions& options) {
  std::vector<bool> excluded(table.fields().size());
  std::vector<std::string> rest;
  for (const std::string& list : options.exclude) {
    const std::vector<std::size_t> whole = fields_named(variables, list);
    for (const std::string_view part : parts_between(list, whole.empty() ? "," : "")) {
      const std::string item(part);
      const std::vector<std::size_t> fields = fields_named(table.fields(), item);
      if (fields.empty() || !fields_named(variables, item).empty()) {
        rest.push_back(item);
      } else {
        for (const std::size_t field : fields) excluded[field] = true;
      }
    }
  }
  options.exclude = std::move(rest);
  return excluded;
}

}  // namespace

RawData read_variables_in_rows(OpenedFile file, DataOptions options) {
  Table table(std::move(file), options.format, TableShape::transposed);
  const std::vector<std::size_t> columns = table.fields_with(FieldRole::value);
  MatrixWatch watch(table);
  const VariableRows all(table, columns, watch);
  const std::vector<bool> excluded = take_excluded_fields(table, all.variables, options);
  const ColumnChoice choice = choose_columns(all.variables, options, table.name(), table.name());
  for (const std::size_t variable : choice.fields) {
    for (auto error = all.errors.lower_bound({variable, 0});
         error != all.errors.end() && error->first.first == variable; ++error) {
      const std::size_t i = error->first.second;
      if (i == columns.size() || !excluded[columns[i]]) throw InputError(error->second);
    }
  }
  SampleBuilder builder(
      options, choice,
      {table.name(),
       [&](std::int64_t field) { return table.name() + ", " + table.column_in_words(field); },
       [&](std::int64_t field, std::size_t column) {
         return table.place(all.rows[choice.fields[column]].line, field);
       },
       true});
  std::vector<std::size_t> used;
  std::vector<std::string> unused;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const std::string& name = table.fields()[columns[i]].name;
    if (excluded[columns[i]]) {
      unused.push_back(name);
      continue;
    }
    used.push_back(columns[i]);
    Observation observation{static_cast<std::int64_t>(columns[i]), {}, {}};
    observation.word = summary_word(name);
    observation.label = name;
    observation.number = static_cast<std::int64_t>(i) + 1;
    for (const std::size_t variable : choice.fields) {
      observation.values.push_back(all.rows[variable].values[i]);
      observation.blank.push_back(all.rows[variable].blank[i]);
    }
    builder.add(observation);
  }
  RawData raw = raw_data_of(table, all.named, used);
  std::vector<std::string> totals;
  for (std::size_t v = 0; v < choice.variables(); ++v) {
    const bool total = summary_word(choice.names[v]) == SummaryWord::plain && !choice.asked_for[v];
    if (total) totals.push_back(choice.names[v]);
  }
  if (!totals.empty()) {
    raw.data.report.warnings.push_back(
        table.name() + ": " + cited_list(totals) + " is analysed " +
        "as a variable; if it summarizes the others, give --exclude");
  }
  // One column of row names is what names the variables; several are worth a word.
  std::erase_if(raw.omissions, [](const std::string& what) { return what.starts_with("the row"); });
  const std::vector<std::size_t> labels = table.fields_with(FieldRole::label);
  for (std::size_t i = 0; labels.size() > 1 && i < labels.size(); ++i) {
    raw.omissions.push_back("the names or descriptions in " + table.column_in_words(labels[i]));
  }
  if (!unused.empty()) {
    raw.omissions.push_back(counted(unused.size(), "observation") + " (" + cited_list(unused) +
                            ")");
  }
  finish_sample(builder, watch, raw);
  return raw;
}

}  // namespace cerise
