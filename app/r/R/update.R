# Going on with a run, or making another from its call.

# What a run takes when it goes on. Any other option makes another run.
resume_options <- c("iterations", "max_iterations", "threads", "checkpoint_every", "time_limit",
                    "out")

update.cerise_fit <- function(object, iterations = NULL, ..., progress = interactive(),
                              verbose = FALSE, evaluate = TRUE) {
  checked_fit(object)
  check_switch(evaluate, "evaluate")
  changes <- as.list(match.call())[-1]
  changes[c("object", "evaluate")] <- NULL
  if (inherits(iterations, "formula")) names(changes)[names(changes) == "iterations"] <- "formula"
  if (length(changes) > 0 && any(names(changes) == "")) {
    input_error("give each option by name, as in `space = \"general\"`")
  }
  env <- parent.frame()
  changes <- lapply(changes, passed_on, env)
  of_model <- setdiff(names(changes), c(resume_options, "progress", "verbose"))
  is_as_before <- function(name) {
    before <- object$settings[[name]]
    !is.null(before) && name != "data" && isTRUE(all.equal(before, eval(changes[[name]], env), 0))
  }
  if (evaluate && all(vapply(of_model, is_as_before, NA))) {
    return(resumed(object, list(iterations = iterations, ...), progress, verbose))
  }
  call <- changed_call(object, changes, env)
  if (evaluate) eval(call, env) else call
}

# A function that passes its dots on gives arguments such as ..1, which mean nothing outside it.
passed_on <- function(argument, env) {
  if (!is.name(argument) || !grepl("^[.][.][0-9]+$", argument)) return(argument)
  tryCatch(eval(argument, env), error = function(error) argument)
}

resumed <- function(fit, options, progress, verbose) {
  longer <- sample_chains("resume", options, list(fit), progress, verbose)
  for (key in of_input) longer[[key]] <- fit[[key]]
  # The call still gives the fit.
  if (!is.null(fit[["call"]])) {
    for (key in c("iterations", "max_iterations")) {
      if (identical(longer$settings[[key]], fit$settings[[key]])) next
      longer$call <- with_argument(longer$call, key, longer$settings[[key]])
    }
  }
  structure(longer, ratings = attr(fit, "ratings"))
}

changed_call <- function(fit, changes, env) {
  call <- fit[["call"]]
  if (is.null(call)) {
    input_error("this fit holds no call, since it was opened from a directory or made by an ",
                "earlier version, so it can only go on; for other settings, call cerise()")
  }
  # The new run must not replace the old one's files.
  call[intersect(c("out", "overwrite"), names(call))] <- NULL
  if (!is.null(changes[["formula"]])) {
    changes$formula <- changed_formula(fit, eval(changes$formula, env))
    call[intersect(options_of_formula(changes$formula), names(call))] <- NULL
  }
  if (!is.null(changes[["max_iterations"]])) call[intersect("iterations", names(call))] <- NULL
  for (name in names(changes)) call <- with_argument(call, name, changes[[name]])
  call
}

# NULL leaves it out.
with_argument <- function(call, name, value) {
  if (!is.null(value) || name %in% names(call)) call[[name]] <- value
  call
}

# A dot stands for the old side. With one side, the new formula is about the variables.
changed_formula <- function(fit, new) {
  if (length(new) == 3 && "." %in% all.vars(new[[3]]) && !is.null(fit$call[["adjust_for"]])) {
    input_error("the fit has its covariates in `adjust_for`; change that, or name them all")
  }
  old <- stats::formula(fit)
  with_dot <- function(side, dot) sum_of(terms_of_side(side, dot))
  covariates <- if (length(old) == 3) old[[3]] else 1
  if (length(new) == 3) covariates <- with_dot(new[[3]], covariates)
  sides <- c(with_dot(new[[2]], old[[2]]), if (!identical(covariates, 1)) covariates)
  stats::as.formula(as.call(c(as.name("~"), sides)),
                    environment(if (is.null(fit[["formula"]])) new else old))
}

formula.cerise_fit <- function(x, ...) {
  if (!is.null(checked_fit(x)[["formula"]])) return(x[["formula"]])
  stats::as.formula(call("~", sum_of_names(x$variables)), parent.frame())
}
