# What the R and the Python package share. Like the program, it sees only the installed headers.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(cerise_binding STATIC ${sources})
set_target_properties(cerise_binding PROPERTIES POSITION_INDEPENDENT_CODE ON)
cerise_include_root(root app/binding)
target_include_directories(cerise_binding PUBLIC ${root})
target_link_libraries(cerise_binding PUBLIC cerise_static)
target_compile_options(cerise_binding PRIVATE ${CERISE_LIGHT_OPTIMIZATION})

# R compiles and links its own module, with the flags in this file.
set(archives ${CERISE_LAYERS} cerise_binding)
list(REVERSE archives)
list(TRANSFORM archives REPLACE ".+" "\"$<TARGET_FILE:\\0>\"")
set(includes ${root} ${CERISE_PUBLIC_INCLUDE_DIRS})
list(TRANSFORM includes REPLACE ".+" "-I\"\\0\"")
list(TRANSFORM CERISE_IO_LIBRARIES REPLACE ".+" "\"\\0\"" OUTPUT_VARIABLE others)
set(libraries ${archives} ${others} -pthread)
list(JOIN includes " " includes)
list(JOIN libraries " " libraries)
file(GENERATE OUTPUT Makevars
  CONTENT "CXX_STD = CXX20\nPKG_CPPFLAGS = ${includes}\nPKG_LIBS = ${libraries}\n")
