# Short runs, whose verdict is beside the point.
quietly <- function(code) {
  withCallingHandlers(code, cerise_verdict_warning = function(w) invokeRestart("muffleWarning"))
}

short <- function(data = marks, ..., iterations = 2000, thin = 2, seed = 1) {
  quietly(cerise(data, ..., iterations = iterations, warmup = 2000, thin = thin, seed = seed))
}

colored <- quietly(cerise(marks, seed = 1, iterations = 1e5))
mirrored <- short(democracy, space = "general", left = "*_1960", right = "*_1965")

with_gaps <- function(data) {
  data[cbind(seq(2, 80, by = 6), rep(1:2, 7))] <- NA
  data
}

ratings <- function() {
  levels <- c("poor", "fair", "good", "best")
  as.data.frame(lapply(cerise::marks, cut, 4, levels, ordered_result = TRUE))
}

# Levels that are not in the order of their names.
site <- factor(rep(c("west", "east"), 44), c("west", "east"))

expect_refusal <- function(code, text) {
  testthat::expect_error(code, text, fixed = TRUE, class = "cerise_input_error")
}

# A refused plot has already opened a device.
options(device = function(...) grDevices::pdf(NULL))

# The texts of a plot, from an uncompressed PDF.
texts_of_plot <- function(...) {
  file <- tempfile(fileext = ".pdf")
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  before <- graphics::par("mar", "mfrow")
  quietly(plot(...))
  testthat::expect_identical(graphics::par("mar", "mfrow"), before)
  grDevices::dev.off()
  lines <- grep(") Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  sub("^[^(]*\\((.*)\\) Tj$", "\\1", lines)
}

# In the east, high marks in algebra go with low ones in statistics.
two_sites <- function() {
  data <- cbind(cerise::marks, site)
  data$statistics[site == "east"] <- 85 - data$statistics[site == "east"]
  data
}

# Each cell less its mean given the rest of its row.
nodewise <- function(rows, precision) {
  sweep(scale(rows, scale = FALSE) %*% precision, 2, diag(precision), "/") |>
    structure(dimnames = list(rownames(rows), names(rows)))
}
