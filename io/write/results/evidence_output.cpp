#include "io/write/results/evidence_output.hpp"

#include <algorithm>
#include <cmath>
#include <ostream>

#include "io/text/numbers.hpp"
#include "io/write/results/posterior_output.hpp"

namespace cerise {
namespace {

constexpr std::array kPriorMethodNames{"enumeration", "importance sampling", "chains", "draws"};
constexpr double kNotablePriorError = 0.1;
constexpr std::array kSupportWords{"absent", "undecided", "present"};

const char* word_of(Support finding) { return kSupportWords[static_cast<int>(finding) + 1]; }

// "Edges: 5 present, 2 undecided, 3 absent."
void add_family_sentence(const std::string& name, const std::vector<BayesFactor>& factors,
                         std::vector<std::string>& sentences) {
  if (std::ranges::none_of(factors, &BayesFactor::is_known)) return;
  std::string text = name + ": ";
  for (const Support finding : kFindings) {
    text.append(grouped_text(count_of(factors, finding))).append(" ").append(word_of(finding));
    text += finding == kFindings.back() ? "." : ", ";
  }
  sentences.push_back(text);
}

template <class Part>
Matrix factor_matrix(const PairFactors& factors, Part part) {
  Matrix matrix(factors.size(), factors.size());
  for (int u = 0; u < factors.size(); ++u) {
    for (int v = 0; v < factors.size(); ++v) {
      if (u != v || factors(u, v).is_known()) matrix(u, v) = part(factors(u, v));
    }
  }
  return matrix;
}

void write_pair_factors(JsonWriter& json, const char* name, const PairFactors& factors) {
  if (factors.size() == 0) return;
  json.key(name).begin_object();
  write_finding_counts(json, factors.all());
  json.member("prior_probability", factor_matrix(factors, [](auto& one) { return one.prior; }));
  json.member("error", factor_matrix(factors, [](auto& one) { return one.error; }));
  json.member("bound", factor_matrix(factors, [](auto& one) { return one.bound; }));
  json.member("finding", factor_matrix(factors, [](auto& one) {
                return one.is_known() ? static_cast<double>(one.finding) : BayesFactor::kUnknown;
              }));
  json.end_object();
}

}  // namespace

std::string support_word(const BayesFactor& factor) {
  return factor.is_known() ? word_of(factor.finding) : "";
}

std::string log_factor_text(const BayesFactor& factor) {
  if (!factor.is_known()) return "";
  if (factor.bound != 0) return (factor.bound > 0 ? "> " : "< ") + fixed_text(factor.log, 1);
  return fixed_text(factor.log, 2) + (factor.error > 0 ? " ± " + fixed_text(factor.error, 2) : "");
}

std::string rule_of_evidence(const Evidence& evidence) {
  const std::string threshold = exact_text(evidence.scale.threshold);
  return "Present means a probability of at least " + exact_text(kDecidedProbability) +
         " and a Bayes factor of at least " + threshold + "; absent, at most " +
         exact_text(1 - kDecidedProbability) + " and 1/" + threshold +
         ". An edge's factor is against its prior odds given the other edges.";
}

std::vector<std::string> evidence_in_words(const Evidence& evidence) {
  std::vector<std::string> sentences;
  add_family_sentence("Edges", evidence.edges.all(), sentences);
  add_family_sentence("Ties of two variables", evidence.same_class.all(), sentences);
  add_family_sentence("Ties of two edges that were drawn", evidence.edge_ties, sentences);
  if (evidence.prior_error >= kNotablePriorError) {
    sentences.push_back("The prior odds come from a share of the draws, which adds an error of " +
                        rounded_text(evidence.prior_error, 1) + " to an edge's log Bayes factor.");
  }
  sentences.insert(sentences.end(), evidence.notes.begin(), evidence.notes.end());
  return sentences;
}

void write_evidence_text(std::ostream& out, const Summary& summary) {
  if (!summary.evidence) return;
  const std::vector<std::string> sentences = evidence_in_words(*summary.evidence);
  if (sentences.empty()) return;
  out << "\nEvidence\n";
  write_paragraph(out, "  ", rule_of_evidence(*summary.evidence));
  for (const std::string& sentence : sentences) write_paragraph(out, "  - ", sentence);
}

Matrix log_factor_matrix(const PairFactors& factors) {
  return factor_matrix(factors, [](const BayesFactor& one) { return one.log; });
}

void write_finding_counts(JsonWriter& json, const std::vector<BayesFactor>& factors) {
  for (const Support finding : kFindings) json.member(word_of(finding), count_of(factors, finding));
}

void write_factor_members(JsonWriter& json, const BayesFactor& factor) {
  json.member("prior_probability", factor.prior).member("log_bayes_factor", factor.log);
  json.member("error", factor.error).member("bound", factor.bound).key("finding");
  factor.is_known() ? json.value(static_cast<int>(factor.finding)) : json.value(nullptr);
}

void write_evidence_members(JsonWriter& json, const Evidence& evidence) {
  json.member("edge_log_bayes_factor", log_factor_matrix(evidence.edges));
  if (evidence.same_class.size() > 0) {
    json.member("same_class_log_bayes_factor", log_factor_matrix(evidence.same_class));
  }
  json.key("evidence").begin_object().member("threshold", evidence.scale.threshold);
  json.key("prior_method");
  evidence.method ? json.value(kPriorMethodNames[static_cast<int>(*evidence.method)])
                  : json.value(nullptr);
  json.member("notes", evidence.notes);
  write_pair_factors(json, "edges", evidence.edges);
  write_pair_factors(json, "same_class", evidence.same_class);
  json.end_object();
}

}  // namespace cerise
