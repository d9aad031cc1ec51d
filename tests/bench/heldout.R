#!/usr/bin/env Rscript
# The log density of held-out rows under cerise and under the graphical lasso.
#
#   tests/bench/heldout.R [--NAME=VALUE ...] DATA.csv ...
#
# Every fourth row is held out, and columns are standardized by the other rows. Both methods choose
# their settings by cross-validation on those training rows alone. cerise also runs untuned.

defaults <- list(
  cerise = "build/cerise",
  spaces = "colored,uncolored,general",
  seed = "1",
  iterations = "3e5", # of each of four chains, and as many of warm-up, in the reported runs
  `tuning-iterations` = "5e4", # of one chain, and as many of warm-up, in cross-validation
  sweeps = "1000", # the same two in the general space, whose warm-up is a fifth as long
  `tuning-sweeps` = "100",
  folds = "3", # of cerise; 0 skips its cross-validation
  `edge-probabilities` = "0.2,0.35", # tried besides the default prior; dense graphs are slow
  `lasso-folds` = "5" # 0 skips the graphical lasso
)

# From the default to heavier shrinkage, and from few edges to many.
candidate_options <- function(settings) {
  probabilities <- strsplit(settings$`edge-probabilities`, ",")[[1]]
  as.vector(outer(
    c("--delta 3 --scale 1", "--delta 10 --scale 5", "--delta 20 --scale 15"),
    c("", sprintf("--prior edges --edge-probability %s", probabilities)),
    paste
  ))
}

length_options <- function(space, iterations, sweeps) {
  if (space != "--space general") return(c("--warmup", iterations, "--iterations", iterations))
  c("--warmup", as.integer(sweeps) %/% 5, "--iterations", sweeps)
}

parse_settings <- function(words) {
  settings <- defaults
  for (word in words[startsWith(words, "--")]) {
    name <- sub("^--([^=]*).*", "\\1", word)
    if (!name %in% names(defaults) || !grepl("=", word)) {
      stop("options are ", paste0("--", names(defaults), "=", defaults, collapse = " "))
    }
    settings[[name]] <- sub("^[^=]*=", "", word)
  }
  settings$files <- words[!startsWith(words, "--")]
  if (length(settings$files) == 0) stop("name at least one CSV file of data")
  settings
}

split_rows <- function(x, held_out) {
  train <- scale(x[!held_out, , drop = FALSE])
  test <- scale(
    x[held_out, , drop = FALSE], attr(train, "scaled:center"), attr(train, "scaled:scale")
  )
  list(train = train, test = test)
}

# The mean log density of the training rows, each predicted from the folds that it is not in.
cross_validate <- function(train, folds, predict) {
  fold <- seq_len(nrow(train)) %% folds
  mean(unlist(lapply(unique(fold), function(k) {
    predict(list(train = train[fold != k, ], test = train[fold == k, , drop = FALSE]))
  })))
}

lasso_log_densities <- function(rows, penalty) {
  means <- colMeans(rows$train)
  scatter <- crossprod(sweep(rows$train, 2, means)) / nrow(rows$train)
  precision <- glasso::glasso(scatter, penalty)$wi
  precision <- (precision + t(precision)) / 2
  x <- sweep(rows$test, 2, means)
  log_determinant <- as.numeric(determinant(precision)$modulus)
  (log_determinant - ncol(x) * log(2 * pi) - rowSums((x %*% precision) * x)) / 2
}

cerise_log_densities <- function(rows, options, settings) {
  folder <- tempfile("heldout")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  path <- function(name) file.path(folder, name)
  cerise <- function(...) {
    output <- system2(settings$cerise, c(..., "--quiet"), stdout = TRUE, stderr = path("log"))
    if (!is.null(attr(output, "status"))) stop(paste(readLines(path("log")), collapse = "\n"))
    output
  }
  write.csv(rows$train, path("train.csv"), row.names = FALSE)
  write.csv(rows$test, path("test.csv"), row.names = FALSE)
  run <- shQuote(path("run"))
  cerise("run --data", shQuote(path("train.csv")), "--out", run, "--seed", settings$seed, options)
  result <- jsonlite::fromJSON(cerise("predict --json --newdata", shQuote(path("test.csv")), run))
  structure(result$log_density, converged = result$converged)
}

choose_cerise_options <- function(train, space, settings) {
  short <- length_options(space, settings$`tuning-iterations`, settings$`tuning-sweeps`)
  candidates <- candidate_options(settings)
  scores <- vapply(candidates, function(candidate) {
    options <- c(space, candidate, "--chains 1", short)
    score <- cross_validate(train, as.integer(settings$folds), function(rows) {
      cerise_log_densities(rows, options, settings)
    })
    message(sprintf("  cross-validation %9.2f  %s %s", score, space, candidate))
    score
  }, numeric(1))
  candidates[which.max(scores)]
}

report <- function(method, densities, lasso, note) {
  gain <- densities - lasso
  compared <- if (length(gain) > 0) {
    sprintf("%+8.3f (se %.3f)", mean(gain), sd(gain) / sqrt(length(gain)))
  } else {
    ""
  }
  if (isFALSE(attr(densities, "converged"))) note <- paste0(note, "; not converged")
  cat(sprintf("  %-18s %9.3f  %-20s %s\n", method, mean(densities), compared, note))
}

benchmark_lasso <- function(rows, folds) {
  penalties <- exp(seq(log(0.8), log(if (nrow(rows$train) > ncol(rows$train)) 0.001 else 0.03),
    length.out = 15
  ))
  scores <- vapply(penalties, function(penalty) {
    cross_validate(rows$train, folds, function(part) lasso_log_densities(part, penalty))
  }, numeric(1))
  penalty <- penalties[which.max(scores)]
  densities <- lasso_log_densities(rows, penalty)
  report("graphical lasso", densities, NULL, sprintf("penalty %.3g", penalty))
  densities
}

benchmark <- function(file, settings) {
  x <- as.matrix(read.csv(file, check.names = FALSE))
  rows <- split_rows(x, seq_len(nrow(x)) %% 4 == 0)
  cat(sprintf(
    "%s: %d variables, %d training rows; mean log density of %d rows, and gain over the lasso\n",
    basename(file), ncol(x), nrow(rows$train), nrow(rows$test)
  ))
  lasso_folds <- as.integer(settings$`lasso-folds`)
  lasso <- if (lasso_folds > 0) benchmark_lasso(rows, lasso_folds)
  for (name in strsplit(settings$spaces, ",")[[1]]) {
    space <- paste("--space", name)
    measure <- function(options, note) {
      options <- c(space, options, length_options(space, settings$iterations, settings$sweeps))
      report(paste("cerise", name), cerise_log_densities(rows, options, settings), lasso, note)
    }
    measure(NULL, "default priors")
    if (as.integer(settings$folds) > 0) {
      chosen <- choose_cerise_options(rows$train, space, settings)
      measure(chosen, chosen)
    }
  }
}

settings <- parse_settings(commandArgs(trailingOnly = TRUE))
for (file in settings$files) benchmark(file, settings)
