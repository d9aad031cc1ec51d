#include "io/read/sample/column_choice.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <unordered_map>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/formats/limits.hpp"
#include "io/read/inputs/variable_index.hpp"
#include "io/read/sample/column_finder.hpp"
#include "io/read/sample/design_rules.hpp"
#include "io/read/table/field_words.hpp"
#include "io/system/text_services.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

std::map<std::size_t, CovariateKind> pick_covariates(const ColumnFinder& finder,
                                                     const std::vector<std::string>& lists) {
  std::map<std::size_t, CovariateKind> kinds;
  for (const std::string& list : lists) {
    for (std::string_view item : parts_between(list, finder.has(list) ? "" : ",")) {
      CovariateKind kind = CovariateKind::unstated;
      const std::string_view word = item.substr(0, item.find('('));
      if (item.ends_with(')') && is_one_of(word, {"factor", "number"}) &&
          !finder.has(std::string(item))) {
        kind = word == "factor" ? CovariateKind::factor : CovariateKind::number;
        item = item.substr(word.size() + 1, item.size() - word.size() - 2);
      }
      const std::vector<PickedField> picked = finder.pick({std::string(item)}, "--adjust-for");
      if (picked.empty()) throw InputError("--adjust-for: name a column in the brackets");
      for (const PickedField& one : picked) kinds[one.field] = kind;
    }
  }
  return kinds;
}

struct OtherColumn {
  std::size_t field;
  CovariateKind kind;
  ColumnUse use;
};

// A time may be a covariate too, for a trend, and so may the clusters or the weights.
void refuse_second_use(const std::vector<OtherColumn>& others, const std::string& name) {
  const OtherColumn& last = others.back();
  for (const OtherColumn& other : others) {
    if (other.field != last.field || &other == &last) continue;
    const std::string option = option_of(last.use);
    if (other.use != ColumnUse::covariate) {
      throw InputError(option + ": " + cited(name) + " is the column of " + option_of(other.use) +
                       " already; give it to one of them");
    }
    if (last.use != ColumnUse::groups && last.use != ColumnUse::subject) continue;
    throw InputError(option + ": each " + (last.use == ColumnUse::groups ? "group" : "subject") +
                     " has means of its own, so leave " + cited(name) + " out of --adjust-for");
  }
}

std::vector<OtherColumn> pick_other_columns(const ColumnFinder& finder,
                                            const DataOptions& options) {
  std::vector<OtherColumn> others;
  for (const auto& [field, kind] : pick_covariates(finder, options.adjust_for)) {
    others.push_back({field, kind, ColumnUse::covariate});
  }
  const auto add = [&](ColumnUse use, const std::string& name) {
    if (name.empty()) return;
    const bool names =
        use == ColumnUse::subject || use == ColumnUse::cluster || use == ColumnUse::groups;
    const std::vector<PickedField> picked = finder.pick({name}, option_of(use));
    if (picked.size() != 1) {
      throw InputError(option_of(use) + (" takes one column, and " + cited(name)) + " names " +
                       grouped_text(picked.size()) +
                       (names ? "; to cross several, join them into one" : "; choose one"));
    }
    others.push_back(
        {picked.front().field, names ? CovariateKind::factor : CovariateKind::number, use});
    refuse_second_use(others, name);
  };
  for (const auto& [use, name] : kDesignColumns) add(use, options.design.*name);
  add(ColumnUse::groups, options.by);
  return others;
}

// Two words are a rating where --ordinal names their column, and yes and no under any --ordinal.
// Its positions count the variables, so they cannot make one.
std::vector<bool> admit_rated_words(std::vector<Field>& fields, const DataOptions& options) {
  std::vector<bool> rated(fields.size());
  if (options.ordinal.empty()) return rated;
  const ColumnFinder finder(fields, "");
  std::vector<bool> named(fields.size(), std::ranges::count(options.ordinal, "all") > 0);
  for (const std::string& list : options.ordinal) {
    for (const std::string_view item : parts_between(list, finder.has(list) ? "" : ",")) {
      if (item.find_first_not_of("0123456789-:") == std::string_view::npos) continue;
      std::vector<PickedField> picked;
      finder.pick_item(std::string(item), picked);
      for (const PickedField& one : picked) named[one.field] = true;
    }
  }
  for (std::size_t field = 0; field < fields.size(); ++field) {
    Field& one = fields[field];
    rated[field] =
        !one.name.empty() && (holds_yes_and_no(one) || (named[field] && !one.two_words.empty()));
    if (rated[field]) one.role = FieldRole::value;
  }
  return rated;
}

