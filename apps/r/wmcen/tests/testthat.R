library(testthat)
library(wmcen)

test_check("wmcen")
