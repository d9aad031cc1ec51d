# Builds the example against an installed cerise.
cmake_minimum_required(VERSION 3.22)
project(own_prior CXX)

find_package(cerise 0.1 REQUIRED)

add_executable(own_prior own_prior.cpp)
target_link_libraries(own_prior PRIVATE cerise::cerise)
