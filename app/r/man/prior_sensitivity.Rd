\name{prior_sensitivity}
\alias{prior_sensitivity}
\title{How the Findings Move With the Priors}
\description{
Repeats a run under other values of \code{delta} and \code{scale} and under other priors on graphs,
one change at a time, and compares the findings. That takes several times as long as the run did.
}
\usage{
prior_sensitivity(fit, ..., progress = interactive(), verbose = FALSE)
}
\arguments{
  \item{fit}{A fit of \code{\link{cerise}}.}
  \item{...}{The options below.}
  \item{progress, verbose}{As in \code{\link{cerise}}.}
}
\section{Options}{
\Sexpr[stage=render,results=rd]{cerise:::options_rd("sensitivity")}
}
\value{
A list that prints as text. \code{variants} has the probabilities under each prior, the run's own
first, and \code{unsteady} the edges and ties whose probability crosses one half.
}
\examples{
fit <- cerise(marks, space = "general", seed = 1)
prior_sensitivity(fit, deltas = c(2, 10))
}
