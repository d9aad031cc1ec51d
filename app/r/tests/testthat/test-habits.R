# Formulas, calls, and the generics of stats.
quick <- list(space = "general", seed = 1, warmup = 100, iterations = 200)
pupils <- cbind(marks, site, age = rep(11:18, 11))
fit <- quietly(cerise(marks, space = "general", seed = 1, warmup = 100, iterations = 200))
same_run <- function(fit, data, ...) {
  expected <- quietly(do.call(cerise, c(list(data, ...), quick)))
  testthat::expect_identical(unname(coef(fit)), unname(coef(expected)))
}

test_that("a formula chooses variables and covariates, and a subset rows", {
  least <- 12
  some <- quietly(cerise(~ algebra + sqrt(vectors), data = pupils, subset = age > least,
                         space = "general", seed = 1, warmup = 100, iterations = 200))
  expect_identical(some$variables, c("algebra", "sqrt(vectors)"))
  same_run(some, with(pupils[pupils$age > 12, ], data.frame(algebra, sqrt(vectors))))
  expect_identical(rownames(fitted(some)), rownames(pupils)[pupils$age > 12])
  expect_equal(quietly(predict(some, pupils[1, ]))[[2]], sqrt(pupils$vectors[1]))

  by_formula <- function(...) quietly(do.call(cerise, c(list(...), quick)))
  same_run(by_formula(~ . - age - site, pupils), marks)
  same_run(by_formula(pupils, ~ . - age, by = "site"), pupils[1:6], by = "site")
  same_run(by_formula(marks, subset = -(1:8)), marks[-(1:8), ])
  adjusted <- by_formula(. ~ site + log(age), pupils)
  same_run(adjusted, transform(pupils, age = log(age)), adjust_for = c("site", "age"))
  expect_equal(unname(colMeans(residuals(adjusted))), numeric(5))
  expect_equal(residuals(adjusted, pupils[2:3, ]), residuals(adjusted)[2:3, ])
  same_run(by_formula(cbind(algebra, vectors) ~ factor(age), pupils), pupils[c(3, 2, 7)],
           adjust_for = "factor(age)")

  expect_refusal(cerise(~ algebra * vectors, marks), "interactions")
  expect_refusal(cerise(~ algebra + latin, marks), "'latin' not found")
  expect_refusal(cerise(~ ., marks, exclude = 1), "leave out `exclude`")
  expect_refusal(cerise(marks, subset = algebra > 100), "leaves no row")
  expect_refusal(cerise(cov(marks), n = 88, subset = 1:3), "needs the rows")
})

test_that("a fit that ran until it converged can be made longer, and its call follows", {
  fit <- quietly(cerise(marks, space = "general", seed = 1, threads = 2))
  longer <- quietly(update(fit))
  expect_equal(longer$call$iterations, 2 * fit$iterations)
  expect_null(longer$call$max_iterations)
})

test_that("update() goes on with the same settings, and starts anew with others", {
  expect_identical(getCall(fit)$data, quote(marks))
  same_run(quietly(update(fit, delta = 5)), marks, delta = 5)
  same_run(quietly(update(fit, ~ . - algebra, subset = vectors > 30)),
           marks[marks$vectors > 30, -3])
  same_run(quietly(update(fit, . ~ site, data = pupils)), pupils[1:6], adjust_for = "site")
  expect_null(update(fit, space = NULL, evaluate = FALSE)$space)
  longer <- quietly(update(fit, delta = 3))
  expect_identical(longer$iterations, 400L)
  expect_identical(coef(quietly(eval(getCall(longer)))), coef(longer))
  expect_identical(dim(residuals(longer)), dim(marks))

  folder <- tempfile()
  kept <- quietly(update(fit, delta = 4, out = folder, overwrite = TRUE))
  quietly(update(kept, delta = 5))
  expect_identical(quietly(open_run(folder))$settings$delta, 4)
  expect_refusal(update(quietly(open_run(folder)), delta = 5), "holds no call")
})

