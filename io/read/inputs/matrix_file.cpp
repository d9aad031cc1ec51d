#include "io/read/inputs/matrix_file.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/formats/limits.hpp"
#include "io/read/inputs/json_file.hpp"
#include "io/read/table/table.hpp"
#include "io/read/table/vocabulary.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr std::size_t kMostMarginRows = 8;

// A table's numbers with the names along its top and its side, either of which may be absent.
struct MatrixTable {
  std::vector<std::string> header;
  std::vector<std::string> labels;
  std::vector<std::vector<double>> rows;

  std::vector<std::string> margins;  // the names of the summaries that were taken off
  std::vector<double> deviations;
  bool deviations_by_row = false;

  MatrixTable(Table& table, bool has_margins) {
    const std::vector<std::size_t> fields = table.fields_with(FieldRole::value);
    const std::vector<std::size_t> label_fields = table.fields_with(FieldRole::label);
    require_room_for_variables(fields.size(), table.name(), "use fewer");
    for (const std::size_t field : fields) {
      if (table.has_header()) header.push_back(table.fields()[field].name);
    }
    for (std::size_t count = 1; table.next(); ++count) {
      if (count > fields.size() + (has_margins ? kMostMarginRows : 1)) {
        while (table.next()) ++count;
        refuse_shape(table.name(), count, fields.size());
      }
      if (!label_fields.empty()) labels.push_back(table.cell(label_fields.back()).name());
      std::vector<double>& row = rows.emplace_back();
      row.reserve(fields.size());
      for (const std::size_t field : fields) row.push_back(table.number(field));
    }
    if (has_margins) take_margins();
    if (!rows.empty() && !table.has_header()) take_numbered_header();
    if (!rows.empty() && labels.empty()) drop_numbered_side();
    if (rows.empty() || rows.size() != rows.front().size()) {
      refuse_shape(table.name(), rows.size(), fields.size());
    }
  }

  [[noreturn]] static void refuse_shape(const std::string& source, std::size_t rows,
                                        std::size_t columns) {
    throw InputError(source + " must hold a square matrix, but it has " + counted(rows, "row") +
                     " and " + counted(columns, "column") + " of numbers");
  }

  // A summary's name stands on one side only, where a variable's stands on both.
  void take_margins() {
    const auto is_margin = [](const std::string& name, const std::vector<std::string>& other) {
      return summary_word(name) != SummaryWord::none &&
             std::find(other.begin(), other.end(), name) == other.end();
    };
    for (std::size_t j = header.size(); j-- > 0 && header.size() > rows.size();) {
      if (!is_margin(header[j], labels)) continue;
      const bool scales = names_standard_deviations(header[j]) && deviations.empty();
      for (std::vector<double>& row : rows) {
        if (scales) deviations.push_back(row[j]);
        row.erase(row.begin() + j);
      }
      deviations_by_row = deviations_by_row || scales;
      margins.insert(margins.begin(), header[j]);
      header.erase(header.begin() + j);
    }
    for (std::size_t i = labels.size(); i-- > 0 && rows.size() > rows.front().size();) {
      if (!is_margin(labels[i], header)) continue;
      if (names_standard_deviations(labels[i])) {
        deviations = rows[i];
        deviations_by_row = false;
      }
      margins.insert(margins.begin(), labels[i]);
      labels.erase(labels.begin() + i);
      rows.erase(rows.begin() + i);
    }
  }

  // One row too many, which counts upwards from 0 or 1, is a header.
  void take_numbered_header() {
    const std::vector<double>& top = rows.front();
    if (rows.size() != top.size() + 1 || top.empty() || (top[0] != 0 && top[0] != 1)) return;
    for (std::size_t j = 0; j < top.size(); ++j) {
      if (top[j] != top[0] + static_cast<double>(j)) return;
    }
    for (const double number : top) header.push_back(exact_text(number));
    rows.erase(rows.begin());
    if (!labels.empty()) labels.erase(labels.begin());
  }

  // Likewise one column too many is an index.
  void drop_numbered_side() {
    if (rows.front().size() != rows.size() + 1 || header.empty()) return;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (rows[i][0] != rows[0][0] + static_cast<double>(i)) return;
    }
    if (rows[0][0] != 0 && rows[0][0] != 1) return;
    for (std::vector<double>& row : rows) row.erase(row.begin());
    header.erase(header.begin());
  }
};

// `row_of` is the variable of each row.
void apply_margins(const MatrixTable& content, const std::vector<int>& row_of,
                   NamedMatrix& matrix) {
  if (content.margins.empty()) return;
  Matrix& values = matrix.values;
  bool scales = content.deviations.size() == values.rows();
  for (int v = 0; v < values.rows(); ++v) scales = scales && values(v, v) == 1;
  matrix.omissions.push_back(cited_list(content.margins) +
                             (scales ? ", once the correlations were scaled to covariances" : ""));
  if (!scales) return;
  std::vector<double> deviations(values.rows());
  for (int i = 0; i < values.rows(); ++i) {
    if (!(content.deviations[i] > 0)) {
      throw InputError(matrix.source + ": the standard deviation in place " +
                       std::to_string(i + 1) + " is missing or not positive; correct it");
    }
    deviations[content.deviations_by_row ? row_of[i] : i] = content.deviations[i];
  }
  for (int u = 0; u < values.rows(); ++u) {
    for (int v = 0; v < values.rows(); ++v) values(u, v) *= deviations[u] * deviations[v];
  }
}

