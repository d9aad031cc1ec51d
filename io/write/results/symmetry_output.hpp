// Which parts of a symmetry hold, in words, in tables and as JSON.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

#include "io/text/json_writer.hpp"
#include "io/write/tables.hpp"
#include "sampler/analysis/findings/symmetry_findings.hpp"

namespace cerise {

using Names = std::vector<std::string>;

std::string likeness_word(Likeness likeness);

std::string member_name(const OrbitMember& member, const Names& variables);
std::string orbit_name(const OrbitFinding& orbit, const Names& variables);
// The number from 1 of the tied part that has this member, or 0.
int part_of(const OrbitFinding& orbit, std::size_t member);

std::string strength_text(const OrbitFinding& orbit, double value);
// With its interval. One between standard deviations is shown in percent of their mean.
std::string difference_text(const OrbitFinding& orbit, const CredibleInterval& difference);

// Plain sentences, with names as they are.
std::vector<std::string> symmetry_in_words(const SymmetryFindings& findings,
                                           const Names& variables);

// A header, and a row for each of the first `most` orbits of variables, or of pairs, that are not
// absent. Twins stand side by side; of a larger orbit, its weakest and strongest members do.
TextRows symmetry_table(const SymmetryFindings& findings, const Names& variables, bool of_variables,
                        std::size_t most);

// A header, and a row for each member of an orbit, but for edges that are probably absent.
TextRows member_table(const OrbitFinding& orbit, const Names& variables);
// The orbits that have such tables: those of three or more members that can hold in part.
std::vector<const OrbitFinding*> orbits_in_detail(const SymmetryFindings& findings);

// Starts with an empty line. With `most` at 0 there are no tables.
void write_symmetry_text(std::ostream& out, const SymmetryFindings& findings,
                         const Names& variables, std::size_t most);

void write_symmetry_json(JsonWriter& json, const SymmetryFindings& findings,
                         const Names& variables);

}  // namespace cerise
