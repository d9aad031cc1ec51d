#include "io/write/results/symmetry_output.hpp"

#include <algorithm>
#include <array>
#include <ostream>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

constexpr std::size_t kNamedOrbits = 4;
constexpr std::size_t kNamedMembers = 12;
constexpr double kLeastListedMember = 0.1;  // in probability

// The clearest come first.
std::string orbits_in_words(const SymmetryFindings& findings, const Names& variables,
                            bool of_variables, Likeness likeness) {
  std::vector<std::string> names;
  bool twins = true;
  for (const OrbitFinding& orbit : findings.orbits) {
    if (orbit.of_variables() != of_variables || orbit.likeness() != likeness) continue;
    twins = twins && orbit.members.size() == 2;
    names.push_back(orbit_name(orbit, variables));
  }
  if (names.empty()) return "";
  if (likeness == Likeness::alike) std::ranges::reverse(names);
  const bool one = names.size() == 1;
  const std::string verb = likeness == Likeness::differs
                               ? (one ? "differs" : "differ")
                               : (one ? "is " : "are ") + likeness_word(likeness);
  return counted(names.size(), twins ? "pair" : "set") +
         (of_variables ? " of variables " : " of edges ") + verb + ": " +
         listed(names, "; ", kNamedOrbits) + ".";
}

std::string parts_in_words(const OrbitFinding& orbit, const Names& variables) {
  std::vector<std::string> parts;
  for (const TiedPart& part : orbit.parts) {
    std::vector<std::string> names;
    names.reserve(part.members.size());
    for (const int member : part.members)
      names.push_back(member_name(orbit.members[member], variables));
    parts.push_back(listed(names, " = ", kNamedMembers) + " (" + fixed_text(part.probability, 2) +
                    (names.size() > 2 ? " or more)" : ")"));
  }
  return "Of " + orbit_name(orbit, variables) +
         ", these are alike: " + listed(parts, "; ", kNamedOrbits) + ".";
}

}  // namespace

std::string member_name(const OrbitMember& member, const Names& variables) {
  const auto [u, v] = member.entry;
  return u == v ? variables[u] : variables[u] + " -- " + variables[v];
}

std::string orbit_name(const OrbitFinding& orbit, const Names& variables) {
  const std::string first = member_name(orbit.members[0], variables);
  if (orbit.members.size() == 2) return first + " vs " + member_name(orbit.members[1], variables);
  return "the " + counted(orbit.members.size(), orbit.of_variables() ? "variable" : "pair") +
         " like " + first;
}

int part_of(const OrbitFinding& orbit, std::size_t member) {
  for (int part = 0; part < std::ssize(orbit.parts); ++part) {
    if (std::ranges::count(orbit.parts[part].members, static_cast<int>(member)) > 0)
      return part + 1;
  }
  return orbit.likeness() == Likeness::alike ? 1 : 0;
}

std::string strength_text(const OrbitFinding& orbit, double value) {
  return orbit.of_variables() ? rounded_text(value, 3) : fixed_text(value, 2);
}

std::string difference_text(const OrbitFinding& orbit, const CredibleInterval& difference) {
  double mean = 0.0;
  for (const OrbitMember& member : orbit.members) mean += member.strength;
  const auto text = [&](double value) {
    return orbit.of_variables()
               ? fixed_text(100 * value / mean * static_cast<double>(orbit.members.size()), 1) + "%"
               : fixed_text(value, 2);
  };
  return text(difference.mean) + " (" + text(difference.lower) + " to " + text(difference.upper) +
         ")";
}

std::string likeness_word(Likeness likeness) {
  constexpr std::array words{"alike", "differs", "undecided", "absent", "partly"};
  return words[static_cast<std::size_t>(likeness)];
}

std::vector<std::string> symmetry_in_words(const SymmetryFindings& findings,
                                           const Names& variables) {
  std::vector<std::string> sentences{
      std::string(findings.has_candidate_classes
                      ? "The probability that every class holds whole is "
                      : "The probability that the whole symmetry holds is ") +
      (findings.whole < 0.005 ? "below 0.01" : fixed_text(findings.whole, 2)) + "."};
  if (findings.ties_partial_correlations) {
    sentences.emplace_back("Ties are between partial correlations, so no variables are tied.");
  }
  for (const bool of_variables : {true, false}) {
    std::size_t count = 0;
    for (const OrbitFinding& orbit : findings.orbits) {
      if (orbit.of_variables() != of_variables || orbit.likeness() != Likeness::partly) continue;
      if (++count <= kNamedOrbits) sentences.push_back(parts_in_words(orbit, variables));
    }
    if (count > kNamedOrbits) {
      sentences.push_back(
          "Further sets that are partly alike: " + grouped_text(count - kNamedOrbits) + ".");
    }
    for (const Likeness likeness : {Likeness::alike, Likeness::differs, Likeness::undecided}) {
      std::string sentence = orbits_in_words(findings, variables, of_variables, likeness);
      if (!sentence.empty()) sentences.push_back(std::move(sentence));
    }
  }
  return sentences;
}

