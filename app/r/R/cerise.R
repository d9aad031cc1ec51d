# Sampling, and the fit that comes of it.

cerise <- function(data = NULL, formula = NULL, ..., subset = NULL, n = NULL,
                   progress = interactive(), verbose = FALSE) {
  call <- as.call(lapply(match.call(), passed_on, parent.frame()))
  if (inherits(data, "formula")) {
    swapped <- which(names(call) %in% c("data", "formula"))
    names(call)[swapped] <- c("formula", "data")[seq_along(swapped)]
  }
  input <- model_input(data, formula, substitute(subset), n, list(...), parent.frame())
  data <- input$data
  options <- with_seed(data_options(data, n, input$options))
  fit <- sample_chains("run", options, list(), progress, verbose)
  fit$call <- call
  fit$formula <- input$formula
  fit$terms <- input$terms
  if (is.null(n) && length(dim(data)) == 2) {
    fit$model <- model_rows(fit, data)
    if (is.null(fit[["model"]])) fit$row_names <- rownames(data)
  }
  structure(fit, ratings = if (is.data.frame(data)) lapply(Filter(is.ordered, data), levels))
}

# The keys of a fit that do not follow from its run.
of_input <- c("call", "formula", "terms", "model", "row_names")

open_run <- function(directory) {
  new_fit(call_library("open", list(out = directory)))
}

save_run <- function(fit, directory) {
  invisible(call_library("save", list(out = directory), list(fit))$values)
}

# Of a fit as saveRDS() keeps it. The run within it has a version of its own.
fit_format <- 2L

checked_fit <- function(fit) {
  if (inherits(fit, "cerise_fit") && isTRUE(attr(fit, "format") > fit_format)) {
    input_error("this fit was made by a later version of cerise; upgrade cerise")
  }
  if (!inherits(fit, "cerise_fit") || !is.raw(fit[["run"]])) {
    input_error("`fit` must come from cerise(), update() or open_run()")
  }
  fit
}

new_fit <- function(reply) {
  about <- reply$about
  values <- if (is.null(reply$values)) list(converged = FALSE) else with_names(reply$values)
  if (about$put_off) values <- list()
  values[["runs"]] <- NULL
  for (key in c("variables", "finished", "iterations", "settings")) values[[key]] <- about[[key]]
  values[["run"]] <- reply$run
  fit <- structure(values, brief = about$brief, format = fit_format, class = "cerise_fit")
  if (!about$put_off) return(fit)
  structure(fit, cache = new.env(parent = emptyenv()), class = c("cerise_put_off", class(fit)))
}

# A fit that had to stop in time is summarized when a finding is first used.
summarized <- function(fit) {
  cache <- attr(fit, "cache")
  if (is.null(cache)) return(fit)
  if (is.null(cache$fit)) cache$fit <- new_fit(call_library("restore", list(), list(fit)))
  cache$fit
}

`[[.cerise_put_off` <- function(x, i, ...) { # nolint
  at_hand <- !is.character(i) || i %in% c(names(x), of_input)
  .subset2(if (at_hand) x else summarized(x), i)
}

`$.cerise_put_off` <- function(x, name) x[[name]] # nolint

# The library counts the levels of an ordinal variable from 1.
with_ratings <- function(rows, fit) {
  ratings <- attr(fit, "ratings")
  for (name in intersect(names(ratings), fit[["ordinal"]])) {
    rows[[name]] <- ordered(ratings[[name]][rows[[name]]], ratings[[name]])
  }
  rows
}

require_draws <- function(fit) {
  checked_fit(fit)
  if (is.null(fit[["edge_probability"]])) input_error(trimws(attr(summarized(fit), "brief")))
}

# The fit itself, or the summary of one of its groups.
findings_of <- function(fit, group, evidence = FALSE) {
  require_draws(fit)
  if (is.null(group)) fit else summary(fit, group = group, evidence = evidence)
}

