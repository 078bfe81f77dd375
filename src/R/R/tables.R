# The engine's tables as data frames, with the names and the kind of time that the user's data have.

# A batch has its series' names as the first columns, and any times come next, as in a long frame.
frame_of <- function(table, reply, data) {
  given <- c(data$columns, if (!is.null(data$index)) list(time = data$index))
  is_label <- names(table) %in% c("time", "row") | (is_batch(reply) & names(table) == "name")
  columns <- lapply(table[!is_label], values_of)
  if (!is.null(table[["time"]])) {
    own <- given[reply$timeColumn + 1]
    times <- list(times_of(table[["time"]], if (length(own) > 0) own[[1]], is_ts = !is.null(data$tsp)))
    names(times) <- if (length(own) > 0) names(own) else if (is_batch(reply)) "ds" else "time"
    columns <- c(times, columns)
  }
  if (is_batch(reply)) {
    series <- table$name$cells + 1
    ids <- lapply(given[reply$idColumns + 1], function(id) id[reply$firstRows[series] + 1])
    columns <- c(if (length(ids) > 0) ids else list(unique_id = reply$names[series]), columns)
  }
  structure(columns, class = "data.frame", row.names = .set_row_names(length(columns[[1]])))
}

values_of <- function(column) {
  if (!is.list(column)) {
    return(column)
  }
  switch(column$type,
    text = column$levels[column$cells + 1],
    logical = column$cells == 1,
    as.integer(column$cells)
  )
}

times_of <- function(column, own, is_ts) {
  if (is_ts || column$unit == "number") {
    return(numbers_like(as_years(column), own))
  }
  if (inherits(own, c("yearmon", "yearqtr"))) {
    return(structure(as_years(column), class = class(own)))
  }
  is_days <- length(column$instants) == 0 && all(column$cells %% ms_per_day == 0, na.rm = TRUE)
  if (is_days && !inherits(own, "POSIXt")) .Date(column$cells / ms_per_day) else clock_times(column, own)
}

numbers_like <- function(numbers, own) if (is.integer(own)) as.integer(numbers) else numbers

clock_times <- function(column, own) {
  zone <- if (inherits(own, "POSIXt")) c(attr(own, "tzone"), "")[1] else c(column$zone, "UTC")[1]
  if (length(column$instants) > 0) {
    return(.POSIXct(column$instants / 1000, zone))
  }
  as.POSIXct(format(.POSIXct(column$cells / 1000, "UTC"), "%F %H:%M:%OS3"), tz = zone, format = "%F %H:%M:%OS")
}

# Times as a ts counts them: numbers as they are, and months as fractions of their year.
as_years <- function(column) {
  if (column$unit == "number") {
    return(column$cells)
  }
  date <- as.POSIXlt(.POSIXct(column$cells / 1000, "UTC"))
  1900 + date$year + date$mon / 12
}

# Makes a ts of one series' values at a column of times, with NA at the times that it skips. If `is_whole`, it spans the data's
# own ts. Times that a ts cannot count, such as days, are numbered from `first`.
ts_maker <- function(column, data, first = 1, is_whole = FALSE) {
  frequency <- data$tsp[3] %||% column$frequency
  times <- as_years(column)
  origin <- data$tsp[1] %||% times[1]
  places <- round((times - origin) * frequency)
  if (anyNA(places) || is.unsorted(places, strictly = TRUE)) {
    return(function(values) stats::ts(values, start = first))
  }
  ends <- if (is_whole && !is.null(data$tsp)) c(0, length(data$index) - 1) else range(places)
  tsp <- c(origin + ends / frequency, frequency)
  rows <- replace(rep(NA_integer_, diff(ends) + 1), places - ends[1] + 1, seq_along(places))
  function(values) structure(if (is.matrix(values)) values[rows, , drop = FALSE] else values[rows], tsp = tsp, class = "ts")
}
