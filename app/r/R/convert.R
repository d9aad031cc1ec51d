# A fit in the forms that other packages take. Their generics dictate some of the names.

needs_package <- function(package) {
  if (!requireNamespace(package, quietly = TRUE)) {
    stop("this needs the package ", package, "; install it", call. = FALSE)
  }
}

as_draws.cerise_fit <- function(x, what = c("trace", "precision", "partial_correlation"), ...) { # nolint
  what <- choice_of(what)
  table <- if (what == "trace") export_run(x, "trace", ...) else matrix_draws(x, what, ...)
  # posterior counts chains and draws from 1 without gaps.
  table$.chain <- match(table$.chain, unique(table$.chain))
  table$.iteration <- match(table$.iteration, unique(table$.iteration))
  posterior::as_draws_df(table)
}

# The upper triangles of the draws, with a column for each entry.
matrix_draws <- function(fit, what, ...) {
  options <- list(what = paste0(chartr("_", "-", what), "-draws"), ...)
  draws <- call_library("export", options, list(fit))$values
  upper <- upper.tri(draws[[1]][[what]], diag = what == "precision")
  u <- row(upper)[upper]
  v <- col(upper)[upper]
  # The partial correlations of one draw come group by group.
  groups <- unique(unlist(lapply(draws, `[[`, "group")))
  names <- if (what == "precision") {
    sprintf("K[%d,%d]", u, v)
  } else {
    sprintf("partial_correlation[%s,%s%s]", fit$variables[u], fit$variables[v],
            if (is.null(groups)) "" else paste0(",", rep(groups, each = length(u))))
  }
  firsts <- draws[seq(1, length(draws), by = max(1, length(groups)))]
  cells <- unlist(lapply(draws, function(draw) draw[[what]][upper]))
  table <- as_rows(matrix(cells, length(firsts), byrow = TRUE), names)
  table$.chain <- vapply(firsts, function(draw) as.double(draw$chain), 0)
  table$.iteration <- vapply(firsts, function(draw) as.double(draw$iteration), 0)
  table
}

as_draws_df.cerise_fit <- function(x, ...) as_draws.cerise_fit(x, ...) # nolint

as_draws_array.cerise_fit <- function(x, ...) { # nolint
  posterior::as_draws_array(as_draws.cerise_fit(x, ...))
}

as_mids <- function(fit, ...) {
  needs_package("mice")
  long <- with_ratings(export_run(fit, "imputed", ...), fit)
  long[] <- lapply(long, function(column) if (is.character(column)) factor(column) else column)
  mice::as.mids(long)
}

# The pairs u < v at which the matrix is TRUE, row by row.
pairs_where <- function(chosen, diagonal = FALSE) {
  unname(which(t(chosen & upper.tri(chosen, diagonal)), arr.ind = TRUE))[, 2:1, drop = FALSE]
}

as.igraph.cerise_fit <- function(x, model = "map", group = NULL, ...) { # nolint
  chkDots(...)
  x <- findings_of(x, group)
  colors <- model_colors(x, model)
  ends <- pairs_where(colors != 0)
  igraph::graph_from_data_frame(
    data.frame(from = x$variables[ends[, 1]], to = x$variables[ends[, 2]],
               edge_class = colors[ends], probability = x$edge_probability[ends],
               partial_correlation = x$partial_correlation$mean[ends]),
    directed = FALSE, vertices = data.frame(name = x$variables, vertex_class = diag(colors))
  )
}

qgraph_weights <- function(fit, threshold = 0.5, group = NULL) {
  fit <- findings_of(fit, group)
  if (!is.numeric(threshold) || length(threshold) != 1 || !isTRUE(threshold >= 0 & threshold < 1)) {
    input_error("`threshold` must be a probability below 1")
  }
  fit$partial_correlation$mean * (fit$edge_probability > threshold)
}

grc_classes <- function(fit, model = "map", group = NULL) {
  colors <- model_colors(findings_of(fit, group), model)
  names <- fit$variables
  ends <- pairs_where(colors != 0)
  vertices <- unname(split(as.list(names), diag(colors)))
  edges <- lapply(seq_len(nrow(ends)), function(i) names[ends[i, ]])
  edges <- unname(split(edges, colors[ends]))
  # gRc splits the text of a formula at + and :, so other names go as lists.
  if (!identical(names, make.names(names))) return(list(vcc = vertices, ecc = edges))
  as_formula <- function(members) {
    terms <- vapply(members, paste, "", collapse = ":")
    stats::as.formula(paste("~", paste(terms, collapse = " + ")), env = globalenv())
  }
  list(vcc = lapply(vertices, as_formula), ecc = lapply(edges, as_formula))
}
