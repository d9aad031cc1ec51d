# R's objects in the few forms that src/call.cpp reads.

prepared_options <- function(options) {
  names <- names(options)
  if (length(options) > 0 && (is.null(names) || any(names == ""))) {
    input_error("give each option by name, as in `space = \"general\"`")
  }
  Map(function(value, name) {
    if (name %in% c("data", "newdata", "covariance") && !is.null(value) && !is_path(value)) {
      return(as_table(value, if (name == "newdata") name else "data"))
    }
    prepared(value, name)
  }, options, names)
}

is_path <- function(value) is.character(value) && length(value) == 1 && !is.matrix(value)

as_column <- function(column, label, name) {
  if (is.list(column) || NCOL(column) != 1) {
    input_error("`", name, "`: the column '", label, "' must hold one value in each row")
  }
  if (inherits(column, c("haven_labelled", "labelled"))) column <- as_labelled(column)
  column <- as_time(column)
  if (is.numeric(column) || is.logical(column) || is.factor(column)) return(column)
  # Words are in the order that the program gives them, whatever the locale.
  column <- enc2utf8(as.character(column))
  factor(column, sort(unique(column), method = "radix"))
}

# The library reads dates from their text.
as_time <- function(column) {
  if (inherits(column, "POSIXt")) return(format(column, "%Y-%m-%d %H:%M:%S"))
  if (!inherits(column, "difftime")) return(column)
  as.double(column, units = if (inherits(column, "hms")) "secs" else "days")
}

# A column of haven, without the values that it declares missing, and with the labels of numbers.
as_labelled <- function(column) {
  if (is.factor(column)) return(column)
  values <- as.vector(unclass(column))
  range <- attr(column, "na_range", exact = TRUE)
  values[values %in% attr(column, "na_values", exact = TRUE)] <- NA
  if (length(range) == 2) values[which(values >= range[1] & values <= range[2])] <- NA
  labels <- attr(column, "labels", exact = TRUE)
  if (!is.numeric(values) || !is.numeric(labels) || is.null(names(labels))) return(values)
  structure(values, value_labels = labels[!is.na(labels)])
}

value_labels <- function(column) attr(column, "value_labels", exact = TRUE)

as_table <- function(x, name) {
  if (is.matrix(x) && (is.numeric(x) || is.logical(x))) {
    return(structure(as.double(x), dim = dim(x), labels = labels_of(colnames(x))))
  }
  if (isS4(x) && length(dim(x)) == 2) return(as_table(as.matrix(x), name))
  if (!is.data.frame(x)) {
    what <- if (is.matrix(x)) paste("a matrix of type", typeof(x)) else class(x)[1]
    input_error("`", name, "` must be a data frame, a numeric matrix or a file, not ", what)
  }
  columns <- Map(as_column, as.list(x), names(x), rep(name, length(x)))
  cells <- lapply(columns, function(column) as.double(column) - is.factor(column))
  structure(
    as.double(unlist(cells, use.names = FALSE)), dim = dim(x),
    labels = labels_of(names(x)),
    categories = lapply(unname(columns), function(column) {
      labels_of(if (is.factor(column)) levels(column) else names(value_labels(column)))
    }),
    numbers = lapply(unname(columns), function(column) as.double(value_labels(column))),
    ordered = vapply(columns, is.ordered, NA, USE.NAMES = FALSE)
  )
}

labels_of <- function(names) {
  if (!is.null(names)) enc2utf8(replace(as.character(names), is.na(names), ""))
}

column_options <- c("columns", "exclude", "adjust_for", "by", "ordinal", "left", "right",
                    "sequence", "subject", "time", "day", "weights", "cluster")

# ~ age + factor(site) names columns, and a logical vector marks them.
as_columns <- function(value, name) {
  if (is.logical(value) && length(value) > 1 && !anyNA(value)) {
    if (name == "columns" && !any(value)) input_error("`columns` marks no column")
    return(unname(which(value)))
  }
  if (!inherits(value, "formula")) return(value)
  columns <- if (length(value) == 2) vapply(summands(value[[2]]), column_of_term, "") else NA
  if (anyNA(columns)) {
    input_error("`", name, "`: a formula must be a sum of columns, as in ~ age + factor(site)")
  }
  columns
}

column_of_term <- function(term) {
  if (is.name(term)) return(as.character(term))
  marked <- length(term) == 2 && is.name(term[[2]]) && deparse(term[[1]]) %in% c("factor", "number")
  if (marked) paste0(term[[1]], "(", as.character(term[[2]]), ")") else NA_character_
}

summands <- function(expression) {
  if (!is.call(expression) || !identical(expression[[1]], as.name("+"))) return(list(expression))
  do.call(c, lapply(as.list(expression)[-1], summands))
}

# The options that divide the variables into sets.
set_options <- c("groups", "communities")

prepared <- function(value, name) {
  value <- if (name %in% column_options) as_columns(value, name) else as_graph_value(value, name)
  if (is.null(value)) return(NULL)
  if (is.data.frame(value) || is.matrix(value)) return(prepared_rows(value, name))
  if (is.list(value)) return(prepared_list(value, name))
  if (is.factor(value)) value <- stats::setNames(as.character(value), names(value))
  if (!typeof(value) %in% c("logical", "integer", "double", "character")) {
    input_error("`", name, "` cannot take a ", class(value)[1])
  }
  prepared_vector(value, name)
}

