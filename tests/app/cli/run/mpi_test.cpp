// Two ranks on this machine, which talk through shared memory and the loopback interface.
#ifdef CERISE_HAS_MPI

#include <csignal>
#include <ctime>

#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

namespace {

// Open MPI 4 reads OMPI_MCA_ names. Version 5 launches with PRRTE, which reads PRTE_MCA_ names and
// has no launcher `isolated`. Both start local ranks by themselves, and only want to find a remote
// shell, so they get `false` for one. Excluding components works under any of their names.
ProgramSetup local_mpi() {
  ProgramSetup setup;
  setup.environment = {"OMPI_ALLOW_RUN_AS_ROOT=1",
                       "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
                       "OMPI_MCA_rmaps_base_oversubscribe=1",
                       "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe",
                       "OMPI_MCA_plm=^slurm",
                       "PRTE_MCA_plm=^slurm",
                       "OMPI_MCA_plm_rsh_agent=false",
                       "PRTE_MCA_plm_ssh_agent=false",
                       "OMPI_MCA_ras=^slurm",
                       "PRTE_MCA_ras=^slurm",
                       "OMPI_MCA_pml=ob1",
                       "OMPI_MCA_btl=^tcp,ofi,uct,openib,usnic",
                       "OMPI_MCA_oob_tcp_if_include=lo",
                       "OMPI_MCA_odls_base_sigkill_timeout=0"};
  return setup;
}

Words two_ranks() { return {"mpirun", "-n", "2"}; }

ProgramResult run_on_two_ranks(const Words& arguments) {
  return run_program(joined(joined(two_ranks(), {cerise_program()}), arguments), local_mpi());
}

}  // namespace

TEST_CASE("two ranks export the bytes of a threaded run", "[slow]") {
  const TemporaryDirectory folder;
  const ProgramResult spread = run_on_two_ranks(marks_run(folder / "run", "3000"));
  INFO(spread.err);
  REQUIRE(spread.status == 0);
  CHECK_THAT(spread.err, ContainsSubstring("4 chains on 2 MPI ranks"));
  CHECK(spread.out == cerise_output({"resume", folder / "run"}));
  CHECK((exported(folder / "run") == exported_marks_run("3000")));

  // Without ranks, and then with them again.
  cerise_output({"resume", folder / "run", "--iterations", "5000"});
  require_sound_continuation(folder / "run", two_ranks(), local_mpi());
}

TEST_CASE("two ranks give the bytes of a threaded run in the general space", "[slow]") {
  const TemporaryDirectory folder;
  const Words general = {"--space", "general", "--symmetry", "(1,2)"};
  REQUIRE(run_on_two_ranks(marks_run(folder / "ranks", "1000", general)).status == 0);
  cerise_output(marks_run(folder / "threads", "1000", general));
  CHECK((exported(folder / "ranks") == exported(folder / "threads")));
}

TEST_CASE("two ranks give the bytes of a threaded run that completes its rows", "[slow]") {
  const TemporaryDirectory folder;
  const Words more = GENERATE(Words{}, Words{"--space", "general", "--ordinal", "2-4"},
                              Words{"--space", "general", "--by", "school"});
  const std::string data = marks_with_gaps(folder);
  const Words options = joined(more, {"--iterations", "1000"});
  REQUIRE(run_on_two_ranks(imputing_run(data, folder / "ranks", options)).status == 0);
  cerise_output(imputing_run(data, folder / "threads", options));
  CHECK((exported(folder / "ranks") == exported(folder / "threads")));
}

TEST_CASE("two ranks stop and resume a search, and then sample as threads do", "[slow]") {
  const TemporaryDirectory folder;
  const Words run = {"run",        "--data",       source_file("configs/democracy.csv"),
                     "--symmetry", "find",         "--seed",
                     "3",          "--iterations", "40",
                     "--out"};
  const ProgramResult stopped =
      run_on_two_ranks(joined(run, {folder / "ranks", "--time-limit", "0"}));
  REQUIRE(stopped.status == 0);
  CHECK(StoredRun(folder / "ranks").plan().pending_search.has_value());
  CHECK_THAT(run_on_two_ranks({"resume", folder / "ranks"}).out,
             ContainsSubstring("Found a mirror"));
  cerise_output(joined(run, {folder / "threads"}));
  CHECK((exported(folder / "ranks") == exported(folder / "threads")));
}

