# Outliers, series and subjects: their results, forecasts and plots.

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

# The widths of the arrows in ems, and 0 for those that are left out.
arrow_widths <- function(temporal) {
  unname((temporal$edge_probability > 0.25) * width_of(temporal$standardized_mean) / 16)
}

draw_arrows <- function(network, arrows, temporal) {
  weights <- temporal$standardized_mean[network$drawn, network$drawn, drop = FALSE]
  probability <- temporal$edge_probability[network$drawn, network$drawn, drop = FALSE]
  for (arrow in arrows) {
    weight <- weights[arrow$from, arrow$to]
    color <- if (weight < 0) orange else blue
    graphics::lines(arrow$path, col = color, lwd = width_of(weight) * network$cex, lend = "butt",
                    lty = if (probability[arrow$from, arrow$to] < 0.75) "32" else "solid", xpd = NA)
    graphics::polygon(arrow$head, col = color, border = NA, xpd = NA)
  }
}

# The groups of a fit that compares them, and else the findings themselves.
parts_of <- function(found) if (is.null(found[["groups"]])) list(found) else found$groups

plot_temporal <- function(fit, found, style, lag) {
  lags <- length(found[["temporal"]])
  if (lags == 0) input_error("the temporal network needs a run with `lags`")
  if (!is.numeric(lag) || length(lag) != 1 || !lag %in% seq_len(lags)) {
    input_error("`lag` must be a whole number from 1 to ", lags)
  }
  temporal <- lapply(unname(parts_of(found)), function(part) part$temporal[[lag]])
  style$arrows <- lapply(temporal, arrow_widths)
  title <- paste0("Temporal network", if (lags > 1) paste(", lag", lag))
  plot_parts(fit, found, style, title, "standardized coefficient", function(network, i) {
    draw_network(network, edge_rows(matrix(FALSE)), function() {
      draw_arrows(network, network$arrows[[i]], temporal[[i]])
    })
  })
}

plot_between <- function(fit, found, style) {
  if (is.null(found[["between_subjects"]])) {
    input_error("the network between subjects needs a run with `subject`")
  }
  draw <- function(network, i) {
    draw_network(network, averaged_edges(parts_of(found)[[i]]$between_subjects, network$drawn))
  }
  plot_parts(fit, found, style, "Network between subjects", "partial correlation", draw)
}

# A network without ties, or one for each group. `draw` takes the layout and the number of the part.
plot_parts <- function(fit, found, style, title, weight, draw) {
  if (!is.null(found[["groups"]])) {
    if (is.null(style$main)) style$main <- title
    return(plot_groups(fit, style, draw, weight))
  }
  old <- graphics::par(mar = c(2, 0.5, 2, 0.5))
  on.exit(graphics::par(old))
  network <- network_of(fit, style)
  network$vertices[c("letter", "color")] <- list("", "white")
  draw(network, 1)
  draw_title(style, title)
  draw_key_of_edges(network, weight)
}

main_network_title <- function(found) {
  if (!is.null(found[["temporal"]])) return("Contemporaneous network")
  if (is.null(found[["between_subjects"]])) "Averaged network" else "Network within subjects"
}
