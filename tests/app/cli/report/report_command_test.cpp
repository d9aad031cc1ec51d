// cerise report as a command: where the page goes, and what is refused.
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

using namespace cerise;

TEST_CASE("report writes its page and replaces only its own") {
  const TemporaryDirectory folder;
  const std::string run = folder / "run";
  cerise_output({"run", "--data", source_file("configs/marks.csv"), "--seed", "7", "--warmup", "50",
                 "--iterations", "40", "--out", run});

  const ProgramResult first = run_cerise({"report", run});
  CHECK(first.status == 0);
  CHECK(first.out == run + "/report.html\n");
  CHECK_THAT(first.err, ContainsSubstring("Not converged"));
  const std::string page = file_contents(run + "/report.html");
  CHECK(page.find("Not converged") < page.find("What the run found"));
  CHECK_THAT(page, ContainsSubstring("--seed 7"));
  CHECK_THAT(cerise_output({"report", run, "--json"}), ContainsSubstring("\"converged\": false"));
  CHECK(cerise_output({"report", run, "--out", "-"}) == page);

  const std::string other = folder.write("notes.html", "mine");
  CHECK(run_cerise({"report", run, "--out", other}).status == 2);
  CHECK(file_contents(other) == "mine");
  cerise_output({"report", run, "--chains", "2,3", "--out", other, "--overwrite"});
  CHECK_THAT(file_contents(other), ContainsSubstring("2 chains of 40 iterations"));

  CHECK(run_cerise({"report", run, "--burn-in", "1000"}).status == 2);
  CHECK(file_contents(run + "/report.html") == page);
  CHECK(run_cerise({"report", folder.path()}).status == 2);
}
