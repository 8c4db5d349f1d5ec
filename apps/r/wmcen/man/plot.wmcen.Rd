\name{plot.wmcen}
\alias{plot.wmcen}
\title{Draw a fit}
\description{Draws the slopes, the tuning or a path. \code{\link{write_wmcen_results}} writes a fuller report.}
\usage{
\method{plot}{wmcen}(x, which = c("slopes", "cv", "path"), response = 1, ...)
}
\arguments{
  \item{x}{A fit.}
  \item{which}{\code{"slopes"} is a heat map of the 40 predictors with the largest slopes, in the data's units.
    \code{"cv"} is the score along lambda, with its standard error. \code{"path"} is one response's slopes along
    lambda.}
  \item{response}{The name or number of that response. It also picks the scores, where each response has its own.}
  \item{...}{Graphical parameters, such as \code{main}.}
}
\value{The fit, invisibly.}
\examples{
set.seed(1)
x <- matrix(rnorm(60 * 8), 60)
y <- x[, c(1, 1, 2, 2)] + matrix(rt(60 * 4, df = 3), 60) / 2
fit <- wmcen(x, y)
plot(fit)
plot(fit, "cv")
plot(fit, "path", response = "y3")
}
