// Runs that earlier versions stored must open, summarize and resume. A later kernel may continue
// them with other draws, but must keep those that are there.
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

namespace {

std::vector<std::filesystem::path> stored_run_folders() {
  std::vector<std::filesystem::path> folders;
  for (const auto& entry :
       std::filesystem::directory_iterator(source_file("tests/data/stored-run"))) {
    if (entry.is_directory()) folders.push_back(entry.path());
  }
  return folders;
}

void check_same_figures(const nlohmann::json& now, const nlohmann::json& then) {
  if (then.is_array()) {
    REQUIRE(now.size() == then.size());
    for (std::size_t i = 0; i < then.size(); ++i) check_same_figures(now[i], then[i]);
  } else if (then.is_number()) {
    CHECK(now.get<double>() == Approx(then.get<double>()).epsilon(1e-9).margin(1e-15));
  } else {
    CHECK(now == then);
  }
}

std::set<std::string> trace_rows(const std::string& trace) {
  std::istringstream lines(trace);
  std::set<std::string> rows;
  for (std::string line; std::getline(lines, line);) rows.insert(line);
  return rows;
}

}  // namespace

TEST_CASE("stored runs open, summarize and resume") {
  REQUIRE_FALSE(stored_run_folders().empty());
  for (const std::filesystem::path& stored : stored_run_folders()) {
    CAPTURE(stored);
    const TemporaryDirectory folder;
    const std::string directory = folder / "run";
    std::filesystem::copy(stored / "run", directory);
    CHECK(StoredRun(directory).warnings().empty());
    CHECK(StoredRun(directory).status() == RunStatus::finished);

    const auto then = nlohmann::json::parse(file_contents(stored / "summary.json"));
    const auto now = nlohmann::json::parse(cerise_output({"summarize", directory, "--json"}));
    for (const char* key :
         {"/n", "/variables", "/edge_probability", "/same_class_probability", "/precision_mean",
          "/map/colors", "/map/log_marginal_likelihood", "/map/log_prior", "/top/0/probability",
          "/diagnostics/log_posterior/rhat", "/diagnostics/log_posterior/ess_bulk"}) {
      CAPTURE(key);
      const nlohmann::json::json_pointer pointer(key);
      check_same_figures(now.at(pointer), then.at(pointer));
    }
    if (then.contains("by")) {
      for (const char* key : {"/difference_probability", "/no_difference_probability",
                              "/groups/1/name", "/groups/1/n", "/groups/1/precision_mean"}) {
        CAPTURE(key);
        const nlohmann::json::json_pointer pointer(key);
        check_same_figures(now.at(pointer), then.at(pointer));
      }
    }
    if (then.contains("temporal")) {
      for (const char* key :
           {"/effective_rows", "/degrees_of_freedom", "/temporal/0/coefficient_mean",
            "/between_subjects/edge_probability"}) {
        CAPTURE(key);
        const nlohmann::json::json_pointer pointer(key);
        check_same_figures(now.at(pointer), then.at(pointer));
      }
    }
    const std::string trace = file_contents(stored / "trace.csv");
    CHECK((cerise_output({"export", directory, "--what", "trace"}) == trace));

    const std::string total = std::to_string(2 * StoredRun(directory).iterations(0));
    const ProgramResult resumed = run_cerise({"resume", directory, "--iterations", total});
    CHECK(resumed.status == 0);
    CHECK_THAT(resumed.err, !ContainsSubstring("back on"));
    const auto before = trace_rows(trace);
    const auto after = trace_rows(cerise_output({"export", directory, "--what", "trace"}));
    CHECK(after.size() >= 2 * before.size() - 1);
    CHECK(std::includes(after.begin(), after.end(), before.begin(), before.end()));
  }
}