NamedMatrix matrix_of_table(Table& table, bool has_margins) {
  MatrixTable content(table, has_margins);
  const int size = static_cast<int>(content.rows.size());
  std::vector<int> row_of(size);
  std::iota(row_of.begin(), row_of.end(), 0);
  // Numbers down the side say nothing of the order, unless they are the header's own names.
  const auto sorted = [](std::vector<std::string> names) {
    std::sort(names.begin(), names.end());
    return names;
  };
  if ((std::all_of(content.labels.begin(), content.labels.end(), all_digits) ||
       are_stand_ins(content.labels)) &&
      sorted(content.labels) != sorted(content.header)) {
    content.labels.clear();
  }
  if (content.header.empty() || (are_stand_ins(content.header) && !content.labels.empty() &&
                                 !VariableIndex(content.header).find(content.labels.front()))) {
    content.header = content.labels;
  }
  require_distinct_names(content.header, table.name());
  if (!content.labels.empty()) {
    row_of = VariableIndex(content.header).match_all(content.labels, table.name() + ", row names");
  }
  NamedMatrix matrix{Matrix(size, size), content.header, table.name(), table.warnings()};
  for (int i = 0; i < size; ++i) {
    std::copy(content.rows[i].begin(), content.rows[i].end(), &matrix.values(row_of[i], 0));
  }
  apply_margins(content, row_of, matrix);
  return matrix;
}

}  // namespace

NamedMatrix read_square_matrix(const std::string& path, const TableFormat& format) {
  return read_square_matrix(open_input(path, format), format);
}

NamedMatrix read_square_matrix(OpenedFile file, const TableFormat& format) {
  if (!file.records) {
    NamedMatrix matrix = matrix_in_json(file);
    require_distinct_names(matrix.names, matrix.source);
    return matrix;
  }
  Table table(std::move(file), format, TableShape::square);
  return matrix_of_table(table, false);
}

NamedMatrix read_covariance_matrix(OpenedFile file, const TableFormat& format) {
  if (!file.records) return read_square_matrix(std::move(file), format);
  Table table(std::move(file), format, TableShape::square);
  return matrix_of_table(table, true);
}

NamedMatrix matched_matrix(NamedMatrix matrix, const VariableIndex& variables) {
  const int size = matrix.values.rows();
  if (matrix.names.empty() && size != variables.size()) {
    throw InputError(matrix.source + " is a matrix for " + counted(size, "variable") +
                     ", but there are " + grouped_text(variables.size()) +
                     "; give it that size, or a header of names");
  }
  if (!matrix.names.empty() && matrix.names != variables.names()) {
    const std::vector<int> to = variables.match_all(matrix.names, matrix.source);
    Matrix values(variables.size(), variables.size());
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < size && to[i] >= 0; ++j) {
        if (to[j] >= 0) values(to[i], to[j]) = matrix.values(i, j);
      }
    }
    matrix.values = std::move(values);
  }
  matrix.names = variables.names();
  return matrix;
}

std::string entry_place(const NamedMatrix& matrix, int row, int column) {
  const auto name = [&](int v) {
    return matrix.names.empty() ? std::to_string(v + 1) : cited(matrix.names[v]);
  };
  return matrix.source + ", row " + name(row) + ", column " + name(column);
}

void make_symmetric(NamedMatrix& matrix, double tolerance) {
  Matrix& values = matrix.values;
  // A gap is filled only from a triangle that is whole while the other is wholly empty.
  bool upper_empty = true;
  bool lower_empty = true;
  for (int i = 0; i < values.rows() && (upper_empty || lower_empty); ++i) {
    for (int j = 0; j < i; ++j) {
      lower_empty = lower_empty && std::isnan(values(i, j));
      upper_empty = upper_empty && std::isnan(values(j, i));
    }
  }
  for (int i = 0; i < values.rows(); ++i) {
    for (int j = i; j >= 0; --j) {
      const double lower = lower_empty ? values(j, i) : values(i, j);
      const double upper = upper_empty ? values(i, j) : values(j, i);
      if (std::isnan(lower) || std::isnan(upper)) {
        throw InputError(
            (std::isnan(lower) ? entry_place(matrix, i, j) : entry_place(matrix, j, i)) +
            ": the value is missing; fill it in");
      }
      if (lower != upper) {
        const double diagonal =
            std::sqrt(std::abs(values(i, i))) * std::sqrt(std::abs(values(j, j)));
        if (std::abs(lower - upper) > tolerance * std::max(diagonal, std::abs(lower))) {
          throw InputError(entry_place(matrix, j, i) + ": the matrix must be symmetric, but " +
                           exact_text(upper) + " here faces " + exact_text(lower));
        }
      }
      values(i, j) = values(j, i) = std::midpoint(lower, upper);
    }
  }
}

Matrix read_symmetric_matrix(const std::string& path, const VariableIndex& variables) {
  NamedMatrix matrix = read_square_matrix(path);
  make_symmetric(matrix, kRoundingTolerance);
  return matched_matrix(std::move(matrix), variables).values;
}

}  // namespace cerise
