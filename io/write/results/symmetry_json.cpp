// Which parts of a symmetry, or of candidate classes, hold: as JSON.
#include "io/write/results/symmetry_output.hpp"

namespace cerise {
namespace {

void write_parts_json(JsonWriter& json, const OrbitFinding& orbit) {
  json.member("in_part", orbit.in_part).key("parts").begin_array();
  for (const TiedPart& part : orbit.parts) {
    json.begin_object().member("size", part.members.size());
    json.member("probability", part.probability).end_object();
  }
  json.end_array();
}

}  // namespace

void write_symmetry_json(JsonWriter& json, const SymmetryFindings& findings,
                         const Names& variables) {
  json.key("symmetry").begin_object().member("probability", findings.whole);
  json.member("level", findings.level).member("pair_orbits", findings.pair_orbits);
  json.member("equal", findings.ties_partial_correlations ? "partial-correlations" : "entries");
  json.member("candidate_classes", findings.has_candidate_classes).key("orbits").begin_array();
  for (const OrbitFinding& orbit : findings.orbits) {
    json.begin_object()
        .member("kind", orbit.of_variables() ? "variables" : "edges")
        .member("finding", likeness_word(orbit.likeness()))
        .member("tied", orbit.tied)
        .member("empty", orbit.empty)
        .member("differs", orbit.differs);
    write_parts_json(json, orbit);
    json.key("members").begin_array();
    for (std::size_t i = 0; i < orbit.members.size(); ++i) {
      const OrbitMember& member = orbit.members[i];
      json.begin_object()
          .member("from", variables[member.entry.first])
          .member("to", variables[member.entry.second])
          .member("probability", member.probability)
          .member("strength", member.strength)
          .member("difference", member.difference.mean)
          .member("lower", member.difference.lower)
          .member("upper", member.difference.upper)
          .member("tied", orbit.member_tied[i])
          .member("part", part_of(orbit, i))
          .end_object();
    }
    json.end_array().end_object();
  }
  json.end_array().end_object();
}

}  // namespace cerise
