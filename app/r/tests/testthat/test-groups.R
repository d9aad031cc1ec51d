sites <- short(two_sites(), by = "site", iterations = 1000)

test_that("the groups are compared, in the general space", {
  expect_identical(sites$settings$space, "general")
  expect_named(sites$groups, c("west", "east"))
  expect_lt(sites$no_difference_probability, 0.01)
  expect_gt(sites$difference_probability["algebra", "statistics"], 0.9)
  expect_lt(sites$difference_probability["mechanics", "vectors"], 0.5)
  expect_output(print(sites), "algebra -- statistics")
  first <- quietly(export_run(sites, "differences"))[1:2, ]
  expect_identical(first$group, c("west", "east"))
  expect_identical(first$strength, sites$differences[[1]]$strength)
})

test_that("groups are in the order of their levels, and may be logical", {
  expect_lt(sites$differences[[1]]$difference[2], -0.4)
  data <- transform(two_sites(), site = as.character(site), east = site == "east")
  expect_named(short(data[1:6], by = "site", iterations = 20)$groups, c("east", "west"))
  fit <- short(data[-6], by = "east", iterations = 1000)
  expect_named(fit$groups, c("FALSE", "TRUE"))
  expect_identical(coef(fit, group = TRUE), coef(sites, group = "east"))
  expect_identical(coef(fit, group = 0), coef(sites, group = "west"))
  expect_identical(quietly(predict(fit, data[1:4, ])), quietly(predict(sites, data[1:4, ])))
})

test_that("groups have their own intervals, residuals and measures", {
  expect_gt(confint(sites, "statistics:algebra", group = "east")[1], 0)
  pooled <- confint(sites)["algebra:algebra", ]
  expect_true(pooled[1] < coef(sites)[3, 3] && coef(sites)[3, 3] < pooled[2])
  expect_equal(residuals(sites)[site == "east", ],
               nodewise(two_sites()[site == "east", 1:5], coef(sites, group = "east")))
  differences <- quietly(centrality_differences(sites, communities = c(1, 1, 2, 2, 2)))
  expect_identical(unique(differences$second), "east")
  expect_lt(subset(differences, measure == "expected_influence")$upper[5], 0)
  skip_if_not_installed("posterior")
  draws <- posterior::as_draws(sites, "partial_correlation")
  expect_equal(mean(draws[["partial_correlation[algebra,statistics,east]"]]),
               coef(sites, "partial_correlation", "east")[3, 5], tolerance = 1e-6)
})

test_that("each reader takes one group", {
  east <- coef(sites, "partial_correlation", group = "east")
  expect_lt(east["algebra", "statistics"], -0.2)
  expect_identical(east, sites$groups$east$partial_correlation$mean)
  expect_gt(qgraph_weights(sites, group = "west")["algebra", "statistics"], 0.2)
  expect_identical(summary(sites, group = "east")$n, 44L)
  expect_length(grc_classes(sites, group = "east")$vcc, 5)
  expect_lt(cor(simulate(sites, group = "east", rows = 500, seed = 1)$sim_1)[3, 5], -0.3)
  skip_if_not_installed("igraph")
  expect_lt(min(igraph::E(igraph::as.igraph(sites, group = "east"))$partial_correlation), -0.2)
})

test_that("a new row is predicted in its own group", {
  new <- data.frame(mechanics = 60, vectors = 70, algebra = 70, analysis = 65, statistics = NA,
                    site = c("east", "west"))
  filled <- quietly(predict(sites, new))$statistics
  expect_lt(filled[1], 35)
  expect_gt(filled[2], 55)
})

test_that("the plots show the groups", {
  expect_true(all(c("site = east \\(44 rows\\)", "site = west \\(44 rows\\)") %in%
                    texts_of_plot(sites)))
  expect_true(all(c("algebra - statistics", "site = west") %in%
                    texts_of_plot(sites, "differences")))
  for (type in c("network", "evidence", "edges")) {
    expect_match(texts_of_plot(sites, type, group = "west"), "site = west$", all = FALSE)
  }
})

test_that("an ordered factor may name the groups, beside ratings with gaps", {
  skip_if_not_installed("mice")
  data <- cbind(with_gaps(cbind(ratings()[1], marks[2:3])), site = as.ordered(site))
  fit <- short(data, by = ~site, missing = "impute", iterations = 200)
  expect_identical(fit$ordinal, "mechanics")
  filled <- mice::complete(quietly(as_mids(fit, imputations = 2)), 2)
  expect_identical(as.character(filled$site), as.character(site))
  expect_false(anyNA(filled))
})

test_that("a wrong use of groups is an error in R's own names", {
  expect_refusal(cerise(two_sites(), by = "site", space = "colored"), "`by` needs `space = ")
  expect_refusal(coef(sites, group = "north"), "no group 'north'")
  expect_refusal(coef(colored, group = "east"), "`group` needs a run with `by`")
  expect_refusal(simulate(sites), "choose one with `group`")
  expect_refusal(plot(sites, "traces", group = "east"), "`group` goes with")
  expect_refusal(plot(colored, "differences"), "`by`")
  expect_refusal(score_graph(two_sites(), "()", by = "site"), "the chains of cerise()")
})
