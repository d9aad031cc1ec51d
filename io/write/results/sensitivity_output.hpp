// How findings move with the priors, in words, in tables and as JSON.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

#include "io/write/tables.hpp"
#include "sampler/analysis/findings/sensitivity.hpp"

namespace cerise {

// Plain sentences.
std::vector<std::string> sensitivity_in_words(const Sensitivity& sensitivity);

// A header, and a row for each variant.
TextRows variant_table(const Sensitivity& sensitivity);
// A header, and the probabilities of the first `most` unsteady findings of each kind.
TextRows unsteady_table(const Sensitivity& sensitivity, std::size_t most);

void write_sensitivity_text(std::ostream& out, const Sensitivity& sensitivity);
void write_sensitivity_json(std::ostream& out, const Sensitivity& sensitivity);

}  // namespace cerise
