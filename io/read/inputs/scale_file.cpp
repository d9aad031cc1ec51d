#include "io/read/inputs/scale_file.hpp"

#include <cmath>
#include <filesystem>
#include <utility>

#include "cerise/error.hpp"
#include "core/algebra/auto_scale.hpp"
#include "io/read/checks/dependence.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/read/formats/record_source.hpp"
#include "io/read/inputs/matrix_file.hpp"
#include "io/text/escape.hpp"
#include "io/text/nearest.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

bool is_scale_keyword(const std::string& choice) {
  return is_one_of(ascii_lowercase(choice), {"auto", "variances", "mean-variance"});
}

Scale scale_of_matrix(Matrix matrix, const VariableIndex& variables, const std::string& source) {
  const std::string problem = source + ": the scale matrix is not positive definite: ";
  bool diagonal = true;
  std::vector<double> entries(matrix.rows());
  for (int v = 0; v < matrix.rows(); ++v) {
    entries[v] = matrix(v, v);
    if (entries[v] <= 0) {
      throw InputError(problem + "its diagonal has " + exact_text(entries[v]) + " for " +
                       cited(variables.names()[v]));
    }
    for (int u = 0; u < v; ++u) diagonal = diagonal && matrix(v, u) == 0;
  }
  if (diagonal) return Scale(std::move(entries));
  const auto found = find_dependences(matrix, 1e-13, 1, matrix.rows());
  if (!found.empty()) {
    throw InputError(problem + "its rows up to " + cited(variables.names()[found[0].variable]) +
                     " are singular or indefinite; enlarge the diagonal");
  }
  return Scale(matrix);
}

Scale scale_of_number_or_file(const std::string& choice, const VariableIndex& variables) {
  if (!scale_names_file(choice)) {
    const double value = read_number(choice, '.').value_or(0);
    if (value <= 0 || std::isinf(value) || choice.find(',') != std::string::npos) {
      throw InputError("--scale " + cited(choice) +
                       " must be a positive number, with a decimal point if any");
    }
    return Scale(std::vector<double>(variables.size(), value));
  }
  std::error_code error;
  if (choice != "-" && !is_inline_json(choice) && !std::filesystem::exists(choice, error)) {
    const std::string word = std::filesystem::path(choice).filename().string();
    throw InputError("--scale takes auto, variances, mean-variance, a number or a file, and " +
                     ("there is no file " + terminal_text(choice)) +
                     did_you_mean(word, {"auto", "variances", "mean-variance"}));
  }
  return scale_of_matrix(read_symmetric_matrix(choice, variables), variables, input_name(choice));
}

}  // namespace

bool scale_names_file(const std::string& choice) {
  const CellKind kind = cell_kind(choice);
  return !is_scale_keyword(choice) && kind != CellKind::number && kind != CellKind::infinite;
}

bool is_auto_scale(const std::string& choice) { return ascii_lowercase(choice) == "auto"; }

Scale read_scale(const std::string& choice, const Sample& sample, double delta,
                 const VariableIndex& variables) {
  if (!is_scale_keyword(choice)) return scale_of_number_or_file(choice, variables);
  if (is_auto_scale(choice)) return auto_scale(sample, delta);
  return ascii_lowercase(choice) == "variances" ? variances_scale(sample)
                                                : mean_variance_scale(sample);
}

Scale read_scale(const std::string& choice, const VariableIndex& variables) {
  if (is_scale_keyword(choice)) {
    throw InputError("--scale " + choice + " needs data; give a number or a file");
  }
  const bool named = variables.names() != default_names(variables.size());
  return scale_of_number_or_file(choice,
                                 named ? variables : VariableIndex(variables.names(), {}, false));
}

std::string swamping_warning(const Sample& sample, const Wishart& prior) {
  const std::vector<SwampedVariable> swamped = swamped_variables(sample, prior);
  if (swamped.empty()) return "";
  std::vector<std::string> names;
  names.reserve(swamped.size());
  for (const SwampedVariable& one : swamped) names.push_back(sample.variables[one.variable]);
  const double share = swamped.front().added_share;
  return "the scale matrix D swamps the residual variance of " + cited_list(names) + ": it adds " +
         (names.size() > 1 ? "up to " : "") +
         (share < 2 ? fixed_text(100 * share, 0) + "% to" : rounded_text(share, 3) + " times") +
         " what the other variables leave unexplained. That acts like noise in the data and "
         "distorts the edges, so consider --scale auto";
}

}  // namespace cerise
