wmcen <- function(x, ...) UseMethod("wmcen")

# nolint start: object_name_linter. These are glmnet's names.
wmcen.default <- function(x, y, family = NULL, ..., weights = NULL, offset = NULL, alpha = NULL, lambda = NULL,
                          nfolds = NULL, foldid = NULL, groups = NULL, penalty.factor = NULL, lower.limits = NULL,
                          upper.limits = NULL, intercept = TRUE, standardize = TRUE, type.measure = NULL,
                          maxit = NULL) {
  # nolint end
  x <- as_table(x, "x")
  y <- as_table(y, "y")
  check_pairing(x, y)
  call <- new_call()
  make_room(8 * nrow(x) * (ncol(x) + ncol(y)))
  add_table(call, "x", x)
  add_table(call, "y", y)
  aside <- function(name, values, words = FALSE) {
    free_name <- utils::tail(make.unique(c(colnames(x), colnames(y), name)), 1)
    if (!is.null(values)) add_aside(call, free_name, values, nrow(x), words)
  }
  options <- list(
    loss = loss_of(family), penalty = if (!is.null(alpha)) elastic_net(alpha), lambda = lambda, folds = nfolds,
    weights = aside("weights", weights), offset = aside("offset", offset),
    fold.column = aside("foldid", foldid, TRUE), groups = aside("groups", groups, TRUE),
    penalty.factors = penalty.factor, lower = lower.limits, upper = upper.limits,
    no.intercept = if (!intercept) TRUE, scale.x = if (!standardize) "none",
    cv.score = if (identical(type.measure, "deviance")) "loss" else type.measure, max.iterations = maxit,
    positive = if (!"positive" %in% ...names()) second_levels(y)
  )
  folder <- tempfile("wmcen")
  on.exit(unlink(folder, recursive = TRUE))
  answer <- run_task(call, "fit", option_words(c(options, list(...)), folder))
  fit <- new_fit(call, answer)
  fit$given <- colnames(x)
  fit$call <- generic_call(match.call())
  fit
}

generic_call <- function(call) {
  call[[1]] <- quote(wmcen)
  call
}

loss_of <- function(family) {
  losses <- c(gaussian = "squared", binomial = "binomial", poisson = "poisson")
  if (!is.null(family) && !(is.character(family) && length(family) == 1 && family %in% names(losses))) {
    refuse("family must be \"gaussian\", \"binomial\" or \"poisson\"; 'loss' names any other, and both left out ",
           "give the rank loss")
  }
  if (!is.null(family)) losses[[family]]
}

elastic_net <- function(alpha) {
  if (isTRUE(alpha == 1)) "lasso" else paste0("elastic-net:alpha=", paste(as_words(alpha), collapse = "/"))
}

# As in glm and glmnet, the second level of a factor counts as 1.
second_levels <- function(y) {
  pairs <- if (is.data.frame(y)) lapply(Filter(is.factor, y), function(column) levels(droplevels(column)))
  unlist(lapply(Filter(function(levels) length(levels) == 2, pairs), `[`, 2))
}
