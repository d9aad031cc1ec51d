# a predicts b in the next row, and the subjects' means of a and c go together. Row 47 is a slip.
diary <- function() {
  set.seed(1)
  rows <- do.call(rbind, lapply(1:20, function(id) {
    a <- stats::rnorm(21)
    mean <- 3 * stats::rnorm(1)
    data.frame(id = id, beep = 1:20, a = mean + a[-1],
               b = stats::rnorm(20, stats::rnorm(1)) - 0.8 * a[-21],
               c = stats::rnorm(20, mean + stats::rnorm(1)))
  }))
  rows$c[47] <- 60
  rows
}

of_rows <- function(data, ...) {
  quietly(cerise(data, ..., space = "general", seed = 1, chains = 2, warmup = 100,
                 iterations = 200))
}

panel <- of_rows(diary(), subject = "id", time = "beep", lags = 1, tails = "student")

test_that("residuals allow for subjects and earlier rows", {
  left <- residuals(panel)
  expect_identical(unname(which(is.na(left[, "a"]))), which(diary()$beep == 1))
  expect_equal(unname(left + fitted(panel))[2, ], unname(unlist(diary()[2, 3:5])))
  expect_equal(sd(left[, "b"], na.rm = TRUE), 1, tolerance = 0.15)
  expect_gt(left[47, "c"], 50)
  expect_identical(attr(logLik(panel), "df"), NA_real_)
  shuffled <- of_rows(diary()[400:1, ], subject = "id", time = "beep", lags = 1, tails = "student")
  expect_gt(residuals(shuffled)["47", "c"], 50)
  series <- diary()[61:80, 3:5]
  expect_gt(logLik(of_rows(series, lags = 1)), logLik(of_rows(series[-1, ])) + 1)
})

test_that("the results of the rows have names, also after saving", {
  file <- tempfile()
  saveRDS(panel, file)
  fit <- readRDS(file)
  expect_gt(fit$temporal[[1]]$edge_probability["a", "b"], 0.95)
  expect_lt(fit$temporal[[1]]$edge_probability["b", "a"], 0.5)
  expect_gt(fit$between_subjects$edge_probability["a", "c"], 0.95)
  expect_setequal(names(fit$subjects), as.character(1:20))
  expect_lt(fit$subjects[["12"]]$coefficient_mean[[1]]["a", "b"], -0.4)
  expect_identical(fit$outliers, 47L)
  expect_gt(fit$degrees_of_freedom, 2)
  expect_equal(fit$effective_rows, 380)
  expect_output(print(fit), "a -> b", fixed = TRUE)
  expect_output(print(quietly(summary(fit))), "Between subjects")
  weights <- quietly(export_run(fit, "row_weights"))
  expect_identical(weights$row[weights$outlier], 47L)
  expect_true("degrees_of_freedom" %in% posterior::variables(posterior::as_draws(fit)))
  expect_identical(of_rows(diary()[61:80, 3:5], tails = "student")$outliers, integer())
})

test_that("predict forecasts, and continues each subject's series", {
  forecast <- quietly(predict(panel, level = 0.8))
  expect_named(forecast, c("series", "variable", "forecast", "lower", "upper"))
  expect_true(all(forecast$lower < forecast$forecast & forecast$forecast < forecast$upper))
  new <- data.frame(id = 12, beep = 21:22, a = NA, b = NA, c = NA)
  filled <- quietly(predict(panel, new))
  expect_equal(unlist(filled[1, 1:3], use.names = FALSE),
               forecast$forecast[forecast$series == "12"], tolerance = 0.01)
  expect_lt(attr(filled, "lower")[2, "b"], filled$b[2])
  expect_refusal(quietly(predict(panel, new[-1])), "id")
  expect_refusal(simulate(panel), "`lags`")
  expect_named(quietly(predict(of_rows(diary()[1:20, 3:5], lags = 1))),
               c("variable", "forecast", "lower", "upper"))
})

test_that("each network of the rows has a plot", {
  expect_true(all(c("Temporal network", "b") %in% texts_of_plot(panel, "temporal")))
  expect_true("Network between subjects" %in% texts_of_plot(panel, "between"))
  expect_true("Contemporaneous network" %in% texts_of_plot(panel))
  expect_true("degrees of freedom" %in% texts_of_plot(panel, "traces"))
  sites <- of_rows(transform(diary()[-47, ], site = id %% 2), subject = "id", time = "beep",
                   lags = 2, by = "site")
  expect_true("Temporal network, lag 2" %in% texts_of_plot(sites, "temporal", lag = 2))
  expect_true("Network between subjects, site = 1" %in% texts_of_plot(sites, "between", group = 1))
  expect_true("3 [1]" %in% names(sites$subjects))
  expect_refusal(plot(panel, "temporal", lag = 2), "from 1 to 1")
  expect_refusal(plot(colored, "temporal"), "`lags`")
  expect_refusal(plot(colored, "between"), "`subject`")
})