void warn_of_words(const std::vector<Field>& fields, const std::vector<std::string>& passed_over,
                   const std::string& source, ColumnChoice& choice) {
  if (!passed_over.empty()) {
    choice.warnings.push_back(source + ": taken for row names, though they hold only yes and no: " +
                              cited_list(passed_over) +
                              "; analyse them with --ordinal, or leave them out with --exclude");
  }
  std::vector<std::string> guesses;
  for (std::size_t j = 0; j < choice.fields.size(); ++j) {
    const std::vector<std::string>& words = choice.two_words[j];
    if (words.empty() || has_known_order(words)) continue;
    guesses.push_back(cited(words[0]) + " below " + cited(words[1]) + " in " +
                      cited(fields[choice.fields[j]].name));
  }
  if (guesses.empty()) return;
  choice.warnings.push_back(source + ": two words count as a rating, with " +
                            listed(guesses, ", ", 6) +
                            "; the other order would turn the signs, and 0 and 1 would settle it");
}

// Returns which fields had no name though others have one.
std::vector<bool> name_unnamed_fields(std::vector<Field>& fields) {
  const bool any_named = std::any_of(fields.begin(), fields.end(),
                                     [](const Field& field) { return !field.name.empty(); });
  std::vector<bool> overlooked(fields.size());
  for (std::size_t field = 0, count = 0; field < fields.size(); ++field) {
    if (fields[field].role != FieldRole::value) continue;
    ++count;
    if (!fields[field].name.empty()) continue;
    fields[field].name.append("x").append(std::to_string(count));
    overlooked[field] = any_named;
  }
  return overlooked;
}

void refuse_equal_names(const ColumnChoice& choice, const std::string& source, bool in_rows) {
  std::unordered_map<std::string_view, std::size_t> seen;
  for (std::size_t i = 0; i < choice.names.size(); ++i) {
    const auto [first, is_new] = seen.emplace(choice.names[i], choice.fields[i]);
    if (is_new || first->second == choice.fields[i]) continue;
    throw InputError(source + (in_rows ? ": rows " : ": columns ") +
                     std::to_string(first->second + 1) + " and " +
                     std::to_string(choice.fields[i] + 1) + " have the duplicate name " +
                     cited(choice.names[i]) + "; rename one, or give --exclude " +
                     std::to_string(choice.fields[i] + 1));
  }
}

}  // namespace

const char* option_of(ColumnUse use) {
  constexpr std::array options{"--adjust-for", "--subject", "--cluster", "--day",
                               "--time",       "--weights", "--by"};
  return options.at(static_cast<std::size_t>(use));
}

std::optional<std::size_t> ColumnChoice::column_for(ColumnUse use) const {
  const auto found = std::ranges::find(uses, use);
  if (found == uses.end()) return std::nullopt;
  return variables() + static_cast<std::size_t>(found - uses.begin());
}

std::vector<std::size_t> fields_named(const std::vector<Field>& fields, const std::string& item) {
  const std::string folded = folded_name(item);
  std::vector<std::size_t> found;
  for (std::size_t field = 0; field < fields.size(); ++field) {
    const std::string& name = fields[field].name;
    if (!name.empty() && (folded_name(name) == folded || matches_wildcards(item, name))) {
      found.push_back(field);
    }
  }
  return found;
}

