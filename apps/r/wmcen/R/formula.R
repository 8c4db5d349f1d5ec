wmcen.formula <- function(formula, data, ..., # nolint: object_name_linter.
                          subset, weights, offset, foldid, groups, intercept = TRUE) {
  call <- match.call()
  asked <- call[c(1, match(c("formula", "data", "subset", "weights", "offset", "foldid", "groups"), names(call), 0))]
  asked[[1]] <- quote(stats::model.frame)
  # Gaps are left for Java, which keeps a row that lacks only some responses.
  asked$na.action <- quote(stats::na.pass)
  frame <- eval(asked, parent.frame())
  terms <- attr(frame, "terms")
  if (!attr(terms, "response")) refuse("the formula needs responses on its left, as in cbind(a, b) ~ .")
  x <- design(terms, frame)
  fit <- wmcen.default(
    x, responses_of(frame), ..., weights = stats::model.weights(frame), offset = stats::model.offset(frame),
    foldid = frame[["(foldid)"]], groups = frame[["(groups)"]],
    intercept = intercept && attr(terms, "intercept") == 1
  )
  fit$terms <- terms
  fit$xlevels <- attr(x, "xlevels")
  fit$contrasts <- attr(x, "contrasts")
  fit$call <- generic_call(call)
  fit
}

responses_of <- function(frame) {
  if (is.matrix(frame[[1]])) unclass(frame[[1]]) else frame[1]
}

# A term that is one plain column stays one, and is coded as by the command. model.matrix makes the others.
design <- function(terms, frame, contrasts = NULL) {
  uses <- attr(terms, "factors") > 0
  if (!length(uses)) refuse("the formula needs a predictor")
  variable <- apply(uses, 2, which.max)
  plain <- colSums(uses) == 1 & !vapply(frame, is.matrix, NA)[variable]
  x <- frame[variable[plain]]
  if (all(plain)) {
    return(x)
  }
  expanded <- stats::model.matrix(terms, frame, contrasts.arg = contrasts)
  x <- cbind(x, expanded[, attr(expanded, "assign") %in% which(!plain), drop = FALSE])
  structure(x, xlevels = stats::.getXlevels(terms, frame), contrasts = attr(expanded, "contrasts"))
}

# The predictors and the offset of new rows, for a fit from a formula.
new_rows <- function(fit, newdata) {
  terms <- stats::delete.response(fit$terms)
  newdata <- as.data.frame(newdata)
  frame <- stats::model.frame(terms, newdata, na.action = stats::na.pass, xlev = fit$xlevels)
  list(x = design(terms, frame, fit$contrasts), offset = stats::model.offset(frame))
}
