# The plots of a fit. The library works out each figure, and paint.R puts it on the device.

plot.cerise_fit <- function(x, type = c("network", "evidence", "symmetry", "traces", "edges",
                                        "differences", "temporal", "between", "sides", "classes",
                                        "ties", "partials", "centrality", "best", "ranks",
                                        "running"),
                            group = NULL, main = NULL, labels = x$variables, cex = NULL, lag = 1,
                            ..., layout = NULL, groups = NULL, threshold = NULL, minimum = NULL,
                            maximum = NULL, ties = TRUE, order = NULL, level = NULL) {
  chkDots(...)
  type <- choice_of(type)
  require_draws(x)
  if (!is.null(cex) && !isTRUE(is.numeric(cex) && length(cex) == 1 && cex > 0)) {
    input_error("`cex` must be a positive number")
  }
  check_switch(ties, "ties")
  options <- list(
    type = type, group = group, lag = lag, labels = figure_labels(labels, x$variables),
    layout = figure_layout(layout, x$variables), groups = figure_groups(groups, x$variables),
    threshold = threshold, minimum = minimum, maximum = maximum, ties = ties, order = order,
    level = level
  )
  paint_figure(function(device) {
    if (!is.null(cex)) device$name_size <- min(max(cex * text_points(), 1), 200)
    call_library("figure", c(options, device), list(x))$values
  }, main)
  invisible(x)
}

network_layout <- function(fit, layout = "auto", groups = NULL) {
  require_draws(checked_fit(fit))
  options <- list(type = "layout", layout = figure_layout(layout, fit$variables),
                  groups = figure_groups(groups, fit$variables))
  found <- call_library("figure", options, list(fit))$values
  structure(found$layout, dimnames = list(found$variables, c("x", "y")))
}

# Labels that are named by variables replace only those.
figure_labels <- function(labels, variables) {
  if (!is.null(names(labels)) && all(names(labels) %in% variables)) {
    labels <- replace(variables, match(names(labels), variables), as.character(labels))
  }
  if (length(labels) != length(variables)) input_error("`labels` needs one for each variable")
  as.list(paste0(labels))
}

# Rows that are named by variables may come in any order.
figure_layout <- function(layout, variables) {
  if (is.data.frame(layout)) layout <- as.matrix(layout)
  if (!is.matrix(layout)) return(layout)
  if (!is.numeric(layout)) input_error("`layout` must hold numbers")
  if (all(variables %in% rownames(layout))) layout <- layout[variables, , drop = FALSE]
  unname(layout)
}

# As qgraph takes them: a list of names or positions, or the group of each variable. For the
# library, each group is its name and then its members.
figure_groups <- function(groups, variables) {
  if (is.null(groups)) return(NULL)
  if (!is.list(groups)) groups <- members_by_group(groups, variables)
  titles <- if (is.null(names(groups))) paste("Group", seq_along(groups)) else names(groups)
  unname(Map(function(title, members) {
    if (is.numeric(members) && !all(members %in% seq_along(variables))) {
      input_error("`groups`: positions run from 1 to ", length(variables))
    }
    as.list(c(title, if (is.numeric(members)) variables[members] else as.character(members)))
  }, titles, groups))
}

members_by_group <- function(groups, variables) {
  named <- !is.null(names(groups))
  if (!named && length(groups) != length(variables)) {
    input_error("`groups` must be a list of variables, or have one entry for each variable")
  }
  if (!is.factor(groups)) groups <- factor(groups, unique(groups))
  split(if (named) names(groups) else variables, groups)
}
