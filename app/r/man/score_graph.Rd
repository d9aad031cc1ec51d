\name{score_graph}
\alias{score_graph}
\alias{fit_graph}
\title{Score and Estimate Given Graphs}
\description{
\code{score_graph} gives a graph's log marginal likelihood and log prior, and compares several by
Bayes factors. \code{fit_graph} gives one graph's precision matrix by its posterior mean and by
maximum likelihood, with AIC, BIC and intervals for the partial correlations. Both are in closed form
on a CER graph (see \code{\link{inspect_graph}}), and numerical on any other.
}
\usage{
score_graph(data = NULL, graph = NULL, ..., n = NULL)
fit_graph(data = NULL, graph = NULL, ..., n = NULL)
}
\arguments{
  \item{data, n}{As in \code{\link{cerise}}.}
  \item{graph}{A graph or a permutation, in any form of \code{\link{cerise_options}}. For
    \code{score_graph}, also a list of them, whose names are kept.}
  \item{...}{The options of \code{\link{cerise}} for the data and the priors. For
    \code{fit_graph}, also \code{draws}, \code{level} and \code{seed}; for \code{score_graph}, also
    \code{effort}. \code{cerise_options("score")} and \code{cerise_options("fit")} list all.}
}
\value{
A list that prints as text. A score has \code{log_marginal_likelihood} and \code{log_prior}; several
are in \code{models}, each with its \code{log_bayes_factor} against the first and its
\code{probability}. A fit has \code{precision_mean}, \code{precision_mle}, \code{aic}, \code{bic} and
\code{partial_correlation}.
}
\examples{
score_graph(marks, list(free = "()", mirrored = "(1,5)(2,4)"), scale = "mean-variance")

butterfly <- list(
  vcc = list(~ mechanics + statistics, ~ vectors + analysis),
  ecc = list(~ mechanics:vectors + analysis:statistics, ~ mechanics:algebra + algebra:statistics,
             ~ vectors:algebra + algebra:analysis)
)
fit_graph(marks, butterfly, seed = 1)
}