# A set of one variable is a list too.
prepared_list <- function(value, name) {
  if (!name %in% set_options) return(lapply(value, prepared, name))
  lapply(value, function(set) as.list(prepared(set, "members")))
}

prepared_vector <- function(value, name) {
  if (anyNA(value)) input_error("`", name, "` has a missing value")
  if (name %in% set_options && !is.null(names(value))) {
    return(lapply(unname(split(names(value), value)), as.list))
  }
  value <- if (is.numeric(value)) as.double(value) else as.vector(value)
  if (is.character(value)) value <- enc2utf8(path.expand(value))
  if (name == "generators" && length(value) > 1) return(paste(value, collapse = ";"))
  if (length(value) == 1) value else as.list(value)
}

# Numbers are a matrix, and names are one edge, or one variable and its group, in each row.
prepared_rows <- function(value, name) {
  first <- if (is.matrix(value) || length(value) == 0) value else value[[1]]
  if (!is.character(first) && !is.factor(first)) return(as_table(value, name))
  if (ncol(value) < 2) input_error("`", name, "` needs two names in each row")
  value <- as.data.frame(value)
  left <- as.character(value[[1]])
  right <- as.character(value[[2]])
  if (name %in% set_options) return(prepared_vector(stats::setNames(right, left), name))
  unname(Map(function(u, v) prepared_vector(c(u, v), name), left, right))
}

# The graphs of cerise, gips, igraph and gRc.
as_graph_value <- function(value, name) {
  if (inherits(value, "gips")) value <- value[[1]]
  if (inherits(value, "gips_perm")) return(as_permutation(value, name))
  if (inherits(value, "igraph")) return(colors_of_igraph(value))
  if (isS4(value) && length(dim(value)) == 2) return(as.matrix(value))
  if (is.list(value) && !is.data.frame(value)) as_model_value(value, name) else value
}

# As a graph, it acts on the complete graph of its own size.
as_permutation <- function(permutation, name) {
  cycles <- Filter(function(cycle) length(cycle) > 1, unclass(permutation))
  cycles <- vapply(cycles, function(cycle) paste(as.integer(cycle), collapse = ","), "")
  text <- paste0("(", paste(cycles, collapse = ")("), ")")
  size <- attr(permutation, "size")
  if (name %in% c("symmetry", "generators") || is.null(size)) return(text)
  labels <- matrix(seq_len(size^2), size)
  list(colors = pmin(labels, t(labels)), generators = text)
}

as_model_value <- function(value, name) {
  if (inherits(value, "cerise_fit")) return(model_colors(findings_of(value, NULL), "map"))
  if (is.list(value[["map"]])) value <- value[["map"]]
  if (is.matrix(value[["colors"]])) return(value[["colors"]])
  for (key in intersect(c("vcc", "ecc"), names(value))) {
    value[[key]] <- lapply(unname(value[[key]]), function(class) {
      if (!inherits(class, "formula")) return(as.list(class))
      members <- terms_of_sum(class[[length(class)]])
      if (key == "vcc") members else lapply(members, as.list)
    })
  }
  value
}

# ~ a:b + c:d gives list(c("a", "b"), c("c", "d")).
terms_of_sum <- function(expression) {
  lapply(summands(expression), function(term) {
    parts <- if (is.call(term)) as.list(term)[-1] else list(term)
    vapply(parts, function(part) as.character(part)[1], "")
  })
}

# Without the attributes that as.igraph() gives, the graph has no ties.
colors_of_igraph <- function(graph) {
  labels <- function(classes, count) {
    if (is.null(classes)) seq_len(count) else match(classes, unique(classes))
  }
  size <- igraph::vcount(graph)
  ends <- igraph::as_edgelist(graph, names = FALSE)
  colors <- diag(labels(igraph::vertex_attr(graph, "vertex_class"), size), size)
  colors[ends] <- size + labels(igraph::edge_attr(graph, "edge_class"), nrow(ends))
  colors <- pmax(colors, t(colors))
  colnames(colors) <- igraph::vertex_attr(graph, "name")
  colors
}

# The library sees no row names, and only those of a matrix can repeat.
warn_of_row_names <- function(data, options) {
  names <- if (is.matrix(data)) rownames(data)
  count <- length(unique(names))
  settled <- c("subject", "cluster", "effective_rows", "transpose") %in% names(options)
  if (length(names) < 30 || count < 5 || count > 0.9 * length(names) || any(settled)) return()
  signal_message("warning", paste(
    "the row names repeat as the names of subjects do, so edges may be false or look surer than",
    "they are. Make them a column, and give it to `subject`"
  ), FALSE)
}

# With `n`, the data are a covariance matrix.
data_options <- function(data, n, options) {
  warn_of_row_names(data, options)
  if (is.data.frame(data)) {
    # The groups of a logical column are FALSE and TRUE, and not 0 and 1.
    for (by in side_columns(options[names(options) == "by"], names(data))) {
      if (is.logical(data[[by]])) data[[by]] <- factor(data[[by]])
    }
  }
  given <- if (is.null(n)) list(data = data) else list(covariance = data, observations = n)
  c(Filter(Negate(is.null), given), options)
}
