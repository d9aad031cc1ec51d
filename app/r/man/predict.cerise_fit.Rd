\name{predict.cerise_fit}
\alias{predict.cerise_fit}
\alias{simulate.cerise_fit}
\title{Predict and Simulate New Rows}
\description{
\code{predict} gives each complete row its log predictive density, averaged over the graphs, and
replaces each \code{NA} by its conditional mean given the rest of its row. \code{simulate} draws
tables from the posterior predictive law: each has its own graph, precision matrix and means.
}
\usage{
\method{predict}{cerise_fit}(object, newdata, ...)
\method{simulate}{cerise_fit}(object, nsim = 1, seed = NULL, ...)
}
\arguments{
  \item{object}{A fit of \code{\link{cerise}}.}
  \item{newdata}{A data frame or a matrix in the units of the data, with the covariates and the
    columns \code{by} and \code{subject} if there were any. Columns are matched by name. With
    \code{lags}, the rows continue their series, and may have the columns \code{day} and \code{time};
    leave them out to forecast the next row of each series.}
  \item{nsim}{The number of tables.}
  \item{seed}{Of the draws. Without one, \code{\link{set.seed}} governs them.}
  \item{...}{\code{burn_in}, \code{thin}, \code{chains} and \code{group}, as in
    \code{\link{summary.cerise_fit}}. For \code{predict}, also \code{models}, the most draws to
    average over, and the \code{level} of intervals. For \code{simulate}, also \code{rows}, by default as many as the data have.}
}
\details{
Simulated rows have the covariates at their means, and belong to one \code{group}, which a fit with
\code{by} must name. A fit with ordinal variables cannot predict; to
fill its own gaps, see \code{\link{as_mids}}.
}
\value{
\code{predict} gives a data frame of the variables, and \code{.log_density}, which is \code{NA} for a
row that had gaps. With \code{lags}, \code{subject} or Student's \code{tails}, its attributes
\code{lower} and \code{upper} bound each cell. A forecast is a data frame of \code{series} (where
there are several), \code{variable}, \code{forecast}, \code{lower} and \code{upper}.

\code{simulate} gives a list of data frames. It refuses a fit with \code{lags} or \code{subject}.
}
\examples{
fit <- cerise(marks[1:80, ], space = "general", seed = 1)
new <- marks[81:83, ]
new$algebra[1] <- NA
predict(fit, new)

# Is the largest correlation one that the model would give?
largest <- function(x) max(cor(x)[upper.tri(diag(5))])
mean(sapply(simulate(fit, 200, seed = 1), largest) > largest(marks[1:80, ]))
}
