\name{update.cerise_fit}
\alias{update.cerise_fit}
\title{Run the Chains Longer}
\description{
Continues a run that was stopped, or lengthens a finished one, by default to twice its length. The
draws are those of a run that was never stopped. To change the data or the model, call
\code{\link{cerise}} again.
}
\usage{
\method{update}{cerise_fit}(object, iterations = NULL, ...,
       progress = interactive(), verbose = FALSE)
}
\arguments{
  \item{object}{A fit of \code{\link{cerise}}. It stays as it is.}
  \item{iterations}{The new total of each chain.}
  \item{...}{The options below, and \code{out}: a directory in which to go on with checkpoints. It
    is a new one, or the one that holds this run.}
  \item{progress, verbose}{As in \code{\link{cerise}}.}
}
\section{Options}{
\Sexpr[stage=render,results=rd]{cerise:::options_rd("resume", "iterations")}
}
\value{A longer fit.}
\examples{
fit <- cerise(marks, space = "general", seed = 1, iterations = 2000)
update(fit, iterations = 10000)
}
