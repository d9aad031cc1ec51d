cerise_test(test_sampler cerise_sampler Boost::headers)
# The longest tests start first.
set_tests_properties(test_sampler_slow PROPERTIES COST 900)
