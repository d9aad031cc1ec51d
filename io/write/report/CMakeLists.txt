# Joins the page, its style sheet and its scripts into one string of the library.
set(script_files figures.js pointing.js tables.js main.js)
foreach(asset page.html report.css ${script_files})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS assets/${asset})
endforeach()

file(READ assets/report.css STYLE)
foreach(script IN LISTS script_files)
  file(READ assets/${script} text)
  string(APPEND SCRIPTS "${text}")
endforeach()
file(READ assets/page.html PAGE)
string(CONFIGURE "${PAGE}" PAGE @ONLY)

configure_file(page.cpp.in page.cpp @ONLY)
target_sources(cerise_write PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page.cpp)

# Unoptimized, Boost's points make the layout of a large graph take minutes.
set_source_files_properties(${PROJECT_SOURCE_DIR}/io/write/figures/layout/spring.cpp
  TARGET_DIRECTORY cerise_write PROPERTIES COMPILE_OPTIONS -O2)
