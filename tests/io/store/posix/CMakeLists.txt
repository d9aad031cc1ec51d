# The locks of systems other than Linux, tried here.
set(store ${PROJECT_SOURCE_DIR}/io/store)
add_library(posix_locks STATIC ${store}/run_lock.cpp ${store}/disk_file.cpp)
target_compile_definitions(posix_locks PRIVATE CERISE_POSIX_LOCKS)
target_link_libraries(posix_locks PUBLIC cerise_core)
cerise_test(posix_lock_tests posix_locks)
