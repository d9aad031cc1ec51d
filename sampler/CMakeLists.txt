cerise_layer(cerise_sampler)
target_link_libraries(cerise_sampler PUBLIC cerise_core Threads::Threads PRIVATE
  $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:Boost::headers>)
