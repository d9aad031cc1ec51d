// Short runs on the example data, and ways to read what the commands print.
#pragma once

#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

namespace cerise {

using Json = nlohmann::json;
using Words = std::vector<std::string>;

inline Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

inline Json json_of(const Words& words) {
  return Json::parse(cerise_output(words + Words{"--json"}));
}

inline Words lines_of(const std::string& text) {
  Words lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

// Four chains of 500 draws.
inline std::string small_run(const std::string& directory, const std::string& seed,
                             const Words& more = {},
                             const std::string& data = source_file("configs/frets.csv")) {
  cerise_output(Words{"run", "--data", data, "--out", directory, "--seed", seed, "--warmup", "2000",
                      "--iterations", "5000", "--thin", "10"} +
                more);
  return directory;
}

// One such run, for the tests that only read it.
inline const std::string& frets_run() {
  static const TemporaryDirectory folder;
  static const std::string run = small_run(folder / "frets", "1");
  return run;
}

inline void check_matrices_agree(const Json& found, const Json& expected, double tolerance) {
  REQUIRE(found.size() == expected.size());
  for (std::size_t u = 0; u < expected.size(); ++u) {
    for (std::size_t v = 0; v < expected.size(); ++v) {
      CHECK(found.at(u).at(v).get<double>() == within(expected[u][v].get<double>(), tolerance));
    }
  }
}

inline void check_refusal(const Words& words, const std::string& message) {
  const ProgramResult result = run_cerise(words);
  CHECK(result.status == 2);
  CHECK(result.out.empty());
  CHECK_THAT(result.err, ContainsSubstring(message));
}

}  // namespace cerise
