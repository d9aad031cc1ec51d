// A run may be stopped in any stage of its default warm-up, whatever the model of its rows.
#include <set>

#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

namespace {

// Seven indicators of democracy with gaps, and five regions of 15 countries each.
std::string democracy_by_region(const TemporaryDirectory& folder) {
  std::istringstream lines(file_contents(source_file("configs/democracy.csv")));
  std::string text;
  int row = -1;
  for (std::string line; std::getline(lines, line); ++row) {
    std::istringstream cells(line);
    std::string value;
    for (int v = 0; v < 7 && std::getline(cells, value, ','); ++v) {
      text.append(row >= 0 && (5 * row + 3 * v) % 11 == 0 ? "NA" : value) += ',';
    }
    text += row < 0 ? "region\n" : "r" + std::to_string(row / 15) + "\n";
  }
  return folder.write("regions.csv", text);
}

}  // namespace

TEST_CASE("a run that stops all through its warm-up gives the bytes of one that does not",
          "[slow]") {
  const Words model = GENERATE(
      Words{"--columns", "1-7", "--temperatures", "1"},
      Words{"--columns", "1-4", "--tails", "student"}, Words{"--columns", "1-4", "--lags", "1"},
      Words{"--columns", "1-4", "--subject", "region"},
      Words{"--columns", "1-4", "--cluster", "region", "--space", "uncolored"},
      Words{"--space", "general", "--columns", "1-7", "--ordinal", "all"},
      Words{"--space", "general", "--subject", "region", "--ordinal", "1-2", "--tails", "student"},
      Words{"--space", "general", "--subject", "region", "--lags", "2", "--symmetry",
            "(1,5)(2,6)"});
  CAPTURE(model);
  const TemporaryDirectory folder;
  const Words run = joined({"run", "--data", democracy_by_region(folder), "--missing", "impute",
                            "--seed", "7", "--chains", "1", "--iterations", "200", "--thin", "4"},
                           model);
  cerise_output(joined(run, {"--out", folder / "whole"}));
  const std::string stopped = folder / "stopped";
  const Words at_once = {"--time-limit", "0"};
  cerise_output(joined(joined(run, at_once), {"--out", stopped}));
  const std::uint64_t warmup = StoredRun(stopped).plan().chain.warmup;
  std::set<std::uint64_t> stops;
  for (int resumes = 0; StoredRun(stopped).status() != RunStatus::finished; ++resumes) {
    REQUIRE(resumes < 1000);
    stops.insert(saved_positions(stopped).front());
    // Later stops are all alike, and a long warm-up has hundreds of them.
    const bool has_seen_all = *stops.rbegin() > warmup / 2 && resumes > 30;
    cerise_output(joined({"resume", stopped}, has_seen_all ? Words() : at_once));
  }
  // The first half of a colored warm-up is its search.
  CHECK(*stops.upper_bound(0) <= warmup / 2);
  CHECK(*stops.upper_bound(warmup / 2) <= warmup);
  CHECK((exported_with_imputations(stopped) == exported_with_imputations(folder / "whole")));
}
