cerise_test(test_sampler cerise_sampler Boost::headers)
