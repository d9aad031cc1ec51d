// Stopping, moving, extending and repeating runs.
#include <csignal>
#include <nlohmann/json.hpp>

#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

TEST_CASE("a signal stops a run at a checkpoint, and names the command that resumes") {
  const int signal = GENERATE(SIGINT, SIGTERM);
  const TemporaryDirectory folder;
  const std::string directory = folder / "my run";
  Process process(joined({cerise_program()}, marks_run(directory, "1e12", {"--quiet"})));
  while (process.running() && !std::filesystem::exists(directory)) std::this_thread::yield();
  process.signal(signal);
  const ProgramResult result = process.wait();
  CHECK(result.status == 128 + signal);
  CHECK_THAT(result.err, ContainsSubstring("cerise resume '" + directory + "'"));
  // No checkpoint was due, so this one is the signal's.
  CHECK(saved_positions(directory).front() > 0);
  require_sound_continuation(directory);
}

TEST_CASE("a time limit stops a run, ready to resume") {
  const TemporaryDirectory folder;
  const ProgramResult result =
      run_cerise(marks_run(folder / "run", "1e12", {"--time-limit", "0.05", "--json"}));
  CHECK(result.status == 0);
  CHECK_THAT(result.err, ContainsSubstring("time limit") && ContainsSubstring("cerise resume"));
  CHECK(nlohmann::json::parse(result.out)["finished"] == false);
  require_sound_continuation(folder / "run");
}

TEST_CASE("a run stands alone: it is extended after a move, without its files") {
  const TemporaryDirectory folder;
  const auto start = [&](const std::string& name, const std::string& iterations) {
    const TemporaryDirectory inputs;
    cerise_output({"run", "--out", folder / name, "--iterations", iterations, "--seed", "5",
                   "--warmup", "300", "--thin", "10", "--data",
                   inputs.write("d.csv", "a,b,c\n1,2,4\n2,1,3\n4,5,5\n3,3,1\n"), "--scale",
                   inputs.write("s.csv", "2,1,0\n1,2,0\n0,0,3\n"), "--start",
                   inputs.write("g.csv", "1,3,0\n3,1,0\n0,0,2\n")});
  };
  start("short", "1005");
  start("long", "3000");
  std::filesystem::rename(folder / "short", folder / "moved");
  cerise_output({"resume", folder / "moved", "--iterations", "3000", "--threads", "1"});
  CHECK((exported(folder / "moved") == exported(folder / "long")));

  // With nothing left to do, it says its summary again.
  CHECK_THAT(cerise_output({"resume", folder / "moved"}), ContainsSubstring("onverged"));
  CHECK((exported(folder / "moved") == exported(folder / "long")));
  require_refusal({"resume", folder / "moved", "--iterations", "2000"}, "cannot be shortened");
}

TEST_CASE("the resolved config and the recorded command repeat a run, drawn seed and all") {
  const TemporaryDirectory folder;
  folder.write("it's #1.csv", file_contents(source_file("configs/marks.csv")));
  ProgramSetup inside;
  inside.directory = folder.path();
  const Words run = {"run",      "--data", "it's #1.csv",   "--iterations", "1000",
                     "--warmup", "500",    "--standardize", "--exclude",    "vectors",
                     "--prior",  "ewens",  "--out"};
  cerise_output(joined(run, {"first"}), inside);
  cerise_output(joined(run, {"other-seed"}), inside);
  const std::string expected = exported(folder / "first");
  CHECK((exported(folder / "other-seed") != expected));

  cerise_output({"run", folder / "first/resolved.cfg", "--out", folder / "by-config"});
  CHECK((exported(folder / "by-config") == expected));
  const std::string command = StoredRun(folder / "first").command();
  const std::string script = "cerise() { \"$0\" \"$@\"; }; " + command + " --out \"$1\"";
  run_program({"sh", "-c", script, cerise_program(), folder / "by-command"});
  CHECK((exported(folder / "by-command") == expected));
  cerise_output({"resume", folder / "first", "--config", folder / "first/resolved.cfg"});
}

TEST_CASE("a resume with other data or another model names the difference") {
  const TemporaryDirectory folder;
  const std::string marks = file_contents(source_file("configs/marks.csv"));
  cerise_output(marks_run(folder / "run", "500", {"--standardize"}));
  const std::string before = exported(folder / "run");
  const Words resume = {"resume", folder / "run", "--iterations", "1000"};

  std::string altered = marks;
  altered.insert(altered.rfind(',') + 1, "1");
  require_refusal(joined(resume, {"--data", folder.write("altered.csv", altered)}),
                  "the data differ in the values of 'statistics'");
  require_refusal(joined(resume, {"--data", folder.write("more.csv", marks + "1,2,3,4,5\n")}),
                  "89 rows, not 88");
  require_refusal(joined(resume, {"--data", source_file("configs/frets.csv")}),
                  "4 variables, not 5");
  require_refusal(joined(resume, {"--center", "false"}), "center is false, not true");
  require_refusal(joined(resume, {"--delta", "4"}), "delta is 4, not 3");
  require_refusal(joined(resume, {"--scale", "2"}), "the scale matrix");
  require_refusal(joined(resume, {"--prior", "uniform"}), "prior is uniform, not patterns");
  require_refusal(joined(resume, {"--space", "uncolored"}), "space is uncolored, not colored");
  require_refusal(joined(resume, {"--seed", "4", "--thin", "5"}),
                  "seed is 4, not 3; thin is 5, not 50");
  CHECK((exported(folder / "run") == before));

  cerise_output(joined(resume, {"--data", folder.write("copy.csv", marks), "--delta", "3.0",
                                "--seed", "3", "--prior", "patterns"}));
  CHECK(StoredRun(folder / "run").iterations(0) == 1000);
}

TEST_CASE("an existing run is replaced only with --overwrite") {
  const TemporaryDirectory folder;
  cerise_output(marks_run(folder / "run", "500"));
  require_refusal(marks_run(folder / "run", "1000"), "--overwrite");
  require_refusal(marks_run(folder / "run", "1000", {"--overwrite", "--delta", "1"}), "delta");
  CHECK(StoredRun(folder / "run").iterations(0) == 500);
  cerise_output(marks_run(folder / "run", "1000", {"--overwrite"}));
  CHECK((exported(folder / "run") == exported_marks_run("1000")));
}

TEST_CASE("a run that reaches its cap warns, exits with 0, and goes on under a higher cap") {
  const TemporaryDirectory folder;
  const ProgramResult capped =
      run_cerise({"run", "--data", source_file("configs/frets.csv"), "--seed", "1", "--out",
                  folder / "run", "--max-iterations", "20"});
  CHECK(capped.status == 0);
  CHECK_THAT(capped.err, ContainsSubstring("have not converged"));
  cerise_output({"resume", folder / "run", "--max-iterations", "50"});
  CHECK(StoredRun(folder / "run").length() == RunLength{50, true});
  CHECK(StoredRun(folder / "run").iterations(0) == 50);
}

TEST_CASE("a run whose chains cannot leave their modes stops early, and says why", "[slow]") {
  const TemporaryDirectory folder;
  const nlohmann::json summary = nlohmann::json::parse(cerise_output(
      {"run", "--data", source_file("configs/democracy.csv"), "--out", folder / "run", "--seed",
       "1", "--warmup", "20000", "--moves", "flip", "--temperatures", "1", "--json"}));
  CHECK_FALSE(summary["converged"].get<bool>());
  CHECK(summary["iterations"].get<double>() < 4e6);
  CHECK_THAT(summary["verdict"]["notes"].dump(), ContainsSubstring("No chain is still improving"));
}
