# Builds the examples against an installed cerise.
cmake_minimum_required(VERSION 3.22)
project(examples CXX)

find_package(cerise 0.1 REQUIRED)

foreach(example own_prior in_memory)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE cerise::cerise)
endforeach()
