#include "io/read/inputs/group_file.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "cerise/error.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/read/inputs/graph_description.hpp"
#include "io/read/inputs/name_rows.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

class GroupAssignment {
 public:
  explicit GroupAssignment(const VariableIndex& variables)
      : variables_(variables), groups_(variables.size(), -1) {}

  // An empty label leaves the variable alone.
  void put(const Mention& name, const std::string& label, const std::string& place) {
    const int v = mentioned_variable(name, variables_, place);
    if (v == VariableIndex::kLeftOut || label.empty() || label == "NA") return;
    const int group = group_labelled(label, place);
    if (groups_[v] >= 0 && groups_[v] != group) {
      throw InputError(place + ": " + cited(name.text) + " is in two groups; keep it in one");
    }
    groups_[v] = group;
  }

  bool has_label(const std::string& label) const { return labels_.contains(label); }

  // Numbered by first appearance among the variables, so that the order of the file is no matter.
  std::vector<int> labels() const {
    std::map<int, int> numbers;
    std::vector<int> result(groups_.size());
    for (int v = 0; v < variables_.size(); ++v) {
      result[v] =
          numbers.emplace(groups_[v] < 0 ? -1 - v : groups_[v], numbers.size()).first->second;
    }
    return result;
  }

 private:
  // Labels that nearly agree are more likely a slip than two groups.
  int group_labelled(const std::string& label, const std::string& place) {
    std::string key = folded_name(label);
    if (key.ends_with('.')) key.pop_back();
    if (const auto number = whole_number(label)) key = exact_text(*number);
    const std::string& first = spellings_.emplace(key, label).first->second;
    if (first != label && label.size() + first.size() > 2) {
      throw InputError(place + ": the group " + cited(label) + " is nearly " + cited(first) +
                       "; spell them alike, or more differently");
    }
    return labels_.emplace(label, labels_.size()).first->second;
  }

  const VariableIndex& variables_;
  std::vector<int> groups_;
  std::map<std::string, int> labels_;
  std::map<std::string, std::string> spellings_;
};

// Whether a row lists a group's members, and not a variable with the label of its group.
bool rows_list_members(const NameRows& table, const VariableIndex& variables) {
  bool second_names = false;
  bool repeats = false;
  bool pairs = true;
  std::set<std::string> seen;
  for (const NameRow& row : table.rows) {
    const std::string second = row.cell(table.first_field + 1);
    second_names = second_names || variables.find(second).has_value();
    pairs = pairs && row.cells.size() == table.first_field + 2;
    repeats = repeats || second == row.cell(table.first_field) || !seen.insert(second).second;
  }
  // A group may be labelled by one of its members; the labels then repeat.
  return second_names && !(pairs && repeats);
}

// The variables as a header, above one row of labels.
bool has_labels_below_names(const NameRows& table, const VariableIndex& variables) {
  if (table.rows.size() != 2) return false;
  const auto known = [&](const std::string& cell) { return variables.find(cell).has_value(); };
  const std::vector<std::string>& names = table.rows[0].cells;
  const std::vector<std::string>& labels = table.rows[1].cells;
  return std::count_if(names.begin(), names.end(), known) == variables.size() &&
         std::none_of(labels.begin(), labels.end(), known) && labels.size() <= names.size();
}

void assign_by_label(const NameRows& table, GroupAssignment& groups) {
  const std::size_t name = table.first_field;
  const bool label_follows =
      name == 0 || std::any_of(table.rows.begin(), table.rows.end(),
                               [&](auto& row) { return row.cells.size() > name + 1; });
  const std::size_t label = label_follows ? name + 1 : name - 1;
  for (const NameRow& row : table.rows) groups.put({row.cell(name)}, row.cell(label), row.place);
  // What has a group's label is no header, but a misspelled variable.
  for (const NameRow& row : table.above) {
    if (groups.has_label(row.cell(label))) groups.put({row.cell(name)}, row.cell(label), row.place);
  }
}

void assign_by_table(RecordSource& source, const VariableIndex& variables,
                     GroupAssignment& groups) {
  const NameRows table(source, variables);
  if (table.rows.empty()) {
    throw InputError(source.name() + " names none of the variables " +
                     cited_list(variables.names()) + "; give a variable and its group in each row");
  }
  if (has_labels_below_names(table, variables)) {
    const NameRow& names = table.rows[0];
    for (std::size_t field = 0; field < names.cells.size(); ++field) {
      if (field == 0 && !variables.find(names.cells[0])) continue;  // above the row's name
      groups.put({names.cells[field]}, table.rows[1].cell(field), names.place);
    }
  } else if (rows_list_members(table, variables)) {
    for (const NameRow& row : table.rows) {
      for (std::size_t field = table.first_field; field < row.cells.size(); ++field) {
        if (!row.cells[field].empty()) groups.put({row.cells[field]}, row.place, row.place);
      }
    }
  } else {
    assign_by_label(table, groups);
  }
}

}  // namespace

std::vector<int> read_groups(const std::string& path, const VariableIndex& variables) {
  const OpenedFile file = open_input(path, TableFormat::without_options());
  GroupAssignment groups(variables);
  if (file.records) {
    assign_by_table(*file.records, variables, groups);
    return groups.labels();
  }
  int label = 0;
  for (const auto& members : groups_in_json(file)) {
    for (const Mention& member : members) groups.put(member, std::to_string(label), file.name);
    ++label;
  }
  return groups.labels();
}

}  // namespace cerise
