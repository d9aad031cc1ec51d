\name{summary.cerise_fit}
\alias{summary.cerise_fit}
\alias{print.cerise_fit}
\alias{coef.cerise_fit}
\alias{nobs.cerise_fit}
\alias{as.data.frame.cerise_fit}
\title{Read a Fit}
\description{
\code{print} gives the verdict, the best model and the likely edges. \code{summary} adds the most
probable models, intervals, ties, the evidence and the diagnostics.
}
\usage{
\method{print}{cerise_fit}(x, ...)
\method{summary}{cerise_fit}(object, ...)
\method{coef}{cerise_fit}(object, type = c("precision", "partial_correlation", "covariance"),
     group = NULL, ...)
\method{nobs}{cerise_fit}(object, ...)
\method{as.data.frame}{cerise_fit}(x, row.names = NULL, optional = FALSE, ...,
              what = c("edges", "edge_ties"))
}
\arguments{
  \item{x, object}{A fit of \code{\link{cerise}}.}
  \item{type}{The matrix whose posterior mean is wanted.}
  \item{group}{Of a fit with \code{by}, one group in place of all of them pooled.}
  \item{what}{A row for each edge, or for each pair of edges that may be tied.}
  \item{row.names, optional}{Not used.}
  \item{...}{For \code{summary}, the options below; for \code{as.data.frame}, those of
    \code{\link{export_run}}, such as \code{level}.}
}
\section{Options of the summary}{
\Sexpr[stage=render,results=rd]{cerise:::options_rd("summarize")}
}
\value{
\code{summary} gives a list with the keys of a fit, which prints as text. \code{coef} gives a matrix. \code{nobs} gives the number of rows used, and
\code{as.data.frame} a row for each edge, likeliest first.
}
\examples{
fit <- cerise(marks, space = "general", seed = 1)
summary(fit, level = 0.95)
round(coef(fit, "partial_correlation"), 2)
head(as.data.frame(fit))
}
