test_that("posterior sees the chains and agrees on their diagnostics", {
  skip_if_not_installed("posterior")
  draws <- posterior::as_draws_df(colored)
  expect_identical(posterior::nchains(draws), 4L)
  expect_equal(posterior::rhat(posterior::extract_variable_matrix(draws, "log_posterior")),
               colored$diagnostics$log_posterior$rhat)
  k <- posterior::as_draws_array(colored, "precision", draws = 200, chains = 2:3)
  expect_identical(dim(k), c(200L, 2L, 15L))
  expect_equal(mean(k[, , "K[3,4]"]) / colored$precision_mean[3, 4], 1, tolerance = 0.05)
})

test_that("igraph and gRc get the classes, and give them back", {
  skip_if_not_installed("igraph")
  graph <- igraph::as.igraph(colored)
  expect_identical(igraph::V(graph)$name, names(marks))
  expect_identical(igraph::E(graph)$probability,
                   colored$edge_probability[igraph::as_edgelist(graph)])
  expect_identical(score_graph(marks, graph)$colors, colored$map$colors)
  expect_identical(score_graph(marks, grc_classes(colored, 2))$colors, colored$top[[2]]$colors)
  expect_length(unique(igraph::E(igraph::as.igraph(colored, "median"))$edge_class), 6)
  expect_false(inspect_graph(igraph::make_ring(4))$decomposable)
})

test_that("qgraph draws the likely edges", {
  skip_if_not_installed("qgraph")
  drawn <- qgraph::qgraph(qgraph_weights(colored), DoNotPlot = TRUE)$Edgelist
  expect_length(drawn$weight, 6)
  expect_equal(drawn$weight, colored$partial_correlation$mean[cbind(drawn$from, drawn$to)])
})

test_that("mice pools the imputed tables", {
  skip_if_not_installed("mice")
  data <- cbind(with_gaps(cbind(ratings()[1], marks[-1])), site)
  tables <- quietly(as_mids(short(data, missing = "impute", adjust_for = "site"), imputations = 5))
  third <- mice::complete(tables, 3)
  expect_false(anyNA(third))
  expect_identical(third$mechanics[!is.na(data$mechanics)], c(stats::na.omit(data$mechanics)))
  pooled <- mice::pool(with(tables, lm(vectors ~ algebra + site)))$pooled
  expect_gt(pooled$b[2], 0)
  expect_equal(pooled$estimate[2], coef(lm(vectors ~ algebra, marks))[[2]], tolerance = 0.2)
})

test_that("a graph without edges is drawn and converted", {
  for (fit in list(short(marks[1]), short(marks[1:2], forbid_edges = list(names(marks)[1:2])))) {
    for (type in c("network", "evidence", "symmetry", "edges")) {
      expect_true("mechanics" %in% texts_of_plot(fit, type))
    }
    expect_identical(nrow(quietly(as.data.frame(fit))), 0L)
    expect_length(grc_classes(fit)$ecc, 0)
  }
})
