#include "io/read/checks/category_checks.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "io/read/checks/far_values.hpp"
#include "io/read/formats/number_text.hpp"
#include "io/read/table/level_names.hpp"
#include "io/read/table/vocabulary.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

// The coefficients of latent values are sampled, and many of them take up the dependence of a few
// rows.
constexpr int kRowsForEachOrdinalTerm = 10;
constexpr std::size_t kLeastLevelsOfDates = 13;

// The covariates that have levels, and the groups as one more.
std::vector<Covariate> factors_of(const Sample& sample) {
  std::vector<Covariate> factors = sample.adjustment.covariates;
  std::erase_if(factors, [](const Covariate& covariate) { return covariate.levels.empty(); });
  if (!sample.groups.empty()) factors.push_back({sample.by, {}});
  for (const Sample& group : sample.groups) factors.back().levels.push_back(group.group_name);
  return factors;
}

void warn_of_like_names(const std::vector<std::string>& names, const std::string& option,
                        const std::string& what, std::vector<std::string>& warnings) {
  std::map<std::string, const std::string*> seen;
  std::vector<std::string> pairs;
  for (const std::string& name : names) {
    const auto [first, is_new] = seen.emplace(caseless_text(name), &name);
    if (!is_new) pairs.push_back(cited(*first->second) + " and " + cited(name));
  }
  if (pairs.empty()) return;
  warnings.push_back(option + ": " + listed(pairs, ", ", 4) + " are taken as two " + what +
                     "; if they are one, spell them alike");
}

// 25/05/2021 and 5.25.21, whose order of day and month is anybody's guess, and 25-May-21.
bool looks_like_date(const std::string& level) {
  const std::vector<std::string_view> parts = parts_between(level, "/.- ");
  return parts.size() >= 3 && all_digits(parts[0]) && parts[0].size() <= 2 &&
         all_digits(parts[2]) && parts[2].size() % 2 == 0;
}

// Nines beyond the other levels by more than their range, or -7 to -9 below levels from 0 on.
std::vector<std::string> codes_among(const std::vector<std::string>& levels) {
  std::set<double> ordinary;
  std::vector<double> suspects;
  for (const std::string& level : levels) {
    const std::optional<double> value = read_number(level, '.');
    if (!value) continue;
    if (looks_like_nines(*value) || *value == -7 || *value == -8 || *value == -9) {
      suspects.push_back(*value);
    } else {
      ordinary.insert(*value);
    }
  }
  std::vector<std::string> codes;
  for (const double value : suspects) {
    const double least = ordinary.empty() ? 0 : *ordinary.begin();
    const double most = ordinary.empty() ? 0 : *ordinary.rbegin();
    const bool far =
        (value < 0 && least >= 0) || std::max(least - value, value - most) > most - least;
    if (far && suspects.size() < levels.size()) codes.push_back(exact_text(value));
  }
  return codes;
}

}  // namespace

void warn_of_levels(const Sample& sample, std::vector<std::string>& warnings) {
  const std::vector<Covariate> factors = factors_of(sample);
  const Covariate* largest = nullptr;
  for (const Covariate& factor : factors) {
    if (factor.name == sample.by) {
      warn_of_like_names(factor.levels, "--by", "groups", warnings);
      continue;
    }
    warn_of_like_names(factor.levels, "--adjust-for", "levels of " + cited(factor.name), warnings);
    if (largest == nullptr || factor.terms() > largest->terms()) largest = &factor;
    if (factor.levels.size() < kLeastLevelsOfDates ||
        !std::ranges::all_of(factor.levels, looks_like_date))
      continue;
    warnings.push_back("--adjust-for: each date in " + cited(factor.name) +
                       " is a level of its own, " + grouped_text(factor.levels.size()) +
                       " in all; for a trend, write them like 2024-03-01");
  }
  warn_of_like_names(sample.design.subject_names, "--subject", "subjects", warnings);
  int terms = 0;
  for (const Sample& part : sample.parts()) terms += part.adjustment.rank;
  if (!sample.has_ordinal() || terms < kRowsForEachOrdinalTerm ||
      std::int64_t{terms} * kRowsForEachOrdinalTerm <= sample.rows)
    return;
  const bool levels = largest != nullptr && largest->terms() >= kRowsForEachOrdinalTerm;
  warnings.push_back(
      "--adjust-for: " +
      (levels ? counted(largest->levels.size(), "level") + " of " + cited(largest->name)
              : counted(terms, "coefficient")) +
      " in " + counted(sample.rows, "row") + " are too many for --ordinal, and make false edges; " +
      (levels ? "give that column to --subject instead, or join levels" : "adjust for fewer"));
}

