# Users' data as the engine's typed columns. The engine decides which of them are the series, the times and the names.

ms_per_day <- 86400000

# Any kind of data as a list of its `columns`; which of them can only be a `series`; and any `index` of times beside them.
table_of <- function(y, name) {
  if (is.list(y) && !is.null(names(y))) {
    return(list(columns = as.list(as.data.frame(y, check.names = FALSE)), series = logical(length(y))))
  }
  if (is.null(y) || !is.atomic(y) || length(dim(y)) > 2) {
    refuse("The data must be a vector, a ts, a matrix or a data frame, not ", class(y)[1], ".")
  }
  times <- if (stats::is.ts(y)) times_of_ts(y) else if (inherits(y, "zoo")) list(index = stats::time(y))
  c(list(columns = columns_of(y, name), series = rep(TRUE, NCOL(y))), times)
}

# A vector or the columns of a matrix. Those without names get one name, with a number if there are several.
columns_of <- function(y, name) {
  values <- if (is.factor(y)) y else as.vector(unclass(y))
  if (NCOL(y) == 1) {
    return(structure(list(values), names = colnames(y) %||% name))
  }
  columns <- lapply(seq_len(ncol(y)), function(j) values[(j - 1) * nrow(y) + seq_len(nrow(y))])
  structure(columns, names = colnames(y) %||% if (nzchar(name)) paste0(name, seq_along(columns)) else rep("", ncol(y)))
}

# Months and quarters of real years are dates, as zoo writes them. Other times are numbers, with the frequency as period:
# among them those that start in the middle of a month, which R itself counts now to one month and now to the next.
times_of_ts <- function(y) {
  tsp <- stats::tsp(y)
  times <- tsp[1] + (seq_len(NROW(y)) - 1) / tsp[3]
  starts_whole <- abs(tsp[1] * tsp[3] - round(tsp[1] * tsp[3])) < 0.1
  if (tsp[3] %in% c(4, 12) && starts_whole && tsp[1] >= 1000 && tsp[2] < 9000) {
    times <- round(times * tsp[3]) / tsp[3]
    return(list(tsp = tsp, index = structure(times, class = if (tsp[3] == 12) "yearmon" else "yearqtr")))
  }
  periods <- as.double(attr(y, "msts") %||% tsp[3])
  list(tsp = tsp, index = times, periods = periods[periods >= 2])
}

regressors_of <- function(xreg, data) {
  more <- table_of(xreg, "xreg")
  rows <- c(length(more$columns[[1]]), length(data$columns[[1]]))
  if (rows[1] != rows[2]) {
    refuse("`xreg` has ", rows[1], " rows and the data have ", rows[2], ". Give as many of each, and later ones apart.")
  }
  if (!is.null(more$index) && !is.null(data$index) && !have_same_times(more$index, data$index)) {
    refuse("`xreg` has other times than the data's. Give both the same times.")
  }
  if (inherits(xreg, "zoo") && !any(data$series)) {
    refuse("`xreg` has times, which are not matched to a data frame's. Merge it into the frame, and give `regressor`.")
  }
  if (any(names(more$columns) %in% names(data$columns))) {
    refuse("The data and `xreg` have a column of the same name. Rename one of them.")
  }
  more$columns
}

have_same_times <- function(one, other) all(abs(as.double(unclass(one)) - as.double(unclass(other))) < getOption("ts.eps"))

encoded <- function(data) {
  column_of <- function(name, values, role) c(list(name = name, role = role), cells_of(values))
  columns <- Map(column_of, names(data$columns), data$columns, ifelse(data$series, "series", ""))
  if (!is.null(data$index)) {
    columns <- c(columns, list(column_of("(index)", data$index, "index")))
  }
  names(columns) <- seq_along(columns)

  # A ts is forecast from its end even if values are missing there, as R's own models do and as tsCV() assumes.
  c(list(columns = columns, periods = data$periods %||% numeric()), if (!is.null(data$tsp)) list(keepsEnd = ""))
}

cells_of <- function(values) {
  if (inherits(values, c("yearmon", "yearqtr"))) {
    unit <- if (inherits(values, "yearmon")) "month" else "quarter"
    return(list(type = unit, cells = round(12 * (as.vector(unclass(values)) - 1970))))
  }
  if (inherits(values, "POSIXt")) {
    return(instants_of(as.POSIXct(values)))
  }
  if (inherits(values, c("Date", "yearmonth", "yearquarter", "yearweek"))) {
    return(list(type = "date", cells = floor(as.double(as.Date(values))) * ms_per_day))
  }
  if (is_numbers(values)) {
    return(list(type = "number", cells = as.double(values)))
  }

  # A column that is itself a matrix or a list can play no part.
  texts <- if (is.atomic(values) && is.null(dim(values))) as.character(values) else rep(NA_character_, NROW(values))
  levels <- unique(texts[!is.na(texts)])
  list(type = "text", cells = match(texts, levels) - 1, levels = levels)
}

# Past 2^53, two of bit64's whole numbers may be one double.
is_numbers <- function(values) {
  is_exact <- !inherits(values, "integer64") || all(abs(values) < 2^53, na.rm = TRUE)
  (is.numeric(values) || is.logical(values) || inherits(values, "difftime")) && NCOL(values) == 1 && is_exact
}

instants_of <- function(times) {
  clock <- as.POSIXlt(times)
  local <- 1000 * (86400 * as.double(as.Date(clock)) + 3600 * clock$hour + 60 * clock$min + clock$sec)
  zone <- c(attr(times, "tzone"), "")[1]
  zone <- if (nzchar(zone)) zone else suppressWarnings(Sys.timezone())
  named <- if (is.na(zone) || grepl("^(Etc/)?(UTC|GMT)$", zone)) character() else zone
  list(type = "date", cells = local, offsets = local - 1000 * as.double(times), zone = named)
}
