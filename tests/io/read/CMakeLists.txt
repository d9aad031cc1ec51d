cerise_test(input_tests cerise_io Eigen3::Eigen Boost::headers)
# The tests write their own gzip files and workbooks.
target_include_directories(input_tests SYSTEM PRIVATE ${CERISE_IO_INCLUDE_DIRS})
