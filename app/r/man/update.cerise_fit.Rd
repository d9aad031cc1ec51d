\name{update.cerise_fit}
\alias{update.cerise_fit}
\alias{formula.cerise_fit}
\title{Run the Chains Longer, or with Other Settings}
\description{
Without other settings, \code{update} continues a run that was stopped, or lengthens a finished one,
by default to twice its length. The draws are those of a run that was never stopped.

With other data or another value of any option of \code{\link{cerise}}, it makes a new run from the
fit's call, as for \code{lm}. That run has no \code{out} unless it is given again.
}
\usage{
\method{update}{cerise_fit}(object, iterations = NULL, ...,
       progress = interactive(), verbose = FALSE, evaluate = TRUE)
\method{formula}{cerise_fit}(x, ...)
}
\arguments{
  \item{object, x}{A fit of \code{\link{cerise}}. It stays as it is.}
  \item{iterations}{The new total of each chain. Or a change to the formula: \code{~ . - a} leaves out
    a variable, and \code{. ~ . + age} adds a covariate.}
  \item{...}{Arguments of \code{\link{cerise}} to change, where \code{NULL} removes one. Or, to go on,
    the options below and \code{out}: a directory for checkpoints. It is a new one, or the one that
    holds this run.}
  \item{progress, verbose}{As in \code{\link{cerise}}.}
  \item{evaluate}{\code{FALSE} returns the changed call.}
}
\section{Options}{
\Sexpr[stage=render,results=rd]{cerise:::options_rd("resume", "iterations")}
}
\value{A longer fit, or a new one. \code{formula} gives the fit's formula, or the sum of its variables.}
\examples{
fit <- cerise(marks, space = "general", seed = 1, iterations = 2000)
update(fit, iterations = 10000)
update(fit, ~ . - algebra, delta = 5)
}
