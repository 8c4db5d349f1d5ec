test_that("a fit survives saveRDS and a new process, and so does its model file", {
  fit <- wmcen(cbind(p, r) ~ a + b + site, frame)
  file <- tempfile()
  saveRDS(list(fit = fit, rows = frame), file)
  in_new_process(bquote({
    library(wmcen)
    saved <- readRDS(.(file))
    saveRDS(predict(saved$fit, saved$rows), .(file))
  }))
  expect_identical(readRDS(file), predict(fit, frame))
  expect_identical(c(predict(read_wmcen(write_wmcen(fit, tempfile())), frame)), c(predict(fit, frame)))
})

test_that("a JVM that is running is used", {
  printed <- in_new_process(quote({
    rJava::.jinit()
    print(wmcen::wmcen(mpg ~ wt, mtcars, lambda = 0.1))
  }))
  expect_match(printed, "^Proof +converged", all = FALSE)
})

test_that("an old or missing Java gets one sentence", {
  skip_if(Sys.info()[["sysname"]] != "Linux")
  home <- tempfile()
  server <- file.path(home, "lib", "server")
  dir.create(server, recursive = TRUE)
  file.create(file.path(server, "libjvm.so"))
  attempt <- function() in_new_process(quote(wmcen::wmcen(mpg ~ wt, mtcars)), paste0("LD_LIBRARY_PATH=", server))
  java_path <- Sys.getenv("R_JAVA_LD_LIBRARY_PATH", NA)
  on.exit(if (is.na(java_path)) Sys.unsetenv("R_JAVA_LD_LIBRARY_PATH"))
  Sys.setenv(R_JAVA_LD_LIBRARY_PATH = server)
  expect_match(attempt()[1], "needs Java 17 or later, but rJava can load none")
  writeLines("JAVA_VERSION=\"1.8.0_402\"", file.path(home, "release"))
  expect_match(attempt()[1], "needs Java 17 or later, but found Java 8")
})

test_that("an interrupt ends a fit, and the next one runs", {
  skip_on_os("windows")
  printed <- in_new_process(quote({
    library(wmcen)
    wmcen(mpg ~ wt, mtcars, lambda = 0.1)
    x <- matrix(rnorm(4e5), 2000)
    system(paste("(sleep 1; kill -INT", Sys.getpid(), ")"), wait = FALSE)
    tryCatch(wmcen(x, x[, 1:40] + rnorm(8e4), nfolds = 1000), interrupt = function(signal) cat("ended\n"))
    print(wmcen(mpg ~ hp, mtcars, lambda = 0.1))
  }))
  expect_match(paste(printed, collapse = "\n"), "ended\n.*Strongest +hp")
})

test_that("a loop of fits and predictions does not fill Java's heap", {
  printed <- in_new_process(env = "WMCEN_OPTS=-Xmx160m", quote({
    library(wmcen)
    x <- matrix(rnorm(1e6), 5000, dimnames = list(NULL, paste0("x", 1:200)))
    y <- x[, 1] + rnorm(5000)
    for (i in 1:25) fit <- wmcen(x, y, lambda = 0.5)
    for (i in 1:25) predict(fit, x)
    writeLines("all done")
  }))
  expect_match(printed, "^all done$", all = FALSE)
})
