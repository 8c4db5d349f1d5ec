# A fit: plain R values, with the model file's bytes, from which Java's own model is made again after readRDS.

new_fit <- function(call, answer) {
  if (!answer$converged) {
    warning(warningCondition("the fit has not converged; raise maxit, or loosen tol", class = "wmcen_unconverged"))
  }
  java <- new.env(parent = emptyenv())
  java$model <- model_of(call)
  # R has no hook for the moment of saving, so the bytes are made now.
  run_task(call, "model")
  by_response <- function(values) stats::setNames(values, answer$responses)
  slopes <- function(values) {
    matrix(values, ncol = length(answer$responses), byrow = TRUE, dimnames = answer[c("predictors", "responses")])
  }
  structure(class = "wmcen", list(
    coefficients = coefficients_of(answer),
    lambda = if (length(unique(answer$lambda)) == 1) answer$lambda[1] else by_response(answer$lambda),
    path = answer$path, gamma = answer$gamma, k = as.integer(answer$k),
    clusters = by_response(as.integer(answer$clusters)),
    clusters.supported = c(answer$clusters_supported, NA)[1],
    memberships = if (length(answer$memberships)) {
      matrix(answer$memberships, length(answer$responses), byrow = TRUE, dimnames = list(answer$responses, NULL))
    },
    skill = table_of(answer, "skill."), cv = table_of(answer, "cv."), blend = table_of(answer, "blend."),
    selection = if (!is.null(answer[["selection"]])) slopes(answer$selection),
    foldid = if (length(answer$folds)) as.integer(answer$folds),
    converged = answer$converged, objective = answer$objective, gap = answer[["gap"]], gap.scope = answer$gap_scope,
    link = tolower(answer$link), classes = rbind(by_response(answer$zero), answer$one),
    settings = stats::setNames(answer$settings.value, answer$settings.name),
    notes = answer$notes, columns = answer$columns, offset = answer$offset,
    file = rJava::.jcall(call, "[B", "file"), java = java
  ))
}

coefficients_of <- function(answer) {
  matrix(c(answer$intercepts, answer$slopes), ncol = length(answer$responses), byrow = TRUE,
         dimnames = list(c("(Intercept)", answer$predictors), answer$responses))
}

# The vectors whose names have this prefix as a data frame, with its text first; NULL if it has no rows.
table_of <- function(answer, prefix) {
  columns <- answer[startsWith(names(answer), prefix)]
  names(columns) <- substring(names(columns), nchar(prefix) + 1)
  if (length(columns[[1]])) list2DF(columns[order(!vapply(columns, is.character, NA))])
}

# A call on the fit, or on the point of its path at s.
call_on <- function(fit, s = NULL) {
  if (!inherits(fit, "wmcen")) refuse("this needs a fit from wmcen() or read_wmcen()")
  call <- new_call()
  if (rJava::is.jnull(fit$java$model)) {
    rJava::.jcall(call, "V", "useFile", java_array(fit$file))
    run_task(call, "restore")
    assign("model", model_of(call), fit$java)
  }
  call <- new_call(fit$java$model)
  if (is.null(s)) {
    return(call)
  }
  if (!is.numeric(s) || length(s) != 1) {
    refuse("s must be one of the lambdas in fit$path; for glmnet's \"lambda.1se\", fit with rule = \"1se\"")
  }
  structure(call, answer = run_task(call, "at", as_words(s)))
}

read_wmcen <- function(file) {
  call <- new_call()
  answer <- run_task(call, "load", path.expand(file))
  new_fit(call, answer)
}

write_wmcen <- function(fit, file) {
  run_task(call_on(fit), "save", path.expand(file))
  invisible(file)
}

write_wmcen_results <- function(fit, folder) {
  invisible(file.path(folder, run_task(call_on(fit), "write", path.expand(folder))$files))
}
