# A request holds all that decides a result, so that a part of it can be asked for later, in any process.

refuse <- function(...) stop(errorCondition(paste0(...), class = "arselect_error"))

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value

# R's usual names for some options.
synonyms <- c(h = "horizon", newxreg = "future")

new_request <- function(command, options, data = NULL) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    refuse("Give every option by its name, as in `max_order = 12`.")
  }
  options <- options[!vapply(options, is.null, NA)]
  names(options) <- chartr(".", "_", names(options))
  is_synonym <- names(options) %in% names(synonyms)
  names(options)[is_synonym] <- synonyms[names(options)[is_synonym]]
  if (anyDuplicated(names(options))) {
    refuse("`", names(options)[anyDuplicated(names(options))], "` is given twice. Give it once.")
  }
  session$calls <- session$calls + 1
  token <- paste(session$started, Sys.getpid(), session$calls)
  list(command = command, token = token, options = Map(settled, names(options), options), data = data)
}

# A request about a series, with its regressors if they are given apart from it.
series_request <- function(command, y, options, xreg = NULL, name = "y") {
  data <- table_of(y, name)
  if (!is.null(options[["regressor"]]) && !is.character(options[["regressor"]])) {
    xreg <- options[["regressor"]]
    options$regressor <- NULL
  }
  if (!is.list(y) && length(data$columns) > 1) {
    options$layout <- "columns"
  }
  if (!is.null(xreg)) {
    more <- regressors_of(xreg, data)
    if (length(data$columns) == 1) options$column <- names(data$columns)
    options$regressor <- c(options[["regressor"]], names(more))
    data$columns <- c(data$columns, more)
    data$series <- c(data$series, logical(length(more)))
  }
  new_request(command, options, data)
}

# An option as the engine takes it: numbers, texts, the contents of files, or a table of future values.
settled <- function(name, value) {
  if (name == "future") {
    return(encoded(table_of(value, "")))
  }
  if (name == "events") {
    return(event_files(value))
  }
  if (is.raw(value)) {
    return(list("the model" = value))
  }
  if (name == "exclude") {
    return(vapply(as.list(value), function(ends) paste(as_text(ends), collapse = ".."), "", USE.NAMES = FALSE))
  }
  value <- unlist(value, use.names = FALSE)
  if (is.numeric(value)) as.double(value) else ifelse(is.na(value), "", as.character(value))
}

as_text <- function(times) {
  if (inherits(times, "POSIXt")) {
    return(format(times, "%F %T"))
  }
  if (is.numeric(times)) sprintf("%.15g", times) else as.character(times)
}

event_files <- function(events) {
  if (is.character(events)) {
    return(sapply(events, read_file, simplify = FALSE))
  }
  lines <- utils::capture.output(utils::write.csv(as.data.frame(events), row.names = FALSE, na = ""))
  list(events = charToRaw(enc2utf8(paste(lines, collapse = "\n"))))
}

# Some parts of the result, with further ones unless it is a batch's.
ask <- function(request, parts, parts_of_one = character()) {
  message <- c(request[names(request) != "data"], list(parts = parts, partsOfOne = parts_of_one))
  if (!is.null(request$data)) {
    message$data <- encoded(request$data)
  }
  named <- Sys.getenv("ARSELECT_ENGINE")
  reply <- .Call(engine_ask, if (nzchar(named)) named else session$engine, message)
  if (!is.null(reply[["error"]])) refuse(reply[["error"]])
  reply
}

# Asks for the first time, and so also signals the warnings that are not known already.
run <- function(request, parts, parts_of_one = character(), known = character()) {
  reply <- ask(request, parts, parts_of_one)
  for (alert in reply$alerts[!reply$alerts %in% known]) {
    warning(warningCondition(alert, class = "arselect_warning"))
  }
  reply
}

is_batch <- function(reply) !is.null(reply[["names"]])
