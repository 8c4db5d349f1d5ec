# One call to Java: tables and option words go in, and named vectors come out.

poll_millis <- 50L

new_call <- function(model = NULL) {
  loader <- class_loader()
  call <- rJava::.jnew("org/wmcen/cli/Bridge", getwd(), class.loader = loader)
  if (!is.null(model)) rJava::.jcall(call, "V", "useModel", model)
  call
}

# rJava frees a plain vector's copy after the call, but a .jarray only once R collects it. One value would be a scalar.
java_array <- function(values) {
  if (length(values) > 1) values else rJava::.jarray(values)
}

strings <- function(values) {
  java_array(enc2utf8(as.character(values)))
}

add_numbers <- function(call, table, names, values) {
  if (is.object(values) || !is.double(values)) values <- as.double(values)
  rJava::.jcall(call, "V", "addNumbers", table, strings(names), java_array(values))
}

add_words <- function(call, table, name, values, declared = TRUE) {
  values <- as.character(values)
  levels <- unique(values[!is.na(values)])
  codes <- match(values, levels, nomatch = 0L) - 1L
  rJava::.jcall(call, "V", "addWords", table, enc2utf8(name), strings(levels), java_array(codes), declared)
}

# Takes what as_table gives. Runs of numeric columns cross as one block, and any other column as text.
add_table <- function(call, table, data) {
  if (is.matrix(data)) {
    return(add_numbers(call, table, colnames(data), data))
  }
  numeric <- vapply(data, holds_numbers, NA)
  for (run in split(seq_along(data), cumsum(!numeric | !c(FALSE, numeric[-length(numeric)])))) {
    if (numeric[run[1]]) {
      add_numbers(call, table, names(data)[run], unlist(unclass(data)[run], use.names = FALSE))
    } else {
      add_words(call, table, names(data)[run], data[[run]], declared = is.factor(data[[run]]))
    }
  }
}

# Runs a task until it ends or is interrupted. Notes become warnings.
run_task <- function(call, task, words = character()) {
  force(call)
  on.exit(rJava::.jcall(call, "V", "cancel"))
  rJava::.jcall(call, "V", "start", task, strings(words))
  while (!rJava::.jcall(call, "Z", "ended", poll_millis)) {
    # This is where R looks for an interrupt.
    Sys.sleep(0)
  }
  failure <- rJava::.jcall(call, "[S", "failure")
  if (length(failure)) {
    stop(errorCondition(in_our_words(failure[2]), class = paste0("wmcen_", failure[1], "_error")))
  }
  answer <- answer_of(call)
  answer$notes <- in_our_words(answer$notes)
  for (note in answer$notes) warning(warningCondition(note, class = "wmcen_note"))
  answer
}

# The vectors come end to end, each with a type (numbers, flags or texts) and a length.
answer_of <- function(call) {
  layout <- matrix(rJava::.jcall(call, "[I", "layout"), 2)
  numbers <- rJava::.jcall(call, "[D", "numbers")
  pools <- list(numbers, numbers != 0, rJava::.jcall(call, "[S", "texts"))
  is_text <- layout[1, ] == 2
  starts <- ifelse(is_text, cumsum(layout[2, ] * is_text), cumsum(layout[2, ] * !is_text)) - layout[2, ]
  vectors <- lapply(seq_along(starts), function(v) pools[[layout[1, v] + 1]][starts[v] + seq_len(layout[2, v])])
  stats::setNames(vectors, rJava::.jcall(call, "[S", "names"))
}

model_of <- function(call) {
  rJava::.jcall(call, "Ljava/lang/Object;", "model")
}

wmcen_command <- function(...) {
  answer <- run_task(new_call(), "command", as.character(c(...)))
  if (!answer$status %in% c(0, 3)) stop(answer$err, call. = FALSE)
  if (nzchar(answer$err)) warning(warningCondition(answer$err, class = "wmcen_note"))
  cat(answer$out)
  invisible(strsplit(answer$out, "\r?\n")[[1]])
}
