// app/python/cerise/_parameters.py, from the settings of a run.
#include <algorithm>
#include <set>
#include <string>

#include "app/cli/manual/manual.hpp"

namespace cerise {
namespace {

constexpr std::size_t kLongestLiteral = 50;  // so that a line has 100 columns at most

std::string python_type(const SettingDefinition& setting) {
  std::string choices;
  for (const std::string& choice : setting.choices) {
    choices.append(choices.empty() ? "\"" : ", \"").append(choice) += '"';
  }
  switch (setting.type) {
    case SettingType::flag:
    case SettingType::truth:
      return "bool";
    case SettingType::count:
      return "Count";
    case SettingType::number:
      return "float";
    case SettingType::choice:
      return choices.size() <= kLongestLiteral ? "Literal[" + choices + "]" : "str";
    case SettingType::text:
      return setting.repeats ? "Items" : "str | int";
    case SettingType::list:
      return "Items";
    case SettingType::path:
      return "Path";
    default:
      return "Input";
  }
}

}  // namespace

void write_python_parameters(std::ostream& out) {
  // The arguments of fit(), another name for --missing drop, and how a file is laid out.
  const std::set<std::string> left_out{
      "data",     "covariance", "observations", "drop-missing", "transpose", "separator", "decimal",
      "encoding", "header",     "row-names",    "skip",         "sheet",     "seed"};
  std::vector<std::pair<std::string, std::string>> parameters;
  for (const SettingGroup& group : setting_groups("run")) {
    for (const SettingDefinition& setting : group.settings) {
      if (left_out.contains(setting.name)) continue;
      std::string name = setting.name;
      std::replace(name.begin(), name.end(), '-', '_');
      parameters.emplace_back(name, python_type(setting));
    }
  }
  parameters.insert(parameters.end(), {{"assume_centered", "bool"},
                                       {"n_jobs", "int"},
                                       {"random_state", "Seed"},
                                       {"progress", "bool"},
                                       {"verbose", "bool"}});
  out << R"("""The options of a run as parameters. Generated: cmake --build build --target update_docs"""

from typing import Literal

from cerise._types import Count, Input, Items, Path, Seed


class RunParameters:
    """None leaves a parameter to the library's default."""

    def __init__(
        self,
        *,
)";
  for (const auto& [name, type] : parameters) {
    out << "        " << name << ": " << type << " | None = None,\n";
  }
  out << "    ) -> None:\n";
  for (const auto& [name, type] : parameters) {
    out << "        self." << name << " = " << name << '\n';
  }
}

}  // namespace cerise
