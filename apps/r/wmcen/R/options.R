# Arguments as the command's options, and its options in messages as arguments.

# The command's options that glmnet has its own name for.
glmnet_names <- c(
  folds = "nfolds", `penalty-factors` = "penalty.factor", lower = "lower.limits", upper = "upper.limits",
  `max-iterations` = "maxit", `cv-score` = "type.measure", `no-intercept` = "intercept = FALSE"
)
path_options <- c("plugins", "start", "bounds", "predictor-groups", "response-graph", "fold-file")

in_our_words <- function(messages) {
  messages <- gsub(", --row-labels(?= or)|--row-labels or |; --row-labels none keeps.*", "", messages, perl = TRUE)
  flags <- gregexpr("(?<![\\w-])--[a-z][a-z-]*", messages, perl = TRUE)
  regmatches(messages, flags) <- lapply(regmatches(messages, flags), function(found) {
    options <- substring(found, 3)
    ifelse(options %in% names(glmnet_names), glmnet_names[options], chartr("-", ".", options))
  })
  messages
}

refuse <- function(...) {
  stop(errorCondition(paste0(...), class = "wmcen_input_error"))
}

# The shortest text that gives the same number back.
as_words <- function(values) {
  if (!is.numeric(values)) {
    return(as.character(values))
  }
  short <- sprintf("%.15g", as.double(values))
  exact <- ifelse(!is.finite(values) | suppressWarnings(as.double(short)) == values, short, sprintf("%.17g", values))
  sub("Inf", "Infinity", exact, fixed = TRUE)
}

# A vector repeats its option, and its names give NAME=VALUE. Tables and fits go through files in the folder.
option_words <- function(options, folder) {
  options <- Filter(Negate(is.null), options)
  if (length(options) && (is.null(names(options)) || !all(nzchar(names(options))))) {
    refuse("every argument after 'family' needs a name")
  }
  names(options) <- chartr("._", "--", names(options))
  twice <- paste0("--", names(options)[duplicated(names(options))], recycle0 = TRUE)
  if (length(twice)) refuse(in_our_words(twice[1]), " is set by two arguments")
  unlist(Map(one_option, names(options), options, folder), use.names = FALSE)
}

one_option <- function(option, value, folder) {
  flag <- paste0("--", option)
  if (isTRUE(value) || isFALSE(value)) {
    return(flag[value])
  }
  if (is.data.frame(value) || inherits(value, "wmcen")) {
    return(paste0(flag, "=", as_file(value, file.path(folder, option))))
  }
  if (!length(value)) refuse(in_our_words(flag), " is empty; NULL leaves it to the default")
  items <- if (option %in% path_options) path.expand(value) else as_words(unlist(value))
  if (option %in% c("penalty-factors", "lower", "upper", "positive") && !is.null(names(value))) {
    items <- paste0(names(value), "=", items)
  }
  paste0(flag, "=", if (option == "lambda") paste(items, collapse = ",") else items)
}

as_file <- function(value, file) {
  dir.create(dirname(file), showWarnings = FALSE)
  if (is.data.frame(value)) {
    utils::write.csv(value, file, row.names = FALSE, na = "", fileEncoding = "UTF-8")
  } else {
    write_wmcen(value, file)
  }
  file
}
