cerise_layer(cerise_sampler)
target_link_libraries(cerise_sampler PUBLIC cerise_core Threads::Threads PRIVATE
  $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:Boost::headers>)
target_include_directories(cerise_sampler PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/target/include>)
