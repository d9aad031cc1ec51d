# The options as the library defines them, for users and for the help pages.

cerise_options <- function(operation = "run") {
  options <- call_library("options", list(of = operation))$values
  # These are arguments of their own here.
  options <- options[!options$name %in% c("data", "covariance", "n", "newdata", "tables"), ]
  rownames(options) <- NULL
  options
}

options_rd <- function(operation, without = character()) {
  escaped <- function(text) gsub("`([^`]*)`", "\\\\code{\\1}", gsub("([%{}\\\\])", "\\\\\\1", text))
  options <- cerise_options(operation)
  options <- options[!options$name %in% without, ]
  usual <- ifelse(options$default == "", "", paste0(" (default: `", options$default, "`)"))
  items <- sprintf("\\item{\\code{%s}}{%s}", options$name, escaped(paste0(options$help, usual)))
  groups <- split(items, factor(options$group, unique(options$group)))
  lists <- vapply(groups, paste, "", collapse = "\n")
  paste(sprintf("\\strong{%s}\\describe{%s}", names(groups), lists), collapse = "\n")
}
