test_that("the marks have two mirrored triangles", {
  expect_s3_class(colored, "cerise_fit")
  expect_identical(dimnames(colored$edge_probability), list(names(marks), names(marks)))
  expect_identical(sum(colored$edge_probability > 0.5), 12L)
  expect_equal(colored$same_class_probability["mechanics", "statistics"], 0.53, tolerance = 0.1)
  expect_equal(unname(diag(colored$map$colors)), c(1, 2, 3, 2, 1))
  expect_output(print(colored), "mechanics = statistics")
  expect_identical(nobs(colored), 88L)
  expect_identical(coef(colored), colored$precision_mean)
  expect_true(all(diag(coef(colored, "covariance")) > diag(solve(coef(colored)))))
  expect_gt(colored$partial_correlation$given_edge$lower["algebra", "analysis"], 0)
  expect_equal(coef(colored, "partial_correlation")[1, 2], 0.28, tolerance = 0.1)
  edges <- quietly(as.data.frame(colored))
  expect_identical(edges$probability, colored$edge_probability[cbind(edges$from, edges$to)])
})

test_that("the summary takes its options", {
  wide <- summary(colored, level = 0.99, top = 2, truth = colored)
  expect_lt(wide$partial_correlation$lower[3, 4], colored$partial_correlation$lower[3, 4])
  expect_length(wide$top, 2)
  expect_identical(wide$comparison$f1, 1)
  expect_output(print(wide), "99% interval")
})

test_that("a frame, a matrix, a file and a covariance matrix agree", {
  fit <- short()
  file <- tempfile(fileext = ".csv")
  utils::write.csv(marks, file, row.names = FALSE)
  expect_identical(short(as.matrix(marks))$precision_mean, fit$precision_mean)
  expect_identical(short(file)$precision_mean, fit$precision_mean)
  expect_identical(short(unname(as.matrix(marks)))$variables, paste0("x", 1:5))
  expect_equal(score_graph(cov(marks), fit, n = 88)$log_marginal_likelihood,
               fit$map$log_marginal_likelihood)
  expect_identical(nobs(short(cov(marks), n = 88)), 88L)
  expect_identical(short(marks["algebra"])$variables, "algebra")
})

test_that("set.seed governs an unset seed, and threads change nothing", {
  drawn <- function(seed, ...) {
    set.seed(seed)
    short(seed = NULL, ...)$precision_mean
  }
  expect_identical(drawn(5, threads = 1), drawn(5, threads = 2))
  expect_false(identical(drawn(5), drawn(6)))
})

test_that("a fit survives saveRDS, and goes on as if it had never stopped", {
  file <- tempfile()
  saveRDS(short(), file)
  longer <- quietly(update(readRDS(file)))
  expect_identical(longer$iterations, 4000L)
  expect_identical(export_run(longer, "trace"), export_run(short(iterations = 4000), "trace"))
})

# Users hold fits like this one, so it is never made anew.
test_that("a fit that version 0.1.0 saved is read and continued", {
  saved <- readRDS(test_path("format-1.rds"))
  expect_output(print(saved), "88 rows of 3 variables")
  expect_equal(summary(saved)$edge_probability, saved$edge_probability)
  longer <- suppressWarnings(update(saved))
  expect_identical(longer$iterations, 100L)
  expect_identical(levels(simulate(longer)$sim_1$mechanics), levels(ratings()$mechanics))
})

test_that("a fit from a later version is refused", {
  later <- structure(colored, format = attr(colored, "format") + 1L)
  for (use in list(print, summary, plot, update)) expect_refusal(use(later), "later version")
})

test_that("an interrupt returns the draws, ready to continue", {
  interrupted <- function(code) {
    warnings <- capture_warnings(fit <- withCallingHandlers(code, message = function(note) {
      if (grepl("^R(unning|esuming)", conditionMessage(note))) {
        tools::pskill(Sys.getpid(), tools::SIGINT)
      }
      invokeRestart("muffleMessage")
    }))
    expect_match(warnings, "interrupted", all = FALSE)
    expect_false(fit$finished)
    fit
  }
  fit <- interrupted(update(short(thin = 50), iterations = 1e7, verbose = TRUE))
  expect_gte(fit$iterations, 2000)
  expect_identical(dim(fit$edge_probability), c(5L, 5L))
  total <- 2 * fit$iterations + 1e5
  expect_identical(quietly(update(fit, total))$precision_mean,
                   short(iterations = total, thin = 50)$precision_mean)

  early <- interrupted(cerise(marks, warmup = 1e7, verbose = TRUE))
  expect_false(early$converged)
  expect_output(print(early), "no draws yet")
})

test_that("a limit in warm-up leaves a first answer", {
  early <- suppressWarnings(cerise(marks, space = "general", warmup = 1e7, time_limit = 0,
                                   seed = 1))
  expect_true(early$provisional)
  expect_output(print(early), "provisional")
  expect_identical(early$edge_probability["algebra", "analysis"], 1)
  expect_true(all(is.finite(residuals(early))))
  searching <- suppressWarnings(cerise(democracy, symmetry = "find", seed = 1, time_limit = 0))
  expect_refusal(coef(searching), "update()")
})

