if(WIN32)
  return()
endif()
# The locks of systems other than Linux, tried here.
set(io ${PROJECT_SOURCE_DIR}/io)
add_library(posix_locks STATIC ${io}/store/run_lock.cpp ${io}/system/disk_file.cpp
  ${io}/system/posix/disk_file.cpp ${io}/system/posix/lock_file.cpp
  ${io}/system/posix/kernel_files.cpp)
target_compile_definitions(posix_locks PRIVATE CERISE_POSIX_LOCKS)
target_link_libraries(posix_locks PUBLIC cerise_core)
cerise_test(posix_lock_tests posix_locks)