ColumnChoice choose_columns(std::vector<Field> fields, const DataOptions& options,
                            const std::string& source, const std::string& place_of_names) {
  const std::vector<bool> rated = admit_rated_words(fields, options);
  const std::vector<bool> overlooked = name_unnamed_fields(fields);
  std::vector<PickedField> picked;
  std::vector<bool> closed(fields.size());
  std::vector<OtherColumn> others;
  if (options.names_columns()) {
    const ColumnFinder finder(fields, source);
    others = pick_other_columns(finder, options);
    for (const OtherColumn& other : others) closed[other.field] = true;
    picked = finder.pick(options.columns, "--columns");
    for (const PickedField& one : finder.pick(options.exclude, "--exclude"))
      closed[one.field] = true;
  }
  for (std::size_t field = 0; options.columns.empty() && field < fields.size(); ++field) {
    picked.push_back({field, false});
  }

  ColumnChoice choice;
  std::vector<bool> chosen(fields.size());
  std::vector<std::string> answers;
  for (const auto& [field, alone] : picked) {
    if (closed[field] || chosen[field]) continue;
    if (fields[field].role != FieldRole::value) {
      if (holds_yes_and_no(fields[field])) answers.push_back(fields[field].name);
      if (!alone) continue;
      throw InputError(
          "--columns: column " + std::to_string(field + 1) + " of " + source +
          (!fields[field].two_words.empty()
               ? " holds two words; to analyse it, name it in --ordinal"
           : fields[field].content == FieldContent::dates
               ? " holds dates; give it to --adjust-for, --day or --time"
               : " is empty or holds row names; if it is a variable, give --row-names false"));
    }
    chosen[field] = true;
    choice.fields.push_back(field);
    choice.names.push_back(fields[field].name);
    choice.asked_for.push_back(alone);
    choice.labels.push_back(fields[field].labels);
    choice.two_words.push_back(rated[field] ? fields[field].two_words : std::vector<std::string>());
    if (overlooked[field] && choice.warnings.empty()) {
      choice.warnings.push_back(source + ": column " + std::to_string(field + 1) +
                                " has no name, and is called " + fields[field].name);
    }
  }
  for (std::size_t field = 0; field < fields.size(); ++field) {
    if (!chosen[field] && fields[field].role == FieldRole::value &&
        std::ranges::count(others, field, &OtherColumn::field) == 0) {
      choice.left_out.push_back(fields[field].name);
    }
  }
  if (choice.fields.empty()) {
    throw InputError(source + " has no column of numbers" +
                     (choice.left_out.empty() && others.empty()
                          ? ""
                          : " that --columns, --exclude and --adjust-for leave"));
  }
  warn_of_words(fields, answers, source, choice);
  require_room_for_variables(choice.fields.size(), source,
                             "choose fewer with --columns, or use --transpose if rows and columns "
                             "are the other way round");
  for (const auto& [field, kind, use] : others) {
    if (fields[field].name.empty()) {
      throw InputError(option_of(use) + std::string(": column ") + std::to_string(field + 1) +
                       " of " + source + " has no name; give it one");
    }
    choice.fields.push_back(field);
    choice.names.push_back(fields[field].name);
    choice.asked_for.push_back(true);
    choice.labels.push_back(fields[field].labels);
    choice.two_words.emplace_back();
    const bool names =
        fields[field].content == FieldContent::words || fields[field].labels.categories;
    choice.covariates.push_back(kind == CovariateKind::unstated && names ? CovariateKind::factor
                                                                         : kind);
    choice.uses.push_back(use);
  }
  refuse_equal_names(choice, place_of_names, options.transpose);
  return choice;
}

std::vector<int> pick_variables(const std::vector<std::string>& lists,
                                const std::vector<std::string>& variables, const char* option) {
  std::vector<Field> fields(variables.size());
  for (std::size_t v = 0; v < variables.size(); ++v) fields[v].name = variables[v];
  std::vector<int> picked;
  for (const PickedField& one : ColumnFinder(fields, "the analysed table").pick(lists, option)) {
    const int v = static_cast<int>(one.field);
    if (std::find(picked.begin(), picked.end(), v) == picked.end()) picked.push_back(v);
  }
  return picked;
}

}  // namespace cerise
