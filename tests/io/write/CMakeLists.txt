cerise_test(output_tests cerise_io)
