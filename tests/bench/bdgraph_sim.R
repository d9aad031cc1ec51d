#!/usr/bin/env Rscript
# A fresh case from BDgraph's generator; a random graph has about four edges at each variable.
#
#   tests/bench/bdgraph_sim.R circle|cluster|lattice|random VARIABLES ROWS SEED DATA.csv TRUTH.csv

arguments <- commandArgs(trailingOnly = TRUE)
numbers <- as.integer(arguments[2:4])
set.seed(numbers[3])
share <- if (arguments[1] == "random") 4 / numbers[1] else 0.2
case <- BDgraph::bdgraph.sim(numbers[1], arguments[1], numbers[2], prob = share)
write.csv(as.data.frame(case$data), arguments[5], row.names = FALSE)
write.csv(as.data.frame(matrix(case$G, numbers[1])), arguments[6], row.names = FALSE)
