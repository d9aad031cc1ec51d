#!/usr/bin/env Rscript
# The mean log density of held-out rows under the graphical lasso and under Ledoit and Wolf's
# estimate, as a line of JSON with a value for each split. The training rows have mean 0.
#
#   tests/bench/heldout_rivals.R TRAIN.csv TEST.csv [TRAIN.csv TEST.csv ...]

inner_folds <- 3
penalties <- 0.8 * 0.6^(0:17)

mean_log_density <- function(rows, precision) {
  precision <- (precision + t(precision)) / 2
  log_determinant <- as.numeric(determinant(precision)$modulus)
  (log_determinant - ncol(rows) * log(2 * pi) - mean(rowSums((rows %*% precision) * rows))) / 2
}

lasso_density <- function(train, test, penalty, diagonal) {
  means <- colMeans(train)
  covariance <- crossprod(sweep(train, 2, means)) / nrow(train)
  fit <- glasso::glasso(covariance, penalty, penalize.diagonal = diagonal)
  mean_log_density(sweep(test, 2, means), fit$wi)
}

# Lowers the penalty until cross-validation on the training rows stops gaining.
best_penalty <- function(train, diagonal) {
  fold <- seq_len(nrow(train)) %% inner_folds
  best <- list(score = -Inf)
  for (penalty in penalties) {
    score <- mean(vapply(unique(fold), function(k) {
      lasso_density(train[fold != k, ], train[fold == k, ], penalty, diagonal)
    }, numeric(1)))
    if (score < best$score) break
    best <- list(score = score, penalty = penalty, diagonal = diagonal)
  }
  best
}

lasso <- function(train, test) {
  choices <- lapply(c(FALSE, TRUE), best_penalty, train = train)
  best <- choices[[which.max(vapply(choices, function(choice) choice$score, numeric(1)))]]
  lasso_density(train, test, best$penalty, best$diagonal)
}

ledoit_wolf <- function(train, test) {
  covariance <- crossprod(train) / nrow(train)
  target <- diag(mean(diag(covariance)), ncol(train))
  noise <- (mean(rowSums(train^2)^2) - sum(covariance^2)) / nrow(train)
  weight <- min(1, noise / sum((covariance - target)^2))
  mean_log_density(test, solve(weight * target + (1 - weight) * covariance))
}

tables <- lapply(commandArgs(trailingOnly = TRUE), function(file) as.matrix(read.csv(file)))
train <- tables[c(TRUE, FALSE)]
test <- tables[c(FALSE, TRUE)]
densities <- list(
  `graphical lasso` = mapply(lasso, train, test),
  `Ledoit-Wolf` = mapply(ledoit_wolf, train, test)
)
cat(jsonlite::toJSON(densities, digits = NA), "\n")
