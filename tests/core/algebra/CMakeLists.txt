cerise_test(test_constant cerise_core Eigen3::Eigen Boost::headers)