void warn_of_numbered_levels(const std::string& name, const ColumnProfile& profile,
                             std::vector<std::string>& warnings) {
  const int values = profile.distinct_values();
  if (!profile.whole() || values <= 2) return;
  // Numbers of levels run from 0 or 1 without a gap, and each has several rows.
  const double span = profile.greatest() - profile.least() + 1;
  const auto is_dense = [](const SmallestValues& side) {
    return side[side.size() - 1].value - side[0].value == side.size() - 1;
  };
  const bool numbers_levels = (profile.least() == 0 || profile.least() == 1) &&
                              is_dense(profile.lowest()) && is_dense(profile.highest()) &&
                              3 * span <= static_cast<double>(profile.count()) &&
                              !names_a_day(name) && !names_a_time(name);
  if (values >= SmallestValues::kKept && !numbers_levels && !names_a_category(name)) return;
  warnings.push_back(
      "the covariate " + cited(name) + " has " +
      (values < 2 * SmallestValues::kKept ? std::to_string(values) + " whole values"
                                          : "whole values from " + exact_text(profile.least()) +
                                                " to " + exact_text(profile.greatest())) +
      ", and is taken as a number; if they stand for categories, give --adjust-for " +
      cited("factor(" + name + ")") + ", and if not, " + cited("number(" + name + ")"));
}

void warn_of_coded_categories(const Sample& sample, const ColumnChoice& choice,
                              const std::vector<std::size_t>& numeric,
                              const std::vector<ColumnProfile>& profiles,
                              std::vector<std::string>& warnings) {
  // By code and label, the columns that have it.
  std::map<std::pair<std::string, std::string>, std::vector<std::string>> found;
  for (const std::size_t j : numeric) {
    for (const auto& [value, label] : choice.labels[j].names) {
      if (means_no_answer(label) && profiles[j].has_extreme(value))
        found[{exact_text(value), label}].push_back(choice.names[j]);
    }
  }
  for (const auto& [name, levels] : factors_of(sample)) {
    const ValueLabels& labels =
        choice.labels[std::ranges::find(choice.names, name) - choice.names.begin()];
    for (const auto& [value, label] : labels.names) {
      if (means_no_answer(label) && find_level(levels, exact_text(value)))
        found[{exact_text(value), label}].push_back(name);
    }
    for (const std::string& code : codes_among(levels)) {
      if (!labels.names.contains(read_number(code, '.').value_or(0)))
        found[{code, ""}].push_back(name);
    }
  }
  if (found.empty()) return;
  std::vector<std::string> findings;
  std::vector<std::string> codes;
  bool labelled = false;
  for (const auto& [key, columns] : found) {
    const auto& [code, label] = key;
    findings.push_back(code +
                       (label.empty() ? " lies far outside the other categories of "
                                      : " is labelled " + cited(label) + " in ") +
                       cited_list(columns));
    if (codes.empty() || codes.back() != code) codes.push_back(code);
    labelled = labelled || !label.empty();
  }
  warnings.push_back(
      listed(findings, "; ", 4) +
      ". That is analysed as data; if it stands for a missing value, give --missing-codes " +
      listed(codes, ",", codes.size()) +
      (labelled ? " (or the label, which spares other columns)" : "") +
      ", and if not, --missing-codes none");
}

}  // namespace cerise
