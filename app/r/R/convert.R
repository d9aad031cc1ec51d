# A fit in the forms that other packages take. Their generics dictate some of the names.

needs_package <- function(package) {
  if (!requireNamespace(package, quietly = TRUE)) {
    stop("this needs the package ", package, "; install it", call. = FALSE)
  }
}

as_draws.cerise_fit <- function(x, what = c("trace", "precision"), ...) { # nolint
  if (choice_of(what) == "trace") {
    table <- export_run(x, "trace", ...)
  } else {
    draws <- call_library("export", list(what = "precision-draws", ...), list(x))$values
    upper <- upper.tri(draws[[1]]$precision, diag = TRUE)
    table <- as_rows(do.call(rbind, lapply(draws, function(draw) draw$precision[upper])),
                     sprintf("K[%d,%d]", row(upper)[upper], col(upper)[upper]))
    table$.chain <- vapply(draws, function(draw) as.double(draw$chain), 0)
    table$.iteration <- vapply(draws, function(draw) as.double(draw$iteration), 0)
  }
  # posterior counts chains and draws from 1 without gaps.
  table$.chain <- match(table$.chain, unique(table$.chain))
  table$.iteration <- match(table$.iteration, unique(table$.iteration))
  posterior::as_draws_df(table)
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
pairs_where <- function(chosen) {
  unname(which(t(chosen & upper.tri(chosen)), arr.ind = TRUE))[, 2:1, drop = FALSE]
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
