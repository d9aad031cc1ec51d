cerise_test(core_numeric_tests cerise_core Eigen3::Eigen Boost::headers)
