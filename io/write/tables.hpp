// Aligned tables and wrapped paragraphs for a terminal, and matrices as CSV.
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "cerise/matrix.hpp"

namespace cerise {

using TextRows = std::vector<std::vector<std::string>>;

// `alignment` has an 'l' or an 'r' for each column; columns beyond it align right. Cells pass
// through terminal_text().
void write_text_table(std::ostream& out, const TextRows& rows, std::string_view alignment = "l",
                      int indent = 2);

// A square matrix with names on both sides, to four significant digits.
void write_text_matrix(std::ostream& out, const Matrix& matrix,
                       const std::vector<std::string>& variables, int indent = 2);

// `lead`, then the text broken at blanks into lines of 100 columns that align after the lead.
void write_paragraph(std::ostream& out, std::string_view lead, std::string_view text);

// One line of names.
void write_csv_header(std::ostream& out, const std::vector<std::string>& names);

// A square matrix with a header and row names, as R's read.csv(row.names = 1) takes it.
void write_csv_matrix(std::ostream& out, const Matrix& matrix,
                      const std::vector<std::string>& variables);

}  // namespace cerise
