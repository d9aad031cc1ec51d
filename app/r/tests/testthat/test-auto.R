test_that("auto lists its choices, and finds the mirror of two years", {
  fit <- cerise(democracy, auto = TRUE, seed = 1)
  expect_true(fit$converged)
  expect_identical(fit$choices$value, c("general", "find"))
  expect_identical(fit$choices$instead[1], "`space = \"colored\"`")
  expect_equal(fit$symmetry_search$generators[[1]], c(5:8, 1:4, 9:11))
  expect_gt(fit$symmetry_search$log_odds, 3)
  expect_output(print(fit), "Found a mirror of 4 pairs")
})

test_that("a search that was stopped goes on to the same fit", {
  stopped <- suppressWarnings(cerise(democracy, symmetry = "find", seed = 1, time_limit = 0))
  expect_false(stopped$finished)
  whole <- cerise(democracy, symmetry = "find", seed = 1)
  expect_identical(update(stopped)$edge_probability, whole$edge_probability)
})
