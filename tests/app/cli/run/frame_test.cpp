// What all commands share: help, options, configs, logging and exit statuses.
#include <fcntl.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

TEST_CASE("every command has a help with examples") {
  CHECK(cerise_output({"--version"}).starts_with("cerise 0."));
  const std::string overview = cerise_output({"--help"});
  for (const std::string name : {"run", "resume", "summarize", "report", "export", "enumerate",
                                 "score", "fit", "inspect", "constant", "simulate"}) {
    CHECK_THAT(overview, ContainsSubstring("\n  " + name + " "));
    CHECK_THAT(cerise_output({name, "--help"}), ContainsSubstring("Usage: cerise " + name) &&
                                                    ContainsSubstring("Examples:") &&
                                                    ContainsSubstring("--json"));
  }
  CHECK(cerise_output({"help", "run"}) == cerise_output({"run", "--nonsense", "-h"}));
  CHECK(run_cerise({}).status == 2);
}

TEST_CASE("bad usage gets one message and status 2, and writes nothing") {
  const TemporaryDirectory folder;
  const Words run = {"run", "--data", source_file("configs/marks.csv"), "--out", folder / "run"};
  require_refusal({"sumarize"}, "did you mean 'summarize'");
  require_refusal({"run", "--data", "x.csv"}, "--out is missing");
  require_refusal({"run", "--out", folder / "run", "--data", "absent.csv"}, "absent.csv");
  require_refusal({"resume"}, "usage: cerise resume DIR");
  require_refusal({"resume", "a", "b"}, "unexpected argument 'b'");
  require_refusal({"resume", folder / "absent"}, "does not exist");
  require_refusal({"resume", folder.path()}, "is not a cerise run");
  require_refusal(joined(run, {"--chain", "2"}), "did you mean '--chains'");
  require_refusal(joined(run, {"--iter", "2"}), "no option '--iter'");
  require_refusal(joined(run, {"--seed"}), "--seed");
  require_refusal(joined(run, {"--seed", "1", "--seed", "2"}), "--seed is given twice");
  for (const char* count : {"-5", "0", "1.5", "1.000", "ten", "1e30", "99999999999999999999", ""}) {
    require_refusal(joined(run, {"--iterations", count}), "--iterations");
  }
  require_refusal(joined(run, {"--chains", "1e6"}), "from 1 to 4096");
  require_refusal(joined(run, {"--checkpoint-every", "nan"}), "--checkpoint-every");
  require_refusal(joined(run, {"--center", "maybe"}), "neither true nor false");
  require_refusal(joined(run, {"--temperatures", "hot"}), "--temperatures");
  require_refusal(joined(run, {"--moves", "teleport"}), "teleport");
  require_refusal(joined(run, {"--delta", "1.5"}), "delta");
  require_refusal(joined(run, {"--iterations", "10", "--thin", "20"}), "would record no draw");
  const TemporaryDirectory inputs;
  const std::string cycle =
      inputs.write("cycle.csv", "1,1,0,2,0\n1,2,3,0,0\n0,3,3,4,0\n2,0,4,4,0\n0,0,0,0,5\n");
  require_refusal(joined(run, {"--start", cycle}), "start");
  CHECK(std::filesystem::is_empty(folder.path()));
}

TEST_CASE("paths in a config are relative to it, and the command line wins") {
  const TemporaryDirectory folder;
  folder.write("study/marks.csv", file_contents(source_file("configs/marks.csv")));
  const std::string config = folder.write(
      "study/run.cfg", "data = marks.csv\nout = run\nchains = 3\niterations = 2.5e3\nwarmup = 0\n");
  cerise_output({"run", "--standardize", config, "--chains", "2"});
  const StoredRun run(folder / "study/run");
  CHECK(run.chains() == 2);
  CHECK(run.length() == RunLength{2500, false});

  // Other commands pass over what concerns the run alone.
  const auto summary = nlohmann::json::parse(
      cerise_output({"summarize", folder / "study/run", "--config", config, "--json"}));
  CHECK(summary["n"] == 88);
  cerise_output({"resume", folder / "study/run", "--config", config, "--chains", "2"});
  require_refusal({"run", folder.write("bad.cfg", "chians = 3\n")}, "did you mean");
}

TEST_CASE("results go to standard output, and logs to standard error") {
  const TemporaryDirectory folder;
  const ProgramResult normal = run_cerise(marks_run(folder / "a", "500"));
  CHECK(normal.status == 0);
  CHECK_THAT(normal.out, ContainsSubstring("algebra"));
  CHECK_THAT(normal.err, ContainsSubstring("88 rows") && ContainsSubstring("seed 3") &&
                             ContainsSubstring("warning: the chains have not converged") &&
                             !ContainsSubstring("Checkpoint") && !ContainsSubstring("\r"));
  CHECK(run_cerise(marks_run(folder / "b", "500", {"--quiet"})).err.starts_with("warning: "));
  CHECK_THAT(run_cerise(marks_run(folder / "c", "500", {"-v"})).err,
             ContainsSubstring("Checkpoint"));

  const auto printed =
      nlohmann::json::parse(cerise_output(marks_run(folder / "d", "500", {"--json"})));
  CHECK(printed == nlohmann::json::parse(cerise_output({"summarize", folder / "d", "--json"})));
}

TEST_CASE("a result that cannot be written is a failure") {
  ProgramSetup setup;
  setup.output = "/dev/full";
  const ProgramResult result = run_cerise({"--help"}, setup);
  CHECK(result.status == 1);
  CHECK_THAT(result.err, ContainsSubstring("cannot write to standard output"));
}

TEST_CASE("with standard error closed, the log does not end up in the run") {
  const TemporaryDirectory folder;
  ProgramSetup setup;
  setup.in_child = [] { close(STDERR_FILENO); };
  CHECK(run_cerise(marks_run(folder / "run", "500"), setup).status == 0);
  CHECK(file_contents(folder / "run/run.lock").empty());
}

TEST_CASE("a terminal gets a bar with the time left") {
  const TemporaryDirectory folder;
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  REQUIRE((terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0));
  const int screen = open(ptsname(terminal), O_WRONLY | O_NOCTTY);
  ProgramSetup setup;
  setup.environment = {"TERM=xterm"};
  setup.in_child = [&] { dup2(screen, STDERR_FILENO); };
  Process process(
      joined({cerise_program()}, marks_run(folder / "run", "1e12", {"--time-limit", "60"})), setup);
  close(screen);
  std::string shown;
  char byte = 0;
  while (!shown.ends_with(" limit\r") && read(terminal, &byte, 1) == 1) shown += byte;
  CHECK_THAT(shown, ContainsSubstring("Sampling [") && ContainsSubstring(" s to the time limit"));
  close(terminal);
}
