# A result is a list with its tables, its messages, and the request that can give its costlier parts later.

new_result <- function(class, request, reply, ...) {
  own <- list(
    table = if (!is.null(reply[["table"]])) frame_of(reply[["table"]], reply, request$data),
    notes = reply$notes,
    warnings = reply$warnings,
    parts = reply[names(reply) %in% c("text", "details", "page")],
    request = request
  )
  structure(c(list(...), own), class = c(class, "arselect_result"))
}

# A part that was not sent comes from the engine's latest result if this is that, or else by running again.
part_of <- function(x, name) {
  if (!inherits(x, "arselect_result")) {
    refuse("Give a result of this package, not ", class(x)[1], ".")
  }
  x$parts[[name]] %||% ask(x$request, name)[[name]]
}

#' Everything about a result
#'
#' @param x Any result of this package but a data frame.
#' @return A list with the fields of the command line's JSON.
#' @examples
#' ar_details(arselect(lh))$innovationVariance
#' @export
ar_details <- function(x) parsed(part_of(x, "details"))

parsed <- function(json) jsonlite::parse_json(json, simplifyVector = TRUE)

#' @export
print.arselect_result <- function(x, ...) {
  writeLines(part_of(x, "text"))
  invisible(x)
}

#' @export
as.data.frame.arselect_result <- function(x, ...) {
  if (!is.null(x$table)) {
    return(x$table)
  }
  reply <- ask(x$request, "table")
  frame_of(reply$table, reply, x$request$data)
}

#' @export
summary.arselect_result <- function(object, ...) {
  structure(list(text = part_of(object, "text"), table = as.data.frame(object)), class = "summary.arselect")
}

#' @export
print.summary.arselect <- function(x, ...) {
  writeLines(x$text)
  invisible(x)
}

# The name that a series has in its caller's code, if that is a plain one.
name_of <- function(expression) if (is.name(expression)) as.character(expression) else "y"
