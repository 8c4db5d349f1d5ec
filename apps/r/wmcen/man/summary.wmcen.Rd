\name{summary.wmcen}
\alias{summary.wmcen}
\alias{print.wmcen}
\alias{print.summary.wmcen}
\title{What a fit has learnt, chosen and proven}
\description{\code{print} shows the command's summary. \code{summary} adds a row for each response, and the notes.}
\usage{
\method{print}{wmcen}(x, ...)

\method{summary}{wmcen}(object, ...)

\method{print}{summary.wmcen}(x, digits = 3, ...)
}
\arguments{
  \item{x, object}{A fit, or its summary.}
  \item{digits}{The significant digits of the tables.}
  \item{...}{Not used.}
}
\value{
  \code{summary} gives a list whose \code{responses} is a data frame: the cluster, the number of selected predictors
  and, after cross-validation, the held-out skill.
}
\examples{
set.seed(1)
x <- matrix(rnorm(60 * 8), 60)
y <- x[, c(1, 1, 2, 2)] + matrix(rt(60 * 4, df = 3), 60) / 2
summary(wmcen(x, y))
}
