#!/usr/bin/env Rscript
# One run of BDgraph for 5,000 iterations on centered data, as a line of JSON.
#
#   tests/bench/bdgraph.R bdgraph|bdgraph.mpl DATA.csv TRUTH.csv
#
# The seconds are those of the call alone, without starting R or reading the data.

arguments <- commandArgs(trailingOnly = TRUE)
method <- getExportedValue("BDgraph", arguments[1])
data <- scale(as.matrix(read.csv(arguments[2])), scale = FALSE)
p <- ncol(data)
truth <- read.csv(arguments[3])
truth <- as.matrix(truth[, ncol(truth) - p + seq_len(p)])[upper.tri(diag(p))] != 0

sample_graphs <- function(save) {
  set.seed(1)
  method(data, algorithm = "bdmcmc", iter = 5000, g.prior = 3 / p, cores = 1,
         save = save, verbose = FALSE)
}

seconds <- system.time(fit <- sample_graphs(FALSE))[["elapsed"]]
found <- BDgraph::plinks(fit, round = 10)[upper.tri(diag(p))] > 0.5

# Keeping the graphs takes time, so the same chain runs again for its trace. Its jumps have waiting
# times, and the trace is read at even steps of time.
saved <- sample_graphs(TRUE)
edges <- nchar(gsub("0", "", saved$sample_graphs, fixed = TRUE))[saved$all_graphs]
clock <- cumsum(saved$all_weights)
even <- edges[findInterval((seq_along(clock) - 0.5) * max(clock) / length(clock), clock) + 1]
ess <- posterior::ess_bulk(even)

cat(sprintf(
  '\n{"seconds": %f, "f1": %f, "ess": %f}\n',
  seconds, 2 * sum(found & truth) / (sum(found) + sum(truth)), if (is.na(ess)) 0 else ess
))