test_that("findings that were put off are made when they are used", {
  reply <- call_library("restore", list(), list(colored))
  reply$about$put_off <- TRUE
  fit <- new_fit(reply)
  expect_false("edge_probability" %in% names(fit))
  expect_identical(coef(fit), coef(colored))
  expect_output(print(fit), "Best model")
})

test_that("an interrupt ends work without chains", {
  cycle <- stats::toeplitz(c(0, 6, 0, 0, 6)) + diag(1:5)
  poll <- function(bar) {
    tools::pskill(Sys.getpid(), tools::SIGINT)
    heed_interrupt(bar)
  }
  options <- list(data = marks, graph = list(cycle), effort = 1000)
  expect_identical(tryCatch(call_library("score", options, poll = poll), interrupt = class),
                   c("interrupt", "condition"))
})

test_that("a time limit leaves a run that update() finishes", {
  expect_warning(fit <- short(time_limit = 0), "time limit", class = "cerise_warning")
  expect_identical(quietly(update(fit))$precision_mean, short()$precision_mean)
})

test_that("a failed verdict and doubtful data are warnings", {
  expect_warning(fit <- cerise(marks, iterations = 50, warmup = 100, seed = 1),
                 "Call update() with `iterations = ", fixed = TRUE,
                 class = "cerise_verdict_warning")
  expect_false(fit$converged)
  expect_warning(short(transform(marks, algebra = 1000 * algebra)), "`space = \"uncolored\"`",
                 class = "cerise_warning")
  # Leaving from the midst of the library harms nothing.
  expect_identical(tryCatch(cerise(marks, verbose = TRUE), message = function(m) "left"), "left")
})

test_that("the progress bar shows only when asked for, and clears itself", {
  shown <- function(...) capture.output(invisible(short(thin = 50, ...)), type = "message")
  expect_match(paste(shown(progress = TRUE, iterations = 2e5), collapse = "\r"),
               "\\] [0-9]+%.*\r +\r?$")
  expect_length(shown(progress = FALSE), 0)
})

test_that("no file is written unasked", {
  folder <- tempfile()
  dir.create(folder)
  old <- setwd(folder)
  on.exit(setwd(old))
  files <- function() file.info(list.files(tempdir(), recursive = TRUE, full.names = TRUE))["size"]
  fit <- short(out = "run")
  before <- files()
  expect_identical(quietly(update(open_run("run")))$iterations, 4000L)
  invisible(list(summary(short()), simulate(fit), quietly(predict(fit, marks[1, ]))))
  expect_identical(files(), before)

  quietly(update(fit, iterations = 3000, out = "run"))
  expect_identical(quietly(open_run("run"))$iterations, 3000L)
  expect_error(save_run(fit, "run"), class = "cerise_input_error")
  expect_error(update(short(seed = 2), out = "run"), class = "cerise_input_error")
})

test_that("the report is one page, and replaces none unasked", {
  page <- suppressWarnings(write_report(colored, tempfile(fileext = ".html")))
  expect_match(readLines(page), "mechanics", all = FALSE)
  expect_refusal(write_report(colored, page), "`overwrite = TRUE`")
})

test_that("other priors are tried", {
  fit <- short(space = "general")
  found <- quietly(prior_sensitivity(fit, deltas = c(3, 20), scale_factors = "none"))
  expect_identical(vapply(found$variants, `[[`, "", "label"),
                   c("the run", "delta 20", "prior edges"))
  expect_identical(found$variants[[1]]$edge_probability, fit$edge_probability)
  expect_output(print(found), "delta 20")
})

test_that("predict fills gaps and gives densities", {
  new <- marks[c(7, 9), 5:1]
  new$algebra[1] <- NA
  found <- quietly(predict(colored, new))
  k <- colored$precision_mean
  deviation <- unlist(marks[7, ]) - colMeans(marks)
  expect_equal(found$algebra, c(mean(marks$algebra) - sum(k[3, -3] * deviation[-3]) / k[3, 3],
                                marks$algebra[9]), tolerance = 0.002)
  expect_identical(rownames(found), c("7", "9"))
  expect_identical(is.na(found$.log_density), c(TRUE, FALSE))
})

test_that("simulated tables resemble the data", {
  tables <- simulate(colored, 50, seed = 1)
  expect_identical(dim(tables$sim_50), dim(marks))
  expect_equal(colMeans(do.call(rbind, tables)), colMeans(marks), tolerance = 0.02)
  expect_equal(cor(do.call(rbind, tables)), cor(marks), tolerance = 0.1)
  set.seed(3)
  first <- simulate(colored, rows = 2)
  set.seed(3)
  expect_identical(simulate(colored, rows = 2), first)
})
