library(testthat)
library(cerise)
test_check("cerise")
