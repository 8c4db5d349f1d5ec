#!/usr/bin/env Rscript
# Holds uncoupled binomial, poisson and weighted squared fits to glmnet's at the same lambdas.
#
#   Rscript .ci/glmnet.R DATA_FOLDER

suppressPackageStartupMessages(library(glmnet))

data_folder <- commandArgs(trailingOnly = TRUE)[1]
# Of a slope on a standardised predictor, and of a linear predictor.
allowed <- 1e-3

read_matrix <- function(file) as.matrix(read.csv(file, row.names = 1, check.names = FALSE))

# The weights and the offset are recycled along the rows.
agrees <- function(set, loss, family, lambda, weights = 1, offset = 0) {
  y_file <- file.path(data_folder, set, "y.csv")
  x <- read_matrix(file.path(data_folder, set, "x.csv"))
  y <- read_matrix(y_file)
  weights <- rep_len(weights, nrow(x))
  offset <- rep_len(offset, nrow(x))
  x_file <- tempfile(fileext = ".csv")
  write.csv(data.frame(id = rownames(x), x, weights, offset, check.names = FALSE), x_file, row.names = FALSE)
  out <- tempfile()
  wmcen <- function(...) stopifnot(system2("./wmcen", shQuote(c(..., "--quiet"))) == 0)
  wmcen(
    "fit", "--x", x_file, "--y", y_file, "--out", out, "--loss", loss, "--lambda", lambda, "--clustering", "none",
    "--weights", "weights", "--offset", "offset", "--scale-y", "none", "--tol", "1e-10", "--no-report"
  )
  wmcen("predict", "--model", out, "--x", x_file, "--link", "--out", file.path(out, "linear.csv"))

  theirs <- apply(y, 2, function(response) {
    fit <- glmnet(x, response, family, weights, offset, lambda = lambda * 2^(6:0), thresh = 1e-15, maxit = 1e7)
    as.numeric(coef(fit)[, 7])
  })
  slopes <- read_matrix(file.path(out, "coefficients.csv"))[-1, ]
  slope_distance <- max(abs(slopes - theirs[-1, ]) * apply(x, 2, sd))
  linear_distance <- max(abs(read_matrix(file.path(out, "linear.csv")) - cbind(1, x) %*% theirs - offset))
  cat(sprintf(
    "%-8s %-8s lambda %-5g %3d slopes, within %.0e; linear predictors within %.0e\n",
    set, loss, lambda, sum(slopes != 0), slope_distance, linear_distance
  ))
  any(slopes != 0) && max(slope_distance, linear_distance) <= allowed
}

stopifnot(all(c(
  agrees("emotions", "binomial", "binomial", 0.03),
  agrees("emotions", "binomial", "binomial", 0.005, weights = c(1, 2, 0, 5), offset = c(-0.5, 0, 1)),
  agrees("spider", "poisson", "poisson", 0.5),
  agrees("spider", "poisson", "poisson", 0.05, weights = c(1, 3), offset = log(c(1, 2, 5))),
  agrees("jura", "squared", "gaussian", 0.02, weights = c(1, 3, 0.5, 0, 2))
)))
