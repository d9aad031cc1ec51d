# What needs no chains: given graphs, and the exact posterior of a few variables.

score_graph <- function(data = NULL, graph = NULL, ..., n = NULL) {
  keys <- c("colors", "edge_probability", "vcc", "ecc", "vertex_classes", "edge_classes",
            "generators")
  several <- is.character(graph) && !is.matrix(graph) ||
    identical(class(graph), "list") && !any(names(graph) %in% keys)
  graphs <- if (several) as.list(graph) else if (!is.null(graph)) list(graph)
  names <- names(graphs)
  if (!is.null(names)) names[names == ""] <- paste("graph", which(names == ""))
  options <- list(graph = unname(graphs), name = names, ...)
  reply <- call_library("score", data_options(data, n, options))
  if (length(graphs) > 1) names(reply$values$models) <- names
  new_result(reply, "cerise_score")
}

fit_graph <- function(data = NULL, graph = NULL, ..., n = NULL) {
  options <- with_seed(data_options(data, n, list(graph = graph, ...)))
  new_result(call_library("fit", options), "cerise_graph_fit")
}

enumerate_graphs <- function(data = NULL, ..., n = NULL) {
  new_result(call_library("enumerate", data_options(data, n, list(...))), "cerise_enumeration")
}

inspect_graph <- function(graph = NULL, ...) {
  new_result(call_library("inspect", list(graph = graph, ...)), "cerise_inspection")
}

graph_constant <- function(graph = NULL, ...) {
  new_result(call_library("constant", list(graph = graph, ...)), "cerise_constant")
}

simulate_graph <- function(graph = NULL, ...) {
  values <- with_names(call_library("simulate", with_seed(list(graph = graph, ...)))$values)
  if (!is.null(values[["data"]])) values$data <- as_rows(unname(values$data), values$variables)
  values
}
