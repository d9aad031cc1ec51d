cerise_test(discovery_tests cerise_discovery Boost::headers)
