#include "io/read/inputs/basis_file.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "cerise/error.hpp"
#include "io/read/formats/record_source.hpp"
#include "io/read/inputs/variable_index.hpp"
#include "io/text/escape.hpp"
#include "io/text/nearest.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

class BasisJson {
 public:
  using Value = nlohmann::json;

  explicit BasisJson(const OpenedFile& file) : source_(file.name) {
    try {
      if (!file.records) root_ = Value::parse(file.notation, nullptr, true, true);
    } catch (const Value::exception& error) {
      const std::string_view what = error.what();
      refuse("it is not valid JSON: " + terminal_text(what.substr(what.find(']') + 2, 200)));
    }
    if (!root_.is_object()) refuse(R"(it must be a JSON object with "block_sizes" and "basis")");
    const std::vector<std::string> known{"basis", "block_sizes", "variables", "format_version"};
    for (const auto& [key, value] : root_.items()) {
      if (std::find(known.begin(), known.end(), key) != known.end()) continue;
      refuse(cited(key) + " is not a key of a basis" + did_you_mean(key, known));
    }
    if (root_.contains("format_version") && root_["format_version"] != 1 &&
        root_["format_version"] != Value::array({1})) {
      refuse(R"("format_version" must be 1; a later cerise may read this file)");
    }
  }

  NamedBasis space() const {
    NamedBasis space;
    for (const Value& size : list("block_sizes")) {
      if (!size.is_number() || size < 1 || size > kMostVariables || size != size.get<int>()) {
        refuse(R"("block_sizes" must hold positive whole numbers)");
      }
      space.basis.block_sizes.push_back(size.get<int>());
    }
    for (const Value& rows : list("basis")) {
      space.basis.matrices.push_back(matrix(rows, space.basis.matrices.size() + 1));
    }
    const int size = space.basis.matrices.front().rows();
    space.named = root_.contains("variables");
    space.variables = space.named ? names(size) : default_names(size);
    return space;
  }

 private:
  [[noreturn]] void refuse(const std::string& problem) const {
    throw InputError(source_ + ": " + problem);
  }

  const Value& list(const std::string& key) const {
    const auto found = root_.find(key);
    // A single number stands for an array of one, as R writes it.
    if (found == root_.end() || found->empty() || found->is_object()) {
      refuse("it needs a non-empty array \"" + key + "\"");
    }
    return *found;
  }

  Matrix matrix(const Value& rows, std::size_t number) const {
    const auto is_full_row = [&](const Value& row) {
      return row.is_array() && row.size() == rows.size() &&
             std::all_of(row.begin(), row.end(), [](const Value& x) { return x.is_number(); });
    };
    if (!rows.is_array() || !std::all_of(rows.begin(), rows.end(), is_full_row)) {
      refuse("matrix " + std::to_string(number) + " must be a square array of rows of numbers");
    }
    const int size = static_cast<int>(rows.size());
    Matrix values(size, size);
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < size; ++j) values(i, j) = rows[i][j].get<double>();
    }
    return values;
  }

  std::vector<std::string> names(int size) const {
    std::vector<std::string> variables;
    for (const Value& name : list("variables")) {
      if (!name.is_string()) refuse(R"("variables" must hold names in quotes)");
      variables.push_back(name.get<std::string>());
    }
    const std::set<std::string> distinct(variables.begin(), variables.end());
    if (distinct.size() != variables.size() || static_cast<int>(variables.size()) != size) {
      refuse(R"("variables" must hold )" + std::to_string(size) + " different names");
    }
    return variables;
  }

  std::string source_;
  Value root_;
};

}  // namespace

NamedBasis read_basis(const std::string& path) {
  return BasisJson(open_input(path, TableFormat::without_options())).space();
}

}  // namespace cerise
