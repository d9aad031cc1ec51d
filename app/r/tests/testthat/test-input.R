test_that("bad input is an error in R's own names", {
  expect_refusal(cerise(marks, delta = 1), "`delta`: '1' is not a number of at least 2")
  expect_refusal(cerise(marks, adjustfor = "algebra"), "did you mean 'adjust_for'?")
  expect_refusal(cerise(marks, adjust_for = "algebr"), "`adjust_for`: the table has no column")
  expect_refusal(cerise(with_gaps(marks)), "`missing = \"impute\"`")
  expect_refusal(cerise(iris), "('Species') holds categories")
  expect_refusal(cerise(cov(marks)), "as `n`")
  expect_refusal(cerise(cov(marks), n = 0), "`n`")
  expect_refusal(cerise(marks, "general"), "by name")
  expect_refusal(cerise(marks, chains = NA), "`chains` has a missing value")
  expect_refusal(cerise(marks, chains = 1:2), "`chains`")
  expect_refusal(cerise(marks, scale = mean), "`scale` cannot take a function")
  expect_refusal(cerise(marks, progress = "yes"), "`progress`")
  expect_refusal(cerise(list(1)), "`data` must be")
  expect_refusal(cerise(replace(marks, cbind(3, 2), Inf)), "row 3, column 2 is infinite")
  expect_refusal(cerise(marks[0, ]), "empty")
  expect_refusal(predict(colored), "`newdata`")
  expect_refusal(predict(colored, marks[-1]), "mechanics")
  expect_refusal(plot(colored, "graph"), "`type` must be one of \"network\"")
  expect_refusal(simulate(colored, 0), "`nsim`")
  expect_refusal(grc_classes(colored, 99), "`model`")
  expect_refusal(open_run(tempdir()), "not a cerise run")
  expect_refusal(open_run(NULL), "one path")
  expect_refusal(write_report(marks, tempfile()), "`fit`")
  broken <- colored
  broken$run[100:200] <- as.raw(0)
  expect_error(summary(broken), class = "cerise_input_error")
})

test_that("the options come from the library, and no help speaks of the command line", {
  expect_identical(format(packageVersion("cerise")), call_library("version")$values)
  expect_identical(subset(cerise_options(), name == "center")$default, "TRUE")
  for (operation in c("run", "resume", "summarize", "export", "score", "fit", "enumerate")) {
    expect_false(any(grepl("--[a-z]", cerise_options(operation)$help)))
  }
  page <- capture.output(tools::Rd2txt(tools::Rd_db("cerise")[["cerise.Rd"]], stages = "render"))
  for (name in cerise_options()$name) expect_match(page, name, fixed = TRUE, all = FALSE)
})

test_that("NA is missing", {
  expect_identical(nobs(short(with_gaps(marks), missing = "drop")), 74L)
  fit <- short(with_gaps(marks), missing = "impute")
  expect_identical(c(nobs(fit), fit$imputed_cells), c(88L, 14L))
})

test_that("ordered factors are ordinal, unless they are no variables", {
  data <- cbind(ratings()[1:2], marks[3:5])
  fit <- short(data)
  expect_identical(fit$ordinal, c("mechanics", "vectors"))
  expect_identical(fit$settings$space, "general")
  expect_identical(levels(simulate(quietly(update(fit)))$sim_1$vectors), levels(data$vectors))
  other <- short(data, exclude = 1, adjust_for = "vectors")
  expect_length(other$ordinal, 0)
  expect_identical(other$settings$space, "colored")
  expect_refusal(cerise(data, space = "colored"), "ordinal variables need `space = \"general\"`")
})

labelled <- function(values, labels, ...) {
  structure(as.double(values), labels = labels, ..., class = c("haven_labelled", "double"))
}

test_that("haven's columns keep their missing values and their labels", {
  data <- marks
  data$algebra <- labelled(replace(marks$algebra, 1:5, c(-8, -8, 900, 950, 0)), c(Refused = 0),
                           na_values = -8, na_range = c(900, Inf))
  expect_warning(fit <- short(data, missing = "drop"), "0 is labelled 'Refused' in 'algebra'")
  expect_identical(nobs(fit), 84L)
  expect_identical(nobs(short(data, missing = "drop", missing_codes = "Refused")), 83L)

  data <- marks
  data$school <- labelled(rep(1:11, 8), stats::setNames(1:11, letters[1:11]))
  expect_identical(short(data, adjust_for = "school")$precision_mean,
                   short(data, adjust_for = "factor(school)")$precision_mean)
  data$school <- labelled(rep(1:2, 44), c(West = 1, East = 2))
  fit <- short(data, by = "school", iterations = 100)
  expect_identical(coef(fit, group = "East"), coef(fit, group = "2"))
  expect_identical(nrow(suppressWarnings(predict(fit, data[1:3, ]))), 3L)
})

