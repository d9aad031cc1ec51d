#include "app/api/settings/auto/proposals.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/api/settings/symmetry_settings.hpp"
#include "app/api/settings/tie_settings.hpp"
#include "core/graph/chordality.hpp"
#include "io/text/escape.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"
#include "sampler/discovery/evidence/precision_estimate.hpp"

namespace cerise {
namespace {

// With more levels, a rating loses little by counting as a number.
constexpr int kMostLevelsOfOrdinal = 7;
constexpr int kMostVariablesForColored = 5;
constexpr double kMostRatioOfLikeVariances = 10.0;
constexpr double kClearEdgeScore = 3.0;  // in standard errors
constexpr int kMostVariablesToSearch = 500;

bool gives_any(const Options& options, const std::vector<std::string>& names) {
  return std::ranges::any_of(names, [&](const std::string& name) { return options.given(name); });
}

Proposal setting_to(Choice choice, std::string default_value) {
  Settings settings{{choice.option, choice.value}};
  return {std::move(choice), std::move(settings), std::move(default_value)};
}

bool has_clear_chordless_cycle(const Sample& sample) {
  const PrecisionEstimate estimate =
      estimate_precision(sample.scatter, sample.degrees_of_freedom(), [] {});
  const Matrix& values = estimate.values;
  std::vector<Edge> edges;
  for (int v = 0; v < sample.size(); ++v) {
    for (int u = 0; u < v; ++u) {
      const double variance =
          estimate.variance_shares(u, v) * values(u, u) * values(v, v) / estimate.freedom;
      if (std::abs(values(u, v)) > kClearEdgeScore * std::sqrt(variance))
        edges.push_back({u, v, 0});
    }
  }
  return !test_chordality(Adjacency(ColoredGraph(std::vector<int>(sample.size()), edges)))
              .cycle.empty();
}

// Empty where the colored space serves.
std::string reason_for_general_space(const Sample& sample, const Options& options, bool ordinal) {
  if (!sample.groups.empty()) return "Groups are compared in this space.";
  if (ordinal || sample.has_ordinal()) return "Ordinal variables need this space.";
  if (gives_any(options, setting_names({symmetry_group()})) && options.text("symmetry") != "none") {
    return "It tells which parts of a symmetry hold.";
  }
  if (gives_any(options, setting_names({tie_group()})))
    return "The ties that you gave need this space.";
  if (sample.size() > kMostVariablesForColored) {
    return "The graph of " + counted(sample.size(), "variable") +
           " may well have cycles without a chord, which only this space allows.";
  }
  std::vector<double> variances(sample.size());
  for (int v = 0; v < sample.size(); ++v) variances[v] = sample.variance(v);
  if (std::ranges::max(variances) > kMostRatioOfLikeVariances * std::ranges::min(variances)) {
    return "The variables seem to be in different units, so most ties would mean nothing.";
  }
  return has_clear_chordless_cycle(sample) ? "The clear edges form a cycle without a chord." : "";
}

Proposal space_proposal(const Sample& sample, const Options& options, bool ordinal) {
  std::string reason = reason_for_general_space(sample, options, ordinal);
  if (!reason.empty()) {
    return setting_to({"space", "general", std::move(reason), "--space colored"}, "colored");
  }
  return {{"space", "colored",
           "For " + counted(sample.size(), "variable") +
               " of similar spread, this space weighs all their ties, with exact likelihoods.",
           "--space general"}};
}

std::optional<Proposal> ordinal_proposal(const LoadedData& data, const Options& options) {
  if (!may_choose_reading(options, {"ordinal", "normal-scores"})) return std::nullopt;
  std::vector<std::string> names;
  for (const auto& [name, levels] : data.findings.ratings) {
    if (levels <= kMostLevelsOfOrdinal) names.push_back(name);
  }
  if (names.empty()) return std::nullopt;
  const bool all = std::ssize(names) == data.sample.size();
  Proposal proposal{{"ordinal", all ? "all" : listed(names, ",", names.size()),
                     (all ? "All variables" : counted(names.size(), "variable")) +
                         (names.size() == 1 && !all ? " has" : " have") + " at most " +
                         std::to_string(kMostLevelsOfOrdinal) + " whole values, as ratings do.",
                     "--ordinal none"}};
  proposal.settings.add("ordinal", all ? Value("all") : Value(names));
  return proposal;
}

void propose_tails(const RowFindings& found, const Options& options, std::vector<Proposal>& all) {
  if (!may_choose_reading(options, {"tails"}) || (!found.heavy_tails && found.outliers.empty()))
    return;
  const std::size_t far = found.outliers.size();
  all.push_back(setting_to({"tails", "student",
                            far == 0 ? "Some columns have heavy tails."
                                     : counted(far, "row") + (far == 1 ? " lies" : " lie") +
                                           " far enough out to change the answer.",
                            "--tails normal"},
                           "normal"));
}

// A discount leaves the meaning of an edge as it is. Subjects and lags change it.
void propose_discount(const LoadedData& data, const Options& options, std::vector<Proposal>& all) {
  if (!may_choose_reading(options, {"effective-rows", "cluster", "subject", "lags"})) return;
  const RowFindings& found = data.findings;
  const std::string every_row = "--effective-rows " + std::to_string(data.sample.rows);
  if (!found.subject.empty()) {
    all.push_back(setting_to({"cluster", found.subject,
                              "Rows with one value of " + cited(found.subject) +
                                  " seem to be of one subject, so they count for less.",
                              every_row},
                             "none"));
  } else if (found.autocorrelated) {
    all.push_back(
        setting_to({"effective-rows", "auto",
                    "Successive rows correlate at " + fixed_text(found.autocorrelation, 2) +
                        ", so they count for less.",
                    every_row},
                   "none"));
    for (const auto& [option, column] :
         {std::pair("day", found.day), std::pair("time", found.time)}) {
      if (column.empty() || options.given(option)) continue;
      all.push_back(setting_to(
          {option, column, "It seems to give the order of the rows.", every_row}, "none"));
    }
  }
}

void suggest_other_models(const RowFindings& found, const Options& options,
                          std::vector<Proposal>& all) {
  if (!found.subject.empty() && !options.given("subject")) {
    all.push_back({{"subject", "none",
                    "The edges mix what holds within subjects and between them. To part the two "
                    "would change what an edge means, so that is left to you.",
                    "--subject " + shell_word(found.subject)}});
  }
  if (found.autocorrelated && !options.given("lags")) {
    all.push_back({{"lags", "0",
                    "The rows look like a series. A temporal network would change what an edge "
                    "means, so that is left to you.",
                    "--lags 1"}});
  }
  if (!found.categories.empty() && !options.given("by")) {
    all.push_back(
        {{"by", "none",
          "The rows are pooled, though " + cited_list(found.categories) + " could name groups.",
          "--by " + shell_word(found.categories.front())}});
  }
}

Proposal symmetry_proposal(const Sample& sample) {
  if (sample.size() > kMostVariablesToSearch) {
    return {{"symmetry", "none", "Ties among so many variables are slow to sample.",
             "--symmetry find"}};
  }
  return setting_to({"symmetry", "find", "No symmetry was named.", "--symmetry none"}, "none");
}

}  // namespace

bool may_choose_reading(const Options& options, const std::vector<std::string>& names) {
  return !options.data() && !options.given("covariance") && !gives_any(options, names);
}

std::vector<Proposal> proposals_for(const LoadedData& data, const Options& options) {
  const RowFindings& found = data.findings;
  std::vector<Proposal> all;
  if (found.gaps > 0 && may_choose_reading(options, {"missing", "drop-missing"})) {
    all.push_back(setting_to({"missing", "impute",
                              "The table lacks " + counted(found.gaps, "value") +
                                  ", which are taken to be missing at random.",
                              "--missing drop"},
                             "refuse"));
  }
  const std::optional<Proposal> ordinal = ordinal_proposal(data, options);
  if (!options.given("space"))
    all.push_back(space_proposal(data.sample, options, ordinal.has_value()));
  if (ordinal) all.push_back(*ordinal);
  propose_discount(data, options, all);
  if (!ordinal || ordinal->choice.value != "all") propose_tails(found, options, all);
  if (!gives_any(options, setting_names({symmetry_group()})) &&
      !gives_any(options, {"sequence", "ties"}) && options.text("space") != "uncolored") {
    all.push_back(symmetry_proposal(data.sample));
  }
  suggest_other_models(found, options, all);
  return all;
}

void withdraw(Proposal& proposal, const std::string& refusal) {
  Choice& choice = proposal.choice;
  choice.instead = "--" + choice.option + " " + shell_word(choice.value);
  choice.reason = "The other settings rule out " + choice.instead + ": " +
                  refusal.substr(0, std::min(refusal.find(';'), refusal.find(". "))) + ".";
  choice.value = proposal.default_value;
  proposal.settings = {};
}

}  // namespace cerise
