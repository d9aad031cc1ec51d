#include "io/write/results/sensitivity_output.hpp"

#include <algorithm>
#include <array>
#include <ostream>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "io/write/results/evidence_output.hpp"
#include "io/write/results/posterior_output.hpp"

namespace cerise {
namespace {

struct ComparedFamily {
  VariantMatrix matrix;
  const char* key;          // of the JSON
  const char* probability;  // likewise
  const char* noun;
  const char* link;  // between the two names
};

constexpr std::array<ComparedFamily, 3> kComparedFamilies{{
    {&PriorVariant::edges, "edges", "edge_probability", "edge", " -- "},
    {&PriorVariant::same_class, "same_class", "same_class_probability", "variable tie", " = "},
    {&PriorVariant::differences, "differences", "difference_probability", "difference", " ~ "},
}};

std::vector<ComparedFamily> families_of(const Sensitivity& sensitivity) {
  std::vector<ComparedFamily> families(kComparedFamilies.begin(), kComparedFamilies.end());
  std::erase_if(families, [&](const ComparedFamily& family) {
    return (sensitivity.variants.front().*family.matrix).empty();
  });
  return families;
}

}  // namespace

std::vector<std::string> sensitivity_in_words(const Sensitivity& sensitivity) {
  const PriorVariant& own = sensitivity.variants.front();
  std::vector<std::string> sentences;
  for (const ComparedFamily& family : families_of(sensitivity)) {
    const std::vector<Pair> unsteady = sensitivity.unsteady(family.matrix);
    const std::size_t likely = sensitivity.shift(own, family.matrix).likely;
    const std::size_t lost = std::ranges::count_if(
        unsteady, [&](Pair pair) { return (own.*family.matrix)(pair.first, pair.second) > 0.5; });
    sentences.push_back("Of the run's " + counted(likely, family.noun) +
                        " with a probability above 0.5, " + grouped_text(likely - lost) +
                        " stayed so under all priors, and " + grouped_text(unsteady.size() - lost) +
                        " more rose above it under some.");
  }
  std::vector<std::string> rough;
  for (const PriorVariant& variant : sensitivity.variants) {
    if (!variant.converged) rough.push_back(variant.label);
  }
  if (!rough.empty()) {
    sentences.push_back("Not converged, so that some changes are only noise: " +
                        listed(rough, "; ", rough.size()) + ".");
  }
  return sentences;
}

TextRows variant_table(const Sensitivity& sensitivity) {
  const bool ties = !sensitivity.variants.front().same_class.empty();
  TextRows rows{{""}};
  for (const ComparedFamily& family : families_of(sensitivity)) {
    rows[0].push_back(std::string(family.noun) + "s");
  }
  if (ties) rows[0].emplace_back("edge ties");
  const bool groups = !sensitivity.variants.front().differences.empty();
  if (groups) rows[0].emplace_back("P(none)");
  rows[0].insert(rows[0].end(), {"largest change", "present", "undecided", "absent"});
  for (const PriorVariant& variant : sensitivity.variants) {
    const bool own = rows.size() == 1;
    std::vector<std::string> row{std::to_string(rows.size()) + ". " + variant.label};
    double largest = 0.0;
    for (const ComparedFamily& family : families_of(sensitivity)) {
      const Shift shift = sensitivity.shift(variant, family.matrix);
      largest = std::max(largest, shift.largest);
      row.push_back(grouped_text(shift.likely));
      if (!own)
        row.back() += " (+" + grouped_text(shift.gained) + " -" + grouped_text(shift.lost) + ")";
    }
    if (ties) row.push_back(grouped_text(variant.edge_ties));
    if (groups) row.push_back(fixed_text(variant.no_difference, 2));
    row.push_back(own ? "" : fixed_text(largest, 2));
    for (const Support finding : kFindings) {
      row.push_back(grouped_text(count_of(variant.evidence.all(), finding)));
    }
    rows.push_back(std::move(row));
  }
  return rows;
}

TextRows unsteady_table(const Sensitivity& sensitivity, std::size_t most) {
  TextRows rows{{""}};
  for (std::size_t i = 1; i <= sensitivity.variants.size(); ++i) {
    rows[0].push_back(std::to_string(i) + ".");
  }
  for (const ComparedFamily& family : families_of(sensitivity)) {
    std::vector<Pair> pairs = sensitivity.unsteady(family.matrix);
    pairs.resize(std::min(pairs.size(), most));
    for (const auto& [u, v] : pairs) {
      rows.push_back({sensitivity.variables[u] + family.link + sensitivity.variables[v]});
      for (const PriorVariant& variant : sensitivity.variants) {
        rows.back().push_back(fixed_text((variant.*family.matrix)(u, v), 2));
      }
    }
  }
  return rows;
}

void write_sensitivity_text(std::ostream& out, const Sensitivity& sensitivity) {
  for (const std::string& sentence : sensitivity_in_words(sensitivity)) {
    write_paragraph(out, "", sentence);
  }
  out << "\nFindings above 0.5, with those gained and lost; and the edges by their Bayes factors\n";
  write_text_table(out, variant_table(sensitivity));
  const TextRows rows = unsteady_table(sensitivity, kMostListed);
  if (rows.size() == 1) return;
  out << "\nThe probabilities that cross 0.5 and move most, under each of those priors\n";
  write_text_table(out, rows);
}

void write_sensitivity_json(std::ostream& out, const Sensitivity& sensitivity) {
  const std::vector<std::string>& names = sensitivity.variables;
  JsonWriter json(out);
  json.begin_object().member("variables", names).key("variants").begin_array();
  for (const PriorVariant& variant : sensitivity.variants) {
    json.begin_object().member("label", variant.label).member("converged", variant.converged);
    for (const ComparedFamily& family : families_of(sensitivity)) {
      const Shift shift = sensitivity.shift(variant, family.matrix);
      json.member(family.probability, variant.*family.matrix).key(family.key).begin_object();
      json.member("likely", shift.likely).member("gained", shift.gained).member("lost", shift.lost);
      json.member("largest_change", shift.largest).end_object();
    }
    if (!variant.differences.empty())
      json.member("no_difference_probability", variant.no_difference);
    json.member("likely_edge_ties", variant.edge_ties);
    json.member("edge_log_bayes_factor", log_factor_matrix(variant.evidence));
    write_finding_counts(json, variant.evidence.all());
    json.end_object();
  }
  json.end_array().key("unsteady").begin_object();
  for (const ComparedFamily& family : families_of(sensitivity)) {
    json.key(family.key).begin_array();
    for (const auto& [u, v] : sensitivity.unsteady(family.matrix)) {
      json.value(std::vector{names[u], names[v]});
    }
    json.end_array();
  }
  json.end_object().end_object();
}

}  // namespace cerise
