#!/usr/bin/env Rscript
# Fits cv.glmnet on the outer folds of a comparison, and prints each method's held-out deviance beside it.
#
#   wmcen compare --x DATA/x.csv --y DATA/y.csv --methods coupled --define coupled=binomial/lasso/kmeans --out DIR
#   Rscript benchmarks/peers/deviance_vs_glmnet.R DATA DIR binomial

suppressPackageStartupMessages(library(glmnet))

arguments <- commandArgs(trailingOnly = TRUE)
family <- arguments[3]
read_matrix <- function(name) as.matrix(read.csv(file.path(arguments[1], name), row.names = 1, check.names = FALSE))
x <- read_matrix("x.csv")
y <- read_matrix("y.csv")
ours <- read.csv(file.path(arguments[2], "predictions.csv"), check.names = FALSE)
splits <- ours[ours$method == ours$method[1], ]
observed <- y[as.character(splits$id), ]

# A lasso per response, at lambda.min of five folds. Where glmnet fails, the training mean stands in.
set.seed(1)
theirs <- observed * NA
failures <- 0
for (held in split(seq_len(nrow(splits)), splits[c("repeat", "fold")])) {
  out <- rownames(x) %in% splits$id[held]
  for (s in seq_len(ncol(y))) {
    theirs[held, s] <- tryCatch(
      predict(
        suppressWarnings(cv.glmnet(x[!out, ], y[!out, s], family = family, nfolds = 5)),
        x[as.character(splits$id[held]), ], s = "lambda.min", type = "response"
      ),
      error = function(failure) {
        failures <<- failures + 1
        mean(y[!out, s])
      }
    )
  }
}

# Each row's deviance, in the mean over responses and repeats.
row_deviances <- function(means) {
  cells <- get(family)()$dev.resids(c(observed), c(means), 1)
  tapply(rowMeans(matrix(cells, nrow(observed))), splits$id, mean)
}

methods <- split(ours[colnames(y)], factor(ours$method, unique(ours$method)))
deviances <- sapply(c(lapply(methods, as.matrix), list(cv.glmnet = theirs)), row_deviances)
against <- function(column) {
  differences <- deviances - deviances[, column]
  sprintf("%+.4f (%.4f)", colMeans(differences), apply(differences, 2, sd) / sqrt(nrow(differences)))
}
print(data.frame(
  deviance = colMeans(deviances), median = apply(deviances, 2, median),
  less_glmnet_se = against("cv.glmnet"), less_first_se = against(1)
), digits = 4)
cat("failed glmnet fits:", failures, "\n")
