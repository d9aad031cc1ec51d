cerise_test(app_report_tests cerise_test_program)

# The slow cases are those that open the report in a browser. On Ubuntu, chromium-browser may be a
# stub that only tells how to install the real one.
find_program(CERISE_BROWSER NAMES chromium chromium-browser google-chrome)
execute_process(COMMAND ${CERISE_BROWSER} --version RESULT_VARIABLE no_browser
  OUTPUT_QUIET ERROR_QUIET)
if(no_browser)
  message(WARNING "No Chromium was found, so the report is not tested in a browser")
  set_tests_properties(app_report_tests_slow PROPERTIES DISABLED ON)
else()
  set_tests_properties(app_report_tests_slow PROPERTIES ENVIRONMENT CERISE_BROWSER=${CERISE_BROWSER})
endif()
