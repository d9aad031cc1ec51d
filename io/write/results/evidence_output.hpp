// Bayes factors, in words and as JSON.
#pragma once

#include <array>
#include <iosfwd>
#include <string>
#include <vector>

#include "io/text/json_writer.hpp"
#include "io/write/tables.hpp"
#include "sampler/analysis/summary.hpp"

namespace cerise {

inline constexpr std::array kFindings{Support::present, Support::undecided, Support::absent};

// Both are empty for a factor that is not known.
std::string support_word(const BayesFactor& factor);
// "2.31 ± 0.05", or "> 7.6"
std::string log_factor_text(const BayesFactor& factor);

// What the words present and absent mean, in two sentences.
std::string rule_of_evidence(const Evidence& evidence);
// Plain sentences: the counts of the findings, and any notes.
std::vector<std::string> evidence_in_words(const Evidence& evidence);

// Starts with an empty line, if the summary has any evidence.
void write_evidence_text(std::ostream& out, const Summary& summary);

// With 0 on the diagonal, where that has no factor.
Matrix log_factor_matrix(const PairFactors& factors);

// Members of an open object.
void write_finding_counts(JsonWriter& json, const std::vector<BayesFactor>& factors);
void write_factor_members(JsonWriter& json, const BayesFactor& factor);
void write_evidence_members(JsonWriter& json, const Evidence& evidence);

}  // namespace cerise