TEST_CASE("ranks agree on when a run has converged", "[slow]") {
  const TemporaryDirectory folder;
  const std::string chains = GENERATE("1", "3");
  const Words run = {"run",    "--data", folder.write("d.csv", "a,b\n1,2\n2,1\n4,5\n3,3\n"),
                     "--seed", "1",      "--chains",
                     chains,   "--thin", "1000",
                     "--out"};
  REQUIRE(run_on_two_ranks(joined(run, {folder / "ranks"})).status == 0);
  cerise_output(joined(run, {folder / "threads"}));
  CHECK(StoredRun(folder / "ranks").status() == RunStatus::finished);
  CHECK((exported(folder / "ranks") == exported(folder / "threads")));
}

TEST_CASE("a killed or interrupted rank loses nothing before the last checkpoint", "[slow]") {
  const auto [rank, signal] =
      GENERATE(table<std::string, int>({{"0", SIGKILL}, {"1", SIGKILL}, {"1", SIGTERM}}));
  const TemporaryDirectory folder;
  const Words tell_id = {"sh", "-c", R"(echo $$ >"$0$OMPI_COMM_WORLD_RANK"; exec "$@")",
                         folder / "id-", cerise_program()};
  Process launcher(joined(joined(two_ranks(), tell_id),
                          marks_run(folder / "run", "1e12",
                                    {"--checkpoint-every", "0.01", "--time-limit", "60"})),
                   local_mpi());
  wait_for_draws(launcher, folder / "run");
  const std::vector<std::uint64_t> before = saved_positions(folder / "run");
  kill(std::stoi(file_contents(folder / ("id-" + rank))), signal);
  CHECK(launcher.wait().status == 128 + signal);
  const std::vector<std::uint64_t> after = saved_positions(folder / "run");
  for (std::size_t chain = 0; chain < before.size(); ++chain) CHECK(after[chain] >= before[chain]);
  require_sound_continuation(folder / "run");
}

TEST_CASE("bad input under MPI gets one message and status 2", "[slow]") {
  const TemporaryDirectory folder;
  const ProgramResult result =
      run_on_two_ranks({"run", "--data", folder / "absent.csv", "--out", folder / "run"});
  CHECK(result.status == 2);
  CHECK_THAT(result.err, ContainsSubstring("absent.csv"));
  CHECK(result.err.find("error: ") == result.err.rfind("error: "));
}

TEST_CASE("the Slurm script requeues while the run advances, and only then", "[slow]") {
  const TemporaryDirectory folder;
  const auto stand_in = [&](const std::string& name) {
    const std::string path = folder.write("bin/" + name, "#!/bin/sh\necho \"" + name + " $*\"\n");
    std::filesystem::permissions(path, std::filesystem::perms::owner_all);
  };
  stand_in("scontrol");
  std::filesystem::create_symlink(cerise_program(), folder / "bin/cerise");
  const auto allocation = [&](const std::string& iterations, int seconds, const Words& slurm) {
    const std::string config = folder.write(
        "run.cfg", "data = " + source_file("configs/marks.csv") +
                       "\nseed = 3\nwarmup = 2000\nthin = 50\niterations = " + iterations + "\n");
    ProgramSetup setup = local_mpi();
    setup.environment =
        joined(joined(setup.environment, slurm),
               {"PATH=" + folder / "bin:" + std::getenv("PATH"), "SLURM_JOB_ID=17",
                "SLURM_JOB_END_TIME=" + std::to_string(std::time(nullptr) + seconds)});
    return run_program({"bash", source_file("configs/cerise.sbatch"), config, folder / iterations},
                       setup);
  };
  const ProgramResult brief = allocation("5000", 300, {"SLURM_NTASKS=", "SLURM_JOB_NUM_NODES=2"});
  INFO(brief.err);
  CHECK(brief.status == 0);
  CHECK_THAT(brief.err, ContainsSubstring("2 MPI ranks"));
  CHECK_THAT(brief.out, !ContainsSubstring("scontrol"));
  CHECK((exported(folder / "5000") == exported_marks_run("5000")));

  CHECK(allocation("1e12", 2, {"SLURM_NTASKS=1"}).out == "scontrol requeue 17\n");
  const ProgramResult late = allocation("1e12", -5, {"SLURM_NTASKS=1"});
  CHECK((late.status == 1 && late.out.empty()));
  stand_in("mpirun");
  const ProgramResult idle = allocation("1e12", 600, {"SLURM_NTASKS=1"});
  CHECK(idle.status == 1);
  CHECK_THAT(idle.out, ContainsSubstring("cerise resume") && !ContainsSubstring("scontrol"));
  CHECK_THAT(idle.err, ContainsSubstring("no chain has advanced"));
}

#endif
