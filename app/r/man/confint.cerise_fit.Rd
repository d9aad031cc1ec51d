\name{confint.cerise_fit}
\alias{confint.cerise_fit}
\alias{fitted.cerise_fit}
\alias{residuals.cerise_fit}
\alias{logLik.cerise_fit}
\title{Intervals, Residuals and the Likelihood}
\description{
\code{confint} gives equal-tailed credible intervals, in which an absent edge counts as 0. The others
are taken at the posterior means. A fitted value is the mean of a cell given the other observed cells
of its row, and given its covariates, its group, its subject and the earlier rows.
}
\usage{
\method{confint}{cerise_fit}(object, parm, level = 0.95,
        type = c("precision", "partial_correlation"), group = NULL, ...)
\method{fitted}{cerise_fit}(object, newdata = NULL, ...)
\method{residuals}{cerise_fit}(object, newdata = NULL, ...)
\method{logLik}{cerise_fit}(object, ...)
}
\arguments{
  \item{object}{A fit of \code{\link{cerise}}.}
  \item{parm}{Entries by their numbers, or by names such as \code{"algebra:analysis"}; by default all.}
  \item{level}{The probability of the intervals.}
  \item{type, group}{As in \code{\link{coef.cerise_fit}}.}
  \item{newdata}{Rows in place of the fit's own. A fit of a file or of a covariance matrix may need
    them, and one with \code{lags}, \code{subject} or Student's \code{tails} takes none.}
  \item{...}{For \code{confint}: \code{burn_in}, \code{thin} and \code{chains}.}
}
\details{
The log likelihood is that of the observed cells, or of their normal scores. With \code{lags} it is
conditional on the first rows, and with \code{subject} on the subjects' own parameters. Its \code{df}
is the posterior mean number of free parameters, with the means, and \code{NA} with \code{subject}.
The posterior mean is no maximum, so \code{AIC} and \code{BIC} are a rough guide; for those of one
graph, see \code{\link{fit_graph}}.

A fit with ordinal variables models only ranks, and so has no residuals and no likelihood.
}
\value{
\code{confint} gives a matrix with a row for each entry. \code{fitted} and \code{residuals} give a
matrix with a row for each row that was used, in the data's units. It has \code{NA} for a missing value,
and for a row that lacks its earlier ones.
}
\examples{
fit <- cerise(marks, space = "general", seed = 1)
confint(fit, "algebra:analysis", type = "partial_correlation")
plot(fitted(fit)[, "algebra"], residuals(fit)[, "algebra"])
logLik(fit)
}
