# Formulas and subsets, which choose the columns and the rows of a data frame.

# The options that give a column another use than as a variable.
side_options <- c("adjust_for", "by", "subject", "time", "day", "weights", "cluster")

# Those of the columns that these options name: as they are, or by a position, a range or a pattern.
side_columns <- function(options, names) {
  lists <- lapply(intersect(side_options, names(options)), function(option) {
    as.character(unlist(as_columns(options[[option]], option)))
  })
  items <- lapply(unlist(lists), function(list) {
    if (list %in% names) list else trimws(strsplit(list, ",")[[1]])
  })
  named <- lapply(unlist(items), function(item) {
    if (!item %in% names) item <- sub("^(factor|number)\\((.*)\\)$", "\\2", item)
    if (item %in% names) return(item)
    if (!grepl("^[0-9]+(-[0-9]+)?$", item)) {
      return(grep(utils::glob2rx(item), names, value = TRUE, ignore.case = TRUE))
    }
    ends <- as.integer(strsplit(item, "-")[[1]])
    names[seq_along(names) >= min(ends) & seq_along(names) <= max(ends)]
  })
  intersect(names, unlist(named))
}

# The terms of one side of a formula, as expressions. `dot` is the sum that a dot stands for.
terms_of_side <- function(side, dot = 1) {
  if (is.call(side) && identical(side[[1]], as.name("cbind"))) side <- sum_of(as.list(side)[-1])
  side <- do.call(substitute, list(side, list(. = call("(", dot))))
  terms <- stats::terms(stats::as.formula(call("~", side)))
  if (any(attr(terms, "order") > 1) || !is.null(attr(terms, "offset"))) {
    input_error("`formula` takes a sum of terms, without offsets or interactions; write a ",
                "product as I(a * b), and crossed factors as interaction(a, b)")
  }
  if (attr(terms, "intercept") == 0) {
    input_error("`formula`: to take the means to be 0, give `center = FALSE`")
  }
  lapply(attr(terms, "term.labels"), str2lang)
}

sum_of <- function(terms) {
  if (length(terms) == 0) 1 else Reduce(function(sum, term) call("+", sum, term), terms)
}

sum_of_names <- function(names) sum_of(lapply(names, as.name))

# The formula without dots: ~ variables, or variables ~ covariates.
expanded_formula <- function(formula, data, options) {
  rest <- setdiff(names(data), side_columns(options, names(data)))
  if (length(formula) == 2) {
    formula[[2]] <- sum_of(terms_of_side(formula[[2]], sum_of_names(rest)))
    return(formula)
  }
  if (all(vapply(as.list(formula)[-1], function(side) "." %in% all.vars(side), NA))) {
    input_error("`formula` may have a dot on only one side")
  }
  formula[2:3] <- lapply(2:3, function(side) {
    others <- setdiff(rest, all.vars(formula[[5 - side]]))
    sum_of(terms_of_side(formula[[side]], sum_of_names(others)))
  })
  formula
}

# The data with a further column for each term that is computed, and without columns of lists.
with_terms <- function(data, terms) {
  frame <- tryCatch(stats::model.frame(terms, data, na.action = stats::na.pass),
                    error = function(error) input_error("`formula`: ", conditionMessage(error)))
  data <- if (is.null(data)) frame else as.data.frame(data)
  data[!vapply(data, function(column) is.atomic(column) && NCOL(column) == 1, NA)] <- NA
  data[names(frame)] <- frame
  structure(data, terms = attr(frame, "terms"), of_terms = match(names(frame), names(data)))
}

options_of_formula <- function(formula) {
  c("columns", "exclude", if (length(formula) == 3) "adjust_for")
}

# The data, the options and the terms that a formula stands for.
read_formula <- function(formula, data, options) {
  if (is.matrix(data)) data <- as.data.frame(data)
  if (!is.null(data) && !is.data.frame(data)) {
    input_error("with a formula, `data` must be a data frame")
  }
  clash <- intersect(options_of_formula(formula), names(options))
  if (length(clash) > 0) input_error("the formula says that already, so leave out `", clash[1], "`")
  formula <- expanded_formula(formula, data, options)
  variables <- terms_of_side(formula[[2]])
  covariates <- if (length(formula) == 3) terms_of_side(formula[[3]])
  if (length(variables) == 0) input_error("`formula` names no variable")
  if (anyDuplicated(c(variables, covariates))) input_error("`formula` has a term on both sides")
  all <- stats::as.formula(call("~", sum_of(c(variables, covariates))), environment(formula))
  data <- with_terms(data, stats::terms(all))
  places <- attr(data, "of_terms")
  options$columns <- places[seq_along(variables)]
  if (length(covariates) > 0) options$adjust_for <- places[-seq_along(variables)]
  list(data = data, options = options, formula = formula, terms = attr(data, "terms"))
}

# The rows that the value of `subset` chooses. As in lm(), NA leaves a row out.
places_of_subset <- function(data, subset) {
  if (is.logical(subset)) {
    if (length(subset) != nrow(data)) {
      input_error("`subset` has ", length(subset), " values for ", nrow(data), " rows")
    }
    subset <- which(subset)
  }
  if (!is.numeric(subset) && !is.character(subset)) {
    input_error("`subset` must mark, number or name rows")
  }
  rows <- stats::setNames(seq_len(nrow(data)), rownames(data))[subset]
  if (anyNA(rows)) input_error("`subset` has a row that the data lack")
  if (length(rows) == 0) input_error("`subset` leaves no row")
  rows
}

chosen_rows <- function(data, subset, options) {
  rows <- places_of_subset(data, subset)
  unordered <- is.null(options[["time"]])
  if (isTRUE(options[["lags"]] > 0) && unordered && any(diff(rows) != 1)) {
    signal_message("warning", paste(
      "`subset` skips rows, and `lags` takes the rest of a series to follow each other; unless it",
      "skips whole series or days, give `time`"
    ), FALSE)
  }
  kept <- data[rows, , drop = FALSE]
  if (!is.data.frame(data)) return(kept)
  # Without their packages, labelled columns lose their attributes in a subset.
  for (j in which(vapply(data, inherits, NA, c("haven_labelled", "labelled")))) {
    attributes(kept[[j]]) <- attributes(data[[j]])
  }
  kept
}

# What cerise() was given, with `subset` as an expression to evaluate in the data and then in `env`.
model_input <- function(data, formula, subset, n, options, env) {
  if (inherits(data, "formula")) return(model_input(formula, data, subset, n, options, env))
  if (!is.null(formula) && !inherits(formula, "formula")) {
    input_error("give each option by name, as in `space = \"general\"`")
  }
  options <- Filter(Negate(is.null), options)
  if (!is.null(n) && !is.null(formula)) {
    input_error("a formula needs rows; of a covariance matrix, choose with `columns`")
  }
  input <- list(data = data, options = options)
  if (!is.null(formula)) input <- read_formula(formula, data, options)
  has_rows <- is.null(n) && length(dim(input$data)) == 2
  subset <- eval(subset, if (has_rows) as.data.frame(input$data), env)
  if (is.null(subset)) return(input)
  if (!has_rows) input_error("`subset` needs the rows, as a data frame or a matrix")
  input$data <- chosen_rows(input$data, subset, options)
  input
}

# New rows, with the terms of the fit's formula.
new_rows <- function(fit, newdata) {
  if (is.null(fit[["terms"]]) || is.character(newdata)) return(newdata)
  with_terms(as.data.frame(newdata), fit[["terms"]])
}
