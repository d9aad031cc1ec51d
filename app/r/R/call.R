# The way into the library, and back with its errors, warnings and progress.

signal_message <- function(kind, text, verbose) {
  if (kind == "note") {
    if (verbose) message(text)
    return(invisible())
  }
  class <- c(if (kind == "verdict") "cerise_verdict_warning", "cerise_warning")
  warning(warningCondition(text, class = class))
}

input_error <- function(...) {
  stop(errorCondition(paste0(...), class = c("cerise_input_error", "cerise_error")))
}

# Where there are no draws to lose, an interrupt ends the call as it ends any other.
heed_interrupt <- function(bar) {
  .Call("native_check_interrupt", PACKAGE = "cerise")
  FALSE
}

call_library <- function(operation, options = list(), fits = list(),
                         tell = function(kind, text) signal_message(kind, text, FALSE),
                         poll = heed_interrupt) {
  runs <- lapply(fits, function(fit) checked_fit(fit)[["run"]])
  reply <- .Call("native_call", operation, runs, prepared_options(options), tell, poll,
                 PACKAGE = "cerise")
  if (reply$failure != "") {
    class <- c(paste0("cerise_", reply$failure, "_error"), "cerise_error")
    stop(errorCondition(reply$text, class = class))
  }
  reply
}

# Takes up an interrupt that is waiting, and says whether there was one.
took_interrupt <- function() {
  tryCatch(
    !is.null(allowInterrupts(.Call("native_check_interrupt", PACKAGE = "cerise"))),
    interrupt = function(condition) TRUE
  )
}

check_switch <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) input_error("`", name, "` must be TRUE or FALSE")
}

# As match.arg(), whose error does not name the argument.
choice_of <- function(value) {
  name <- deparse(substitute(value))
  choices <- eval(formals(sys.function(sys.parent()))[[name]])
  force(value)
  tryCatch(match.arg(value, choices), error = function(error) {
    input_error("`", name, "` must be one of ", toString(dQuote(choices, FALSE)))
  })
}

# The library's reply, with a progress bar on the way.
call_with_chains <- function(operation, options, fits, progress, verbose, stops) {
  check_switch(progress, "progress")
  check_switch(verbose, "verbose")
  shown <- ""
  show <- function(bar) {
    if (!progress || bar == shown) return(invisible())
    cat("\r", if (bar == "") c(strrep(" ", nchar(shown)), "\r") else bar, sep = "", file = stderr())
    shown <<- bar
  }
  poll <- function(bar) {
    show(bar)
    stops()
  }
  tell <- function(kind, text) {
    if (verbose || kind != "note") show("")
    signal_message(kind, text, verbose)
  }
  on.exit(show(""))
  call_library(operation, options, fits, tell, poll)
}

# An interrupt only ever stops the chains: anywhere else in here, it would lose their draws.
sample_chains <- function(operation, options, fits, progress, verbose) {
  force(options)
  force(fits)
  stopped <- FALSE
  stops <- function() stopped <<- stopped || took_interrupt()
  suspendInterrupts({
    fit <- new_fit(call_with_chains(operation, options, fits, progress, verbose, stops))
    took_interrupt()
    fit
  })
}

# So that set.seed() governs it.
with_seed <- function(options) {
  if (is.null(options[["seed"]])) options["seed"] <- list(sample.int(1e9, 1))
  options
}

# Gives each square matrix of the variables their names, and the groups theirs.
with_names <- function(values, variables = values[["variables"]]) {
  if (is.matrix(values) && all(dim(values) == length(variables))) {
    dimnames(values) <- list(variables, variables)
  } else if (is.list(values) && !is.data.frame(values)) {
    for (i in seq_along(values)) {
      if (is.null(values[[i]]) || isTRUE(names(values)[i] %in% c("algebras", "layout"))) next
      values[[i]] <- with_names(values[[i]], variables)
    }
    values <- with_row_results(with_named_groups(with_table_of_ties(values)))
  }
  values
}

with_table_of_ties <- function(values) {
  if (is.list(values[["edge_ties"]]) && !is.null(values[["edge_probability"]])) {
    class(values$edge_ties) <- "cerise_ties"
  }
  values
}

with_named_groups <- function(values) {
  if (is.list(values[["groups"]]) && !is.null(values[["by"]])) {
    names(values$groups) <- vapply(values$groups, `[[`, "", "name")
  }
  values
}

new_result <- function(reply, class) {
  structure(with_names(reply$values), text = reply$text, class = c(class, "cerise_result"))
}

print.cerise_result <- function(x, ...) {
  cat(attr(x, "text"))
  invisible(x)
}

as_rows <- function(matrix, variables) {
  stats::setNames(as.data.frame(matrix), variables)
}
