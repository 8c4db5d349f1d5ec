# Runs five-fold cv.glmnet on each response, to be timed as a whole process.
#
#   Rscript glmnet_cv.R FOLDER FAMILY

suppressPackageStartupMessages(library(glmnet))
folder <- commandArgs(trailingOnly = TRUE)[1]
family <- commandArgs(trailingOnly = TRUE)[2]
x <- as.matrix(read.csv(file.path(folder, "x.csv"), row.names = 1))
y <- as.matrix(read.csv(file.path(folder, "y.csv"), row.names = 1))
set.seed(1)
cat(apply(y, 2, function(response) cv.glmnet(x, response, family = family, nfolds = 5)$lambda.min), "\n")
