\name{cerise_rows}
\alias{cerise_rows}
\title{Outliers, Time Series and Subjects}
\description{
What a fit of \code{\link{cerise}} holds when its rows are not independent normal draws.
}
\details{
With \code{lags}, the usual results are about the contemporaneous network, which joins what the
earlier rows leave unexplained. With \code{subject}, they are about the network within subjects.
With \code{by}, each of \code{groups} has its own \code{temporal} and \code{between_subjects}.

\code{\link{export_run}} gives \code{"arrows"}, \code{"between_subjects"}, \code{"subjects"} and
\code{"row_weights"} as data frames.
}
\value{
  \item{temporal}{With \code{lags}, a list with an item for each lag. Its matrices are
    \code{[from, to]}: \code{edge_probability}, \code{coefficient_mean}, \code{coefficient_lower},
    \code{coefficient_upper} and \code{standardized_mean}.}
  \item{between_subjects}{With \code{subject}, the \code{edge_probability} and the
    \code{partial_correlation} of the subjects' means.}
  \item{subjects}{Under each subject's name: its \code{n}, its \code{partial_correlation}, shrunk
    toward the population's, and \code{partial_correlation_sd}; with \code{lags}, also its
    \code{coefficient_mean} for each lag.}
  \item{degrees_of_freedom, outliers}{With \code{tails = "student"}, the posterior median of the
    degrees of freedom, and the numbers of the rows that are outliers.}
  \item{effective_rows}{The number of independent rows that the data are worth.}
}
\seealso{\code{\link{plot.cerise_fit}}, \code{\link{predict.cerise_fit}}}
\examples{
returns <- 100 * diff(log(EuStockMarkets[1:400, ]))
fit <- cerise(returns, lags = 1, tails = "student", space = "general", seed = 1)
round(fit$temporal[[1]]$edge_probability, 2)
fit$outliers
plot(fit, "temporal")
predict(fit)
}