TextRows symmetry_table(const SymmetryFindings& findings, const Names& variables, bool of_variables,
                        std::size_t most) {
  const std::string strength = of_variables ? "sd" : "partial";
  TextRows rows{{"", strength, "", strength,
                 "difference (" + rounded_text(100 * findings.level) + "%)", "P(differs)", ""}};
  for (const OrbitFinding& orbit : findings.orbits) {
    if (orbit.of_variables() != of_variables || orbit.likeness() == Likeness::absent) continue;
    if (rows.size() > most) break;
    const bool twins = orbit.members.size() == 2;
    const auto [weakest, strongest] =
        std::ranges::minmax(orbit.members, {}, &OrbitMember::strength);
    const OrbitMember& first = twins ? orbit.members[0] : weakest;
    const OrbitMember& second = twins ? orbit.members[1] : strongest;
    rows.push_back(
        {member_name(first, variables), strength_text(orbit, first.strength),
         member_name(second, variables), strength_text(orbit, second.strength),
         difference_text(orbit, second.difference), fixed_text(orbit.differs, 2),
         likeness_word(orbit.likeness()) +
             (twins ? "" : ", against the mean of " + grouped_text(orbit.members.size()))});
  }
  return rows;
}

TextRows member_table(const OrbitFinding& orbit, const Names& variables) {
  TextRows rows{{"", orbit.of_variables() ? "sd" : "partial", "P(present)", "P(tied)", "part"}};
  for (std::size_t i = 0; i < orbit.members.size(); ++i) {
    const OrbitMember& member = orbit.members[i];
    if (member.probability < kLeastListedMember) continue;
    const int part = part_of(orbit, i);
    rows.push_back({member_name(member, variables), strength_text(orbit, member.strength),
                    fixed_text(member.probability, 2), fixed_text(orbit.member_tied[i], 2),
                    part > 0 ? std::to_string(part) : "-"});
  }
  return rows;
}

std::vector<const OrbitFinding*> orbits_in_detail(const SymmetryFindings& findings) {
  std::vector<const OrbitFinding*> orbits;
  for (const OrbitFinding& orbit : findings.orbits) {
    const bool can_part = findings.has_candidate_classes || orbit.in_part > 0.0;
    const double likeliest =
        std::ranges::max(orbit.members, {}, &OrbitMember::probability).probability;
    if (can_part && orbit.members.size() > 2 && likeliest > 0.5) orbits.push_back(&orbit);
  }
  std::ranges::stable_sort(orbits, {}, [](const OrbitFinding* orbit) {
    return std::pair(!orbit->of_variables(), orbit->members[0].entry);
  });
  return orbits;
}

void write_symmetry_text(std::ostream& out, const SymmetryFindings& findings,
                         const Names& variables, std::size_t most) {
  out << (findings.has_candidate_classes ? "\nThe candidate classes" : "\nThe symmetry")
      << ", where alike and differ mean a probability of " << exact_text(kDecidedProbability)
      << " or more\n";
  for (const std::string& sentence : symmetry_in_words(findings, variables)) {
    write_paragraph(out, "  - ", sentence);
  }
  for (const bool of_variables : {true, false}) {
    TextRows rows = symmetry_table(findings, variables, of_variables, findings.orbits.size());
    if (most == 0 || rows.size() == 1) continue;
    out << (of_variables ? "\nVariables side by side: standard deviations given all the others\n"
                         : "\nEdges side by side: partial correlations\n");
    const std::size_t count = rows.size() - 1;
    rows.resize(1 + std::min(count, most));
    write_text_table(out, rows, "lrlrrrl");
    if (count > most)
      out << "  and " << grouped_text(count - most) << " more, less likely to differ\n";
  }
  std::vector<const OrbitFinding*> detailed = orbits_in_detail(findings);
  detailed.resize(std::min({detailed.size(), most, kNamedMembers}));
  for (const OrbitFinding* orbit : detailed) {
    write_paragraph(out << '\n', "", "Member by member: " + orbit_name(*orbit, variables));
    TextRows rows = member_table(*orbit, variables);
    const std::size_t count = rows.size() - 1;
    rows.resize(1 + std::min(count, most));
    write_text_table(out, rows, "lrrrr");
    if (count > most) out << "  and " << grouped_text(count - most) << " more\n";
  }
}

}  // namespace cerise