test_that("residuals and the likelihood are those of the mean precision matrix", {
  expect_equal(residuals(fit), nodewise(marks, coef(fit)))
  expect_equal(unname(fitted(fit) + residuals(fit)), unname(as.matrix(marks)))
  density <- function(row, mean, covariance) {
    seen <- !is.na(row)
    part <- covariance[seen, seen]
    -(log(det(2 * pi * part)) + stats::mahalanobis(row[seen], mean[seen], part)) / 2
  }
  total <- function(rows, mean, fit) sum(apply(rows, 1, density, mean, solve(coef(fit))))
  expect_equal(c(logLik(fit)), total(marks, colMeans(marks), fit))
  expect_equal(attr(logLik(fit), "df"), 10 + fit$diagnostics$edges$mean)
  expect_equal(c(logLik(quietly(update(fit, standardize = TRUE)))), c(logLik(fit)),
               tolerance = 1e-3)

  gaps <- with_gaps(marks)
  filled <- quietly(update(fit, data = gaps, missing = "impute", center = FALSE))
  expect_equal(c(logLik(filled)), total(gaps, numeric(5), filled))
  covariance <- solve(coef(filled))
  expect_equal(unname(fitted(filled)[2, 1:2]),
               c(NA, covariance[2, 3:5] %*% solve(covariance[3:5, 3:5], unlist(marks[2, 3:5]))))
  dropped <- quietly(update(fit, data = gaps, missing = "drop"))
  expect_equal(residuals(dropped), nodewise(stats::na.omit(gaps), coef(dropped)))

  of_matrix <- quietly(update(fit, data = cov(marks), n = 88))
  expect_equal(logLik(of_matrix), logLik(fit), tolerance = 1e-4)
  expect_refusal(residuals(of_matrix), "give them as `newdata`")
  expect_refusal(logLik(readRDS(test_path("format-1.rds"))), "only ranks")
})

test_that("confint() bounds the entries of coef()", {
  bounds <- confint(colored)
  expect_identical(colnames(bounds), c("2.5 %", "97.5 %"))
  expect_identical(nrow(bounds), 15L)
  expect_equal(mean(bounds["algebra:algebra", ]), coef(colored)[3, 3], tolerance = 0.05)
  partial <- confint(colored, "analysis:algebra", 0.9, "partial_correlation")
  expect_identical(c(partial), with(colored$partial_correlation, c(lower[3, 4], upper[3, 4])))
  expect_refusal(confint(colored, "algebra"), "no entry algebra")
})

test_that("ties are a table, and scores keep their names", {
  ties <- as.data.frame(colored, what = "edge_ties")
  expect_identical(ties[1:5], export_run(colored, "edge_ties"))
  expect_identical(as.data.frame(colored$edge_ties), ties)
  expect_identical(ties$log_bayes_factor[1], colored$edge_ties[[1]]$log_bayes_factor)
  expect_identical(nrow(as.data.frame(fit, what = "edge_ties")), 0L)
  scores <- score_graph(marks, list(map = colored, "none, at all" = "()"))
  expect_identical(unname(vapply(scores$models, `[[`, "", "name")), c("map", "none, at all"))
  expect_output(print(scores), "none, at all +-1")
  held <- structure(list(c(1, 2), 3, 4), size = 4, class = "gips_perm")
  expect_identical(unname(diag(inspect_graph(held)$colors)), c(1L, 1L, 2L, 3L))
  expect_refusal(score_graph(marks, held), "4 variables")
})

test_that("the measures are qgraph's, averaged over the draws", {
  scales <- list(closed = c("mechanics", "vectors"), open = names(marks)[3:5])
  table <- quietly(centrality_table(fit, scales))
  for (form in list(c("a", "a", "b", "b", "b"), list(1:2, 3:5), utils::stack(scales))) {
    expect_identical(quietly(centrality_table(fit, form)), table)
  }
  expect_refusal(centrality_table(fit, 1:3), "3 labels for 5 variables")
  expect_output(print(quietly(methods_text(fit))), "Robinaugh, D. J.")
  skip_if_not_installed("qgraph")
  one <- quietly(update(fit, chains = 1, iterations = 10))
  found <- lapply(export_run(one, "partial_correlation_draws"), function(draw) {
    qgraph::centrality(draw$partial_correlation - diag(5))
  })
  mean_of <- function(key) unname(rowMeans(sapply(found, `[[`, key)))
  expect_equal(one$strength$mean, mean_of("InDegree"))
  expect_equal(one$expected_influence$mean, mean_of("InExpectedInfluence"))
  expect_equal(one$global_strength$mean, sum(mean_of("InDegree")) / 2)
})
