# Outliers, series and subjects: their results and forecasts.

with_row_results <- function(values) {
  if (!is.null(values[["outliers"]])) {
    values$outliers <- as.integer(unlist(values$outliers))
    values$outlier_weights <- as.double(unlist(values$outlier_weights))
  }
  if (is.list(values[["subjects"]])) {
    names(values$subjects) <- vapply(values$subjects, function(subject) {
      group <- subject[["group"]]
      if (is.null(group)) subject$name else paste0(subject$name, " [", group, "]")
    }, "")
  }
  values
}

# A row for each series and variable.
forecast_of <- function(fit, ...) {
  if (!isTRUE(checked_fit(fit)$settings[["lags"]] > 0)) {
    input_error("give the rows to predict as `newdata`; only a fit with `lags` can forecast")
  }
  found <- call_library("predict", list(...), list(fit))$values
  rows <- data.frame(
    series = rep(found$series, each = length(found$variables)), variable = found$variables,
    forecast = c(t(found$completed)), lower = c(t(found$lower)), upper = c(t(found$upper))
  )
  if (all(rows$series == "")) rows$series <- NULL
  structure(rows, level = found$level)
}

# The bounds of the filled cells, where the rows have a model that gives them.
with_bounds <- function(rows, found) {
  for (key in intersect(c("lower", "upper"), names(found))) {
    attr(rows, key) <- structure(found[[key]], dimnames = list(row.names(rows), found$variables))
  }
  rows
}
