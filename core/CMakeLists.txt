cerise_layer(cerise_core)
target_link_libraries(cerise_core PRIVATE
  $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:Boost::headers>)
