# The project's own tests name the program in CERISE_PROGRAM.
program <- function(...) {
  testthat::skip_if(Sys.getenv("CERISE_PROGRAM") == "", "the program is not at hand")
  system2(Sys.getenv("CERISE_PROGRAM"), shQuote(c(..., "--quiet")), stdout = TRUE, stderr = FALSE)
}

run_of_program <- function(data, ...) {
  file <- tempfile(fileext = ".csv")
  utils::write.csv(data, file, row.names = FALSE)
  folder <- tempfile()
  program("run", "--data", file, "--out", folder, "--seed", 1, "--iterations", 2000,
          "--warmup", 2000, "--thin", 2, ...)
  folder
}

expect_same_numbers <- function(fit, folder) {
  opened <- quietly(open_run(folder))
  for (key in c("edge_probability", "same_class_probability", "precision_mean",
                "partial_correlation", "diagnostics", "map", "groups", "difference_probability")) {
    testthat::expect_identical(fit[[key]], opened[[key]])
  }
  # What the program itself prints, too. R's reading of decimals may be off in the last bit.
  trace <- utils::read.csv(text = program("export", folder, "--what", "trace"))
  testthat::expect_equal(export_run(fit, "trace"), trace, tolerance = 1e-15)
}

test_that("a seed gives the program's numbers in each space", {
  for (space in c("colored", "uncolored", "general")) {
    expect_same_numbers(short(space = space), run_of_program(marks, "--space", space))
  }
})

test_that("and with gaps, covariates and ratings", {
  data <- cbind(with_gaps(marks), site)
  expect_same_numbers(short(data, missing = "impute", adjust_for = "site"),
                      run_of_program(data, "--missing", "impute", "--adjust-for", "site"))
  expect_same_numbers(short(ratings()), run_of_program(data.matrix(ratings()), "--ordinal", "all",
                                                       "--space", "general"))
})

test_that("and with groups", {
  data <- transform(two_sites()[3:6], site = as.character(site))
  expect_same_numbers(short(data, by = "site"),
                      run_of_program(data, "--by", "site", "--space", "general"))
})

test_that("the program continues a saved fit as update() does", {
  fit <- short()
  folder <- save_run(fit, tempfile())
  program("resume", folder, "--iterations", 3000)
  expect_same_numbers(quietly(update(fit, iterations = 3000)), folder)
})

test_that("gRc's classes are those that the program writes", {
  for (names in list(names(marks), c("a b", "c+d", "e:f", "g", "1"))) {
    fit <- short(stats::setNames(marks, names))
    written <- new.env()
    eval(parse(text = program("export", save_run(fit, tempfile()), "--what", "model",
                              "--format", "grc")), written)
    expect_identical(deparse(grc_classes(fit)), deparse(mget(c("vcc", "ecc"), written)))
  }
})
