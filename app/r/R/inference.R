# Intervals, residuals and the likelihood, and the measures that papers report.

confint.cerise_fit <- function(object, parm, level = 0.95,
                               type = c("precision", "partial_correlation"), group = NULL, ...) {
  require_draws(object)
  if (!is.numeric(level) || length(level) != 1 || !isTRUE(level > 0 && level < 1)) {
    input_error("`level` must be a probability between 0 and 1")
  }
  tails <- c(1 - level, 1 + level) / 2
  size <- length(object$variables)
  of_precision <- choice_of(type) == "precision"
  ends <- pairs_where(matrix(TRUE, size, size), diagonal = of_precision)
  bounds <- if (of_precision) {
    t(apply(precision_draws(object, ends, group, ...), 1, stats::quantile, tails))
  } else {
    found <- summary(object, level = level, group = group, evidence = FALSE, ...)
    cbind(found$partial_correlation$lower[ends], found$partial_correlation$upper[ends])
  }
  first <- object$variables[ends[, 1]]
  second <- object$variables[ends[, 2]]
  dimnames(bounds) <- list(paste(first, second, sep = ":"),
                           paste(format(100 * tails, trim = TRUE, digits = 3), "%"))
  if (missing(parm)) return(bounds)
  rows <- stats::setNames(seq_len(nrow(bounds)), rownames(bounds))
  if (is.character(parm)) rows <- c(rows, stats::setNames(rows, paste(second, first, sep = ":")))
  if (anyNA(rows[parm])) {
    input_error("`parm` has no entry ", parm[is.na(rows[parm])][1], "; name one as \"",
                rownames(bounds)[nrow(bounds)], "\"")
  }
  bounds[rows[parm], , drop = FALSE]
}

# These entries of the K that coef() averages, with a column for each draw.
precision_draws <- function(fit, ends, group, ...) {
  options <- list(what = "precision-draws", group = group, ...)
  draws <- call_library("export", options, list(fit))$values
  pooled <- is.null(group) && !is.null(fit[["groups"]])
  shares <- if (pooled) vapply(fit$groups, `[[`, 0, "n") / fit$n else 1
  offsets <- length(fit$variables) * (seq_along(shares) - 1)
  entries <- function(draw) {
    Reduce(`+`, Map(function(share, offset) share * draw$precision[ends + offset], shares, offsets))
  }
  matrix(vapply(draws, entries, numeric(nrow(ends))), nrow(ends))
}

logLik.cerise_fit <- function(object, ...) {
  chkDots(...)
  require_draws(object)
  found <- call_library("residuals", list(), list(object))$values
  structure(found$log_likelihood, df = found$parameters, nobs = object[["n"]], class = "logLik")
}

fitted.cerise_fit <- function(object, newdata = NULL, ...) {
  chkDots(...)
  fitted_cells(object, newdata, "fitted")
}

residuals.cerise_fit <- function(object, newdata = NULL, ...) {
  chkDots(...)
  fitted_cells(object, newdata, "residuals")
}

fitted_cells <- function(fit, newdata, key) {
  require_draws(fit)
  rows <- if (is.null(newdata)) fit[["model"]] else new_rows(fit, newdata)
  found <- call_library("residuals", list(newdata = rows), list(fit))$values
  if (is.null(found[[key]])) {
    input_error("this fit does not hold its rows; give them as `newdata`")
  }
  labels <- if (is.null(rows)) fit[["row_names"]] else rownames(rows)
  labels <- if (is.null(labels)) found$rows else labels[found$rows]
  structure(found[[key]], dimnames = list(labels, fit$variables))
}

# The rows and columns that were used, unless the run keeps them itself.
model_rows <- function(fit, data) {
  settings <- fit$settings
  keeps <- c(settings[["lags"]] > 0, settings[["tails"]] == "student", settings[["transpose"]],
             c("subject", "ordinal") %in% names(settings))
  if (any(keeps)) return(NULL)
  data <- as.data.frame(if (isS4(data)) as.matrix(data) else data)
  if (!all(fit$variables %in% names(data))) names(data) <- paste0("x", seq_along(data))
  if (!all(fit$variables %in% names(data))) return(NULL)
  data <- data[union(fit$variables, side_columns(settings, names(data)))]
  codes <- trimws(unlist(strsplit(as.character(settings[["missing_codes"]]), ",")))
  gaps <- lapply(Map(as_column, data, names(data), "data"), function(column) {
    labels <- value_labels(column)
    is.na(column) | column %in% c(codes, labels[names(labels) %in% codes])
  })
  if (identical(settings[["missing"]], "impute") && any(unlist(gaps[fit$variables]))) return(NULL)
  data[!Reduce(`|`, gaps), , drop = FALSE]
}

centrality_table <- function(fit, communities = NULL, ...) {
  export_run(fit, "centrality", communities = communities, ...)
}

centrality_differences <- function(fit, communities = NULL, ...) {
  export_run(fit, "centrality-differences", communities = communities, ...)
}

methods_text <- function(fit, ...) {
  found <- export_run(fit, "methods", ...)
  paragraphs <- vapply(c(found$text, found$references), function(paragraph) {
    paste0(strwrap(paragraph), "\n", collapse = "")
  }, "")
  structure(found, text = paste(paragraphs, collapse = "\n"), class = "cerise_result")
}
