// The limits on threads that a cluster or R's check sets in the environment.
#include "tests/app/cli/run/run_commands.hpp"

using namespace cerise;

TEST_CASE("a run keeps to the threads that the environment allows") {
  const auto [setting, threads] = GENERATE(table<std::string, std::string>({
      {"OMP_THREAD_LIMIT=1", "on 1 thread "},
      {"OMP_THREAD_LIMIT=many", "on 3 threads"},
      {"_R_CHECK_LIMIT_CORES_=TRUE", "on 2 threads"},
      {"_R_CHECK_LIMIT_CORES_=FALSE", "on 3 threads"},
      {"_R_CHECK_PACKAGE_NAME_=other", "on 2 threads"},
  }));
  const TemporaryDirectory folder;
  ProgramSetup setup;
  setup.environment = {setting};
  const ProgramResult result =
      run_cerise({"run", "--data", source_file("configs/marks.csv"), "--out", folder / "run",
                  "--threads", "3", "--warmup", "100", "--iterations", "100"},
                 setup);
  CHECK_THAT(result.err, ContainsSubstring(threads));
}
