\name{marks}
\docType{data}
\alias{marks}
\alias{democracy}
\title{Two Real Tables}
\description{
\code{marks} has the marks of 88 students in five examinations, each out of 100. \code{democracy}
rates 75 countries on four aspects of democracy in 1960 and again in 1965, and has three measures of
their industrialization. The data are their authors' work, and not under the package's licence.
}
\usage{
marks
democracy
}
\format{Data frames of 88 rows and 5 columns, and of 75 rows and 11 columns.}
\source{
Mardia, Kent and Bibby (1979), as distributed in the R package ggm. Bollen (1989), as distributed in
the R package lavaan, with the columns renamed.
}
\examples{
round(cor(marks), 2)
names(democracy)
}
\keyword{datasets}
