test_that("candidate ties come from a sequence or from gRc's classes, and hold in part", {
  set.seed(1)
  noise <- matrix(stats::rnorm(8000), ncol = 4)
  # The sample covariance is exactly that of a stationary chain.
  rows <- noise %*% solve(chol(stats::cov(noise)), chol(stats::toeplitz(0.6^(0:3))))
  colnames(rows) <- c("a", "b", "c", "d")
  classes <- list(vcc = list(~ a + b + c + d), ecc = list(~ a:b + b:c + c:d, ~ a:c + b:d))
  fit <- cerise(rows, sequence = colnames(rows), seed = 1, chains = 2)
  expect_gt(fit$same_class_probability["b", "c"], 0.75)
  expect_equal(fit$symmetry$orbits[[1]]$finding, "partly")
  expect_equal(cerise(rows, ties = classes, seed = 1, chains = 2)$symmetry, fit$symmetry)

  traits <- cerise(rows, sequence = list(c("a", "b"), c("c", "d")), seed = 1, chains = 2)
  expect_equal(traits$same_class_probability["b", "c"], 0)

  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_silent(plot(fit, "symmetry"))
})
