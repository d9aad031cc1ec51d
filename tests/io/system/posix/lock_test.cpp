// With the locks of POSIX, a run excludes a second one in this process and in others.
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "io/store/layout.hpp"
#include "io/store/run_lock.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/files.hpp"

using namespace cerise;

namespace {

// Only a lock of POSIX has an owner to name.
bool others_see_my_lock(const std::filesystem::path& directory) {
  const std::string path = directory / kLockName;
  const pid_t child = fork();
  if (child == 0) {
    struct flock range {};
    range.l_type = F_WRLCK;
    fcntl(open(path.c_str(), O_RDONLY), F_GETLK, &range);
    _exit(range.l_type == F_WRLCK && range.l_pid == getppid() ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  return status == 0;
}

}  // namespace

TEST_CASE("a lock of POSIX outlasts the questions of its own process") {
  const TemporaryDirectory folder;
  std::filesystem::create_directory(folder / "new");
  const std::filesystem::path directory = folder / "run";
  {
    const RunLock lock = RunLock::lead(folder / "new", directory);
    std::filesystem::rename(folder / "new", directory);
    CHECK(lock.enforced());
    CHECK(RunLock::held(directory));
    CHECK_THROWS_WITH(RunLock::lead(directory, directory), ContainsSubstring("is locked"));
    CHECK(others_see_my_lock(directory));
  }
  CHECK_FALSE(RunLock::held(directory));
  CHECK_FALSE(others_see_my_lock(directory));
  CHECK(RunLock::lead(directory, directory).enforced());
}