# The color matrix of "map", "median", "fdr", or a rank among the most probable models.
model_colors <- function(found, model) {
  ranked <- stats::setNames(found$top, seq_along(found$top))
  models <- list(map = found[["map"]], median = found$median_graph, fdr = found$fdr_graph)
  models <- c(models, ranked)
  if (length(model) != 1 || !model %in% names(models)) {
    ranks <- if (length(ranked) > 0) paste(", or a rank up to", length(ranked))
    input_error("`model` must be \"map\", \"median\" or \"fdr\"", ranks)
  }
  models[[as.character(model)]]$colors
}

print.cerise_fit <- function(x, ...) {
  cat(attr(summarized(checked_fit(x)), "brief"))
  invisible(x)
}

summary.cerise_fit <- function(object, ...) {
  new_result(call_library("summarize", list(...), list(object)), "summary.cerise_fit")
}

coef.cerise_fit <- function(object, type = c("precision", "partial_correlation", "covariance"),
                            group = NULL, ...) {
  chkDots(...)
  found <- findings_of(object, group)
  switch(choice_of(type),
    precision = found$precision_mean,
    partial_correlation = found$partial_correlation$mean,
    covariance = found$covariance_mean
  )
}

nobs.cerise_fit <- function(object, ...) {
  require_draws(object)
  object[["n"]]
}

# The arguments are those of the generic.
as.data.frame.cerise_fit <- function(x, row.names = NULL, optional = FALSE, ..., # nolint
                                     what = c("edges", "edge_ties")) {
  if (choice_of(what) == "edge_ties") {
    require_draws(x)
    found <- if (...length() == 0) x else summary(x, ...)
    return(as.data.frame.cerise_ties(found$edge_ties))
  }
  edges <- export_run(x, "edges", ...)
  if (is.data.frame(edges)) return(edges)
  data.frame(from = character(), to = character(), probability = numeric())
}

as.data.frame.cerise_ties <- function(x, row.names = NULL, optional = FALSE, ...) { # nolint
  end <- function(edge, place) vapply(x, function(tie) tie[[edge]][place], "")
  ties <- data.frame(first_from = end("first", 1), first_to = end("first", 2),
                     second_from = end("second", 1), second_to = end("second", 2))
  for (key in setdiff(c("probability", if (length(x) > 0) names(x[[1]])), c("first", "second"))) {
    ties[[key]] <- vapply(x, function(tie) as.double(c(tie[[key]], NA)[1]), 0)
  }
  ties
}

print.cerise_ties <- function(x, ...) {
  print(as.data.frame(x), ...)
  invisible(x)
}

predict.cerise_fit <- function(object, newdata, ...) {
  if (missing(newdata) || is.null(newdata)) return(forecast_of(object, ...))
  found <- call_library("predict", list(newdata = new_rows(object, newdata), ...),
                        list(object))$values
  rows <- as_rows(found$completed, found$variables)
  if (is.data.frame(newdata)) attr(rows, "row.names") <- attr(newdata, "row.names") # nolint
  rows$.log_density <- found$log_density
  with_bounds(rows, found)
}

simulate.cerise_fit <- function(object, nsim = 1, seed = NULL, ...) {
  if (!is.numeric(nsim) || length(nsim) != 1 || !isTRUE(nsim >= 1 && nsim %% 1 == 0)) {
    input_error("`nsim` must be a whole number of at least 1")
  }
  options <- with_seed(list(tables = nsim, seed = seed, ...))
  tables <- call_library("replicate", options, list(object))$values
  structure(lapply(tables, function(table) with_ratings(as_rows(table, object$variables), object)),
            names = paste0("sim_", seq_len(nsim)), seed = options$seed)
}

prior_sensitivity <- function(fit, ..., progress = interactive(), verbose = FALSE) {
  reply <- call_with_chains("sensitivity", list(...), list(fit), progress, verbose, took_interrupt)
  new_result(reply, "cerise_sensitivity")
}

export_run <- function(fit, what, ...) {
  if (is.character(what)) what <- chartr("_", "-", what)
  values <- call_library("export", list(what = what, ...), list(fit))$values
  with_names(values, fit$variables)
}

write_report <- function(fit, file, ...) {
  invisible(call_library("report", list(out = file, ...), list(fit))$values)
}