test_that("dates and durations are trends, and two words are a rating", {
  days <- (1:88 * 37) %% 400
  expected <- short(cbind(marks, when = days), adjust_for = "when")$precision_mean
  start <- as.Date("2020-02-01")
  for (when in list(start + days, as.POSIXct("2020-02-01", tz = "UTC") + 86400 * days,
                    as.difftime(24 * days, units = "hours"))) {
    fit <- short(cbind(marks, when), adjust_for = "when")
    expect_equal(fit$precision_mean, expected, tolerance = 1e-6)
    expect_identical(nrow(suppressWarnings(predict(fit, cbind(marks, when)[1:2, ]))), 2L)
  }
  data <- data.frame(passed = ifelse(marks$algebra > 50, "Yes", "No"), marks[c(1, 4)])
  fit <- short(data, ordinal = "passed", space = "general", iterations = 100)
  expect_gt(fit$partial_correlation$mean[1, 3], 0.3)
})

test_that("row names that repeat are pointed out", {
  data <- as.matrix(marks)
  rownames(data) <- rep(letters[1:22], 4)
  expect_warning(short(data), "give it to `subject`", class = "cerise_warning")
})

test_that("columns may be given by a formula, or marked", {
  data <- cbind(marks, "the site" = site)
  expect_identical(short(data, adjust_for = ~ algebra + factor(`the site`))$precision_mean,
                   short(data, adjust_for = c("algebra", "the site"))$precision_mean)
  expect_identical(short(data, columns = vapply(data, is.numeric, NA))$variables, names(marks))
  expect_refusal(cerise(data, adjust_for = ~ algebra:vectors), "a sum of columns")
  expect_refusal(cerise(data, columns = logical(6)), "marks no column")
})

test_that("a column that counts the rows is kept, with a warning", {
  expect_warning(fit <- short(cbind(id = 1:88, marks)), "leave it out with `exclude`",
                 class = "cerise_warning")
  expect_length(fit$variables, 6)
})

test_that("names in any encoding come back", {
  names <- c("\u0142\u00f3d\u017a", iconv("caf\u00e9", "UTF-8", "latin1"), "a,b", "x y", "--delta")
  expect_identical(short(stats::setNames(marks, names))$variables, enc2utf8(names))
})

test_that("permutations may be given as gips prints or holds them", {
  held <- structure(list(c(1, 5), c(2, 4), 3), size = 5, class = "gips_perm")
  forms <- list("(1,5)(2,4)", "(15)(24)", "(mechanics,statistics)(vectors,analysis)", held,
                structure(list(held), class = "gips"))
  colors <- lapply(forms, function(form) score_graph(marks, form)$colors)
  expect_identical(unname(diag(colors[[1]])), c(1L, 2L, 3L, 2L, 1L))
  expect_length(unique(colors), 1)
  expect_identical(short(space = "general", symmetry = held)$symmetry,
                   short(space = "general", symmetry = "(15)(24)")$symmetry)
})

test_that("what is known beforehand may come in any form", {
  adjacent <- matrix(FALSE, 5, 5)
  adjacent[1, 5] <- TRUE
  pair <- c("mechanics", "statistics")
  for (edges in list(list(pair), rbind(pair), data.frame(from = pair[1], to = pair[2]), adjacent)) {
    expect_identical(short(require_edges = edges)$edge_probability[1, 5], 1)
  }
  labels <- c(mechanics = 1, vectors = 1, algebra = 2, analysis = 2, statistics = 2)
  fit <- short(groups = labels)
  expect_identical(fit$same_class_probability[1, 5], 0)
  expect_identical(fit$map, short(groups = split(names(labels), labels))$map)
  expect_gt(short(space = "general", symmetry_from = colored)$same_class_probability[1, 5], 0.5)
})

test_that("one graph is scored, fitted and inspected, and all are enumerated", {
  scores <- score_graph(marks, list(untied = colored$median_graph, best = colored))
  expect_equal(scores$models$best$log_marginal_likelihood, colored$map$log_marginal_likelihood)
  earlier <- score_graph(marks, list(colored$median_graph, best = colored), scale = "variances")
  expect_equal(earlier$models$best$log_bayes_factor, log(12000), tolerance = 0.01)
  expect_output(print(scores), "untied .* best ")
  expect_equal(fit_graph(marks, "()")$precision_mle, solve(cov(marks)))
  exact <- enumerate_graphs(marks)
  expect_identical(exact$count, 49780L)
  expect_lt(max(abs(exact$edge_probability - colored$edge_probability)), 0.05)
  expect_true(inspect_graph(colored)$symmetric)
  expect_equal(graph_constant(matrix(1), delta = 4)$log_constant, log(4))
  expect_identical(dim(simulate_graph(colored, rows = 5)$data), c(5L, 5L))
})
