#!/usr/bin/env Rscript
# One run of BDgraph on centered data, as a line of JSON: its edge probabilities or, with "ess", the
# effective sample size of its number of edges.
#
#   tests/bench/bdgraph.R bdgraph|bdgraph.mpl|gcgm DATA.csv ITERATIONS SEED EXPECTED_DEGREE [ess]
#
# The seconds are those of the call alone, without starting R or reading the data.

arguments <- commandArgs(trailingOnly = TRUE)
copula <- function(...) BDgraph::bdgraph(..., method = "gcgm")
method <- if (arguments[1] == "gcgm") copula else getExportedValue("BDgraph", arguments[1])
data <- scale(as.matrix(read.csv(arguments[2])), scale = FALSE)
if (arguments[1] == "gcgm") data <- as.matrix(read.csv(arguments[2]))
numbers <- as.numeric(arguments[3:5])

sample_graphs <- function(save) {
  set.seed(numbers[2])
  method(data, algorithm = "bdmcmc", iter = numbers[1], g.prior = numbers[3] / ncol(data),
         cores = 1, save = save, verbose = FALSE)
}

seconds <- system.time(fit <- sample_graphs(FALSE), gcFirst = FALSE)[["elapsed"]]

if (length(arguments) > 5) {
  # Keeping the graphs takes time, so the same chain runs again for its trace. Its jumps have
  # waiting times, and the trace is read at even steps of time.
  saved <- sample_graphs(TRUE)
  edges <- nchar(gsub("0", "", saved$sample_graphs, fixed = TRUE))[saved$all_graphs]
  clock <- cumsum(saved$all_weights)
  even <- edges[findInterval((seq_along(clock) - 0.5) * max(clock) / length(clock), clock) + 1]
  ess <- posterior::ess_bulk(even)
  cat(sprintf('\n{"call_seconds": %f, "ess": %f}\n', seconds, if (is.na(ess)) 0 else ess))
} else {
  upper <- unclass(BDgraph::plinks(fit, round = 10))
  rows <- apply(pmax(upper, t(upper)), 1, paste, collapse = ",")
  cat(sprintf('\n{"call_seconds": %f, "probabilities": [[%s]]}\n',
              seconds, paste(rows, collapse = "],[")))
}
